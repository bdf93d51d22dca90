/* ARB_imaging: colour tables, convolution, the colour matrix, histogram and minmax. */
#include "tests/core/transfer/model.h"

#include <string.h>

static void draw_words(int width, int height, const uint32_t *words)
{
    glDrawPixels(width, height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, words);
}

static uint32_t transferred(uint32_t color)
{
    draw_words(1, 1, &color);
    return pixel_at(0, 0);
}

static GLint parameter(void (*get)(GLenum, GLenum, GLint *), GLenum target, GLenum name)
{
    GLint value = -1;
    get(target, name, &value);
    return value;
}

static const GLubyte two_entries[] = {0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70, 0x80};

/* Tables 3.17 and 6.1, for the colour (1, 0, 1, 0) and those entries. */
static const struct {
    GLenum format;
    uint32_t looked_up, first_entry;
} tables[] = {
    {GL_ALPHA8, 0x40FF00FF, 0x40000000},          {GL_LUMINANCE, 0x00501050, 0xFF100000},
    {GL_LUMINANCE_ALPHA, 0x40501050, 0x40100000}, {GL_INTENSITY16, 0x10501050, 0xFF100000},
    {GL_R3_G3_B2, 0x00502070, 0xFF102030},        {GL_RGBA, 0x40502070, 0x40102030},
};

TEST_EACH(a_colour_table_replaces_the_channels_of_its_format, COUNT_OF(tables))
{
    static const GLenum targets[] = {GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE,
                                     GL_POST_COLOR_MATRIX_COLOR_TABLE};
    canvas_open(4, 4);
    for (int i = 0; i < COUNT_OF(targets); i++) {
        uint32_t entries[2];
        glEnable(targets[i]);
        ck_assert_uint_eq(transferred(0x00FF00FF), 0x00FF00FF);
        glColorTable(targets[i], tables[_i].format, 2, GL_RGBA, GL_UNSIGNED_BYTE, two_entries);
        ck_assert_uint_eq(transferred(0x00FF00FF), tables[_i].looked_up);
        glGetColorTable(targets[i], GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, entries);
        ck_assert_uint_eq(entries[0], tables[_i].first_entry);
        ck_assert_int_eq(parameter(glGetColorTableParameteriv, targets[i], GL_COLOR_TABLE_FORMAT),
                         tables[_i].format);
        glDisable(targets[i]);
    }
    expect_no_error();
}

TEST(entries_get_their_own_scale_and_bias_and_no_pixel_transfer)
{
    GLubyte red[4];
    canvas_open(4, 4);
    glClearColor(0.2F, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glPixelTransferf(GL_RED_BIAS, 1);
    glColorTableParameteriv(GL_COLOR_TABLE, GL_COLOR_TABLE_SCALE, (const GLint[]){2, 1, 1, 1});
    glCopyColorTable(GL_COLOR_TABLE, GL_RGB, 0, 0, 4);
    glNewList(1, GL_COMPILE);
    glColorSubTable(GL_COLOR_TABLE, 1, 2, GL_RED, GL_UNSIGNED_BYTE, (const GLubyte[]){3, 200});
    glEndList();
    glCallList(1);
    glColorTableParameterfv(GL_COLOR_TABLE, GL_COLOR_TABLE_BIAS, (const GLfloat[4]){0.2F});
    glCopyColorSubTable(GL_COLOR_TABLE, 3, 0, 0, 1);
    glGetColorTable(GL_COLOR_TABLE, GL_RED, GL_UNSIGNED_BYTE, red);
    expect_no_error();
    ck_assert_mem_eq(red, ((GLubyte[]){0x66, 6, 0xFF, 0x99}), sizeof red);
}

TEST(null_colours_replace_no_entries)
{
    GLubyte entries[sizeof two_entries];
    canvas_open(4, 4);
    glColorTable(GL_COLOR_TABLE, GL_RGBA, 2, GL_RGBA, GL_UNSIGNED_BYTE, two_entries);
    glColorSubTable(GL_COLOR_TABLE, 0, 2, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glGetColorTable(GL_COLOR_TABLE, GL_RGBA, GL_UNSIGNED_BYTE, entries);
    expect_no_error();
    ck_assert_mem_eq(entries, two_entries, sizeof entries);
}

TEST(a_bad_table_changes_nothing_and_a_proxy_tells_what_fits)
{
    canvas_open(4, 4);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 2, GL_RGBA, GL_UNSIGNED_BYTE, two_entries);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 3, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    expect_error(GL_INVALID_VALUE);
    glColorTable(GL_COLOR_TABLE, 3, 4, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    expect_error(GL_INVALID_ENUM);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 4, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, NULL);
    expect_error(GL_INVALID_ENUM);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 1 << 30, GL_RGBA, GL_UNSIGNED_BYTE, two_entries);
    expect_error(GL_TABLE_TOO_LARGE);
    glColorSubTable(GL_COLOR_TABLE, 1, 2, GL_RGBA, GL_UNSIGNED_BYTE, two_entries);
    expect_error(GL_INVALID_VALUE);
    glCopyColorTable(GL_PROXY_COLOR_TABLE, GL_RGB, 0, 0, 1);
    expect_error(GL_INVALID_ENUM);
    for (int fits = 0; fits < 2; fits++) {
        int width = fits ? 256 : 1 << 28;
        glColorTable(GL_PROXY_COLOR_TABLE, GL_RGB, width, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        ck_assert_int_eq(
            parameter(glGetColorTableParameteriv, GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_WIDTH),
            fits ? width : 0);
    }
    ck_assert_int_eq(parameter(glGetColorTableParameteriv, GL_COLOR_TABLE, GL_COLOR_TABLE_WIDTH),
                     2);
    ck_assert_int_eq(
        parameter(glGetColorTableParameteriv, GL_COLOR_TABLE, GL_COLOR_TABLE_ALPHA_SIZE), 0);
    expect_no_error();
}

TEST(the_steps_come_in_their_order_with_no_clamp_between_them)
{
    static const GLfloat red_to_green[16] = {[1] = 0.25F, [15] = 1};
    canvas_open(4, 4);
    glPixelTransferf(GL_RED_SCALE, 8); /* 1.6 */
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 1, 1, GL_LUMINANCE, GL_FLOAT,
                          (const GLfloat[]){-1});
    glEnable(GL_CONVOLUTION_2D);
    glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS, 4); /* 2.4 */
    glMatrixMode(GL_COLOR);
    glLoadMatrixf(red_to_green); /* 0.6 */
    glPixelTransferf(GL_POST_COLOR_MATRIX_GREEN_BIAS, 0.2F);
    ck_assert_uint_eq(transferred(0x80330000), 0x8000CC00);
}

/* Convolution, against sums taken straight from section 3.6.5. */

enum { WIDTH = 141, HEIGHT = 37, MOST = 15 };

struct convolution {
    GLenum border_mode, format;
    int width, height;
    float weights[MOST][MOST][4], border[4];
    uint8_t image[HEIGHT][WIDTH][4];
};

static double source_at(const struct convolution *c, int x, int y, int channel)
{
    if (c->border_mode == GL_CONSTANT_BORDER && (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT))
        return c->border[channel];
    return c->image[ts_clamp(y, 0, HEIGHT - 1)][ts_clamp(x, 0, WIDTH - 1)][channel] / 255.0;
}

static uint32_t convolved_at(const struct convolution *c, int x, int y)
{
    double color[4] = {0};
    x -= c->border_mode == GL_REDUCE ? 0 : c->width / 2;
    y -= c->border_mode == GL_REDUCE ? 0 : c->height / 2;
    for (int channel = 0; channel < 4; channel++) {
        int weight = c->format == GL_LUMINANCE ? 0 : channel;
        for (int m = 0; m < c->height; m++)
            for (int n = 0; n < c->width; n++)
                color[channel] += source_at(c, x + n, y + m, channel) * c->weights[m][n][weight];
        if (channel == 3 ? c->format == GL_LUMINANCE : c->format == GL_ALPHA)
            color[channel] = source_at(c, x + c->width / 2, y + c->height / 2, channel);
    }
    return model_word(color);
}

static void define_random_filter(struct convolution *c, GLenum target)
{
    float row[MOST][4], column[MOST][4];
    for (int i = 0; i < MOST * 4; i++) {
        row[i / 4][i % 4] = random_float(-1, 3) / (float)c->width;
        column[i / 4][i % 4] = random_float(-1, 3) / (float)c->height;
        c->border[i % 4] = random_float(0, 1);
    }
    for (int m = 0; m < MOST; m++)
        for (int i = 0; i < MOST * 4; i++)
            c->weights[m][i / 4][i % 4] = row[i / 4][i % 4] * column[m][i % 4];
    glPixelStorei(GL_UNPACK_ROW_LENGTH, MOST);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    if (target == GL_SEPARABLE_2D)
        glSeparableFilter2D(target, c->format, c->width, c->height, GL_RGBA, GL_FLOAT, row, column);
    else
        glConvolutionFilter2D(target, c->format, c->width, c->height, GL_RGBA, GL_FLOAT,
                              c->weights);
    glConvolutionParameteri(target, GL_CONVOLUTION_BORDER_MODE, (GLint)c->border_mode);
    glConvolutionParameterfv(target, GL_CONVOLUTION_BORDER_COLOR, c->border);
    glEndList();
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    if (random_int(0, 1))
        glCallList(1);
    glEnable(target);
}

TEST_EACH(convolution_follows_its_formula_in_each_border_mode, 18)
{
    static const GLenum modes[] = {GL_REDUCE, GL_CONSTANT_BORDER, GL_REPLICATE_BORDER};
    static const GLenum formats[] = {GL_RGBA, GL_LUMINANCE, GL_ALPHA};
    static struct convolution c;
    canvas_open(WIDTH, HEIGHT);
    random_seed(_i);
    c = (struct convolution){.border_mode = modes[_i % 3],
                             .format = formats[_i / 3 % 3],
                             .width = _i % 4 ? random_int(1, 6) : MOST,
                             .height = _i % 5 ? random_int(1, 6) : MOST};
    random_fill(c.image, sizeof c.image);
    define_random_filter(&c, _i < 9 ? GL_CONVOLUTION_2D : GL_SEPARABLE_2D);
    glDrawPixels(WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, c.image);
    expect_no_error();
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = i / WIDTH;
        bool lost = c.border_mode == GL_REDUCE && (x > WIDTH - c.width || y > HEIGHT - c.height);
        expect_pixel_near(x, y, lost ? 0 : convolved_at(&c, x, y), lost ? 0 : 1);
    }
}

TEST(reading_and_textures_shrink_under_their_own_filter)
{
    static const GLfloat halves[] = {0.5F, 0.5F, 0.5F};
    GLubyte reds[8] = {0, 20, 40, 60};
    GLint width;
    canvas_open(4, 4);
    glDrawPixels(4, 1, GL_RED, GL_UNSIGNED_BYTE, reds);
    glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGB, 3, GL_LUMINANCE, GL_FLOAT, halves);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 2, 1, GL_LUMINANCE, GL_FLOAT, halves);
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGB, 1, 1, GL_LUMINANCE, GL_FLOAT, halves, halves);
    for (GLenum target = GL_CONVOLUTION_1D; target <= GL_SEPARABLE_2D; target++)
        glEnable(target);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 4, 0, GL_RED, GL_UNSIGNED_BYTE, reds);
    glGetTexLevelParameteriv(GL_TEXTURE_1D, 0, GL_TEXTURE_WIDTH, &width);
    ck_assert_int_eq(width, 2);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_RED, GL_UNSIGNED_BYTE, reds + 4);
    memset(reds, 9, 4);
    glReadPixels(0, 0, 4, 1, GL_RED, GL_UNSIGNED_BYTE, reds);
    expect_no_error();
    ck_assert_mem_eq(reds, ((GLubyte[]){10, 30, 50, 9, 30, 60, 0, 0}), sizeof reds);
}

TEST(filters_are_scaled_and_biased_unclamped_and_can_be_read_back)
{
    GLfloat weights[2], column;
    canvas_open(4, 4);
    glClearColor(1, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glConvolutionParameterfv(GL_CONVOLUTION_2D, GL_CONVOLUTION_FILTER_SCALE,
                             (const GLfloat[4]){-4});
    glConvolutionParameterfv(GL_CONVOLUTION_2D, GL_CONVOLUTION_FILTER_BIAS, (const GLfloat[4]){1});
    glCopyConvolutionFilter2D(GL_CONVOLUTION_2D, GL_INTENSITY, -1, 0, 2, 1);
    glGetConvolutionFilter(GL_CONVOLUTION_2D, GL_LUMINANCE, GL_FLOAT, weights);
    ck_assert_float_eq(weights[1], -3);
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_ALPHA, 2, 1, GL_ALPHA, GL_FLOAT,
                        (const GLfloat[]){1, 2}, (const GLfloat[]){3});
    glGetSeparableFilter(GL_SEPARABLE_2D, GL_ALPHA, GL_FLOAT, weights, &column, NULL);
    ck_assert(weights[0] == 1 && weights[1] == 2 && column == 3);
    expect_no_error();
}

TEST(a_bad_filter_gives_its_error)
{
    canvas_open(4, 4);
    GLint most =
        parameter(glGetConvolutionParameteriv, GL_CONVOLUTION_2D, GL_MAX_CONVOLUTION_WIDTH);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, most + 1, 1, GL_RED, GL_BYTE, two_entries);
    expect_error(GL_INVALID_VALUE);
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGB, 1, -1, GL_RED, GL_BYTE, two_entries, two_entries);
    expect_error(GL_INVALID_VALUE);
    glConvolutionFilter1D(GL_CONVOLUTION_2D, GL_RGB, 1, GL_RED, GL_BYTE, two_entries);
    expect_error(GL_INVALID_ENUM);
    glConvolutionParameteri(GL_CONVOLUTION_1D, GL_CONVOLUTION_BORDER_MODE, GL_CLAMP);
    expect_error(GL_INVALID_ENUM);
    ck_assert_int_eq(
        parameter(glGetConvolutionParameteriv, GL_CONVOLUTION_2D, GL_CONVOLUTION_WIDTH), 0);
}

/* Statistics */

TEST_EACH(the_histogram_counts_each_source_pixel_once_whatever_shows, 2)
{
    static uint32_t words[300 * 300];
    static GLuint expected[256][4], counts[256][4];
    int size = _i ? 300 : 21;
    canvas_open(8, 8);
    random_fill(words, sizeof words);
    for (int i = 0; i < size * size * 4; i++)
        expected[words[i / 4] >> 8 * (i % 4) & 0xFF][i % 4]++;
    glHistogram(GL_HISTOGRAM, 256, GL_RGBA, GL_FALSE);
    glEnable(GL_HISTOGRAM);
    glPixelZoom(3, 0.5F);
    draw_words(size, size, words);
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_BGRA, GL_UNSIGNED_INT, counts);
    ck_assert_mem_eq(counts, expected, sizeof counts);
    expect_pixel(0, 0, words[size]);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_BGRA, GL_UNSIGNED_INT, counts);
    ck_assert_mem_eq(counts, ((GLuint[256][4]){0}), sizeof counts);
}

TEST(counts_are_not_scaled_and_stop_at_the_most_that_the_type_holds)
{
    GLbyte bytes[2][2];
    GLfloat floats[2];
    canvas_open(20, 10);
    glRecti(0, 0, 3, 1);
    glHistogram(GL_HISTOGRAM, 2, GL_LUMINANCE, GL_TRUE);
    glEnable(GL_HISTOGRAM);
    glCopyPixels(0, 0, 20, 10, GL_COLOR);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_LUMINANCE_ALPHA, GL_BYTE, bytes);
    ck_assert_mem_eq(bytes, ((GLbyte[]){127, 0, 3, 0}), sizeof bytes);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_FLOAT, floats);
    ck_assert(floats[0] == 197 && floats[1] == 3);
}

TEST(minmax_keeps_the_extremes_until_it_is_reset)
{
    uint32_t extremes[2];
    canvas_open(4, 4);
    glMinmax(GL_MINMAX, GL_RGBA, GL_FALSE);
    glEnable(GL_MINMAX);
    draw_words(2, 1, (const uint32_t[]){0x10F02080, 0x80304090});
    transferred(0x90503085);
    glGetMinmax(GL_MINMAX, GL_TRUE, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, extremes);
    ck_assert(extremes[0] == 0x10302080 && extremes[1] == 0x90F04090);
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, extremes);
    ck_assert(extremes[0] == 0xFFFFFFFF && extremes[1] == 0);
}

TEST_EACH(a_sink_lets_no_pixel_through, 2)
{
    uint32_t read = 5;
    canvas_open(4, 4);
    glHistogram(GL_HISTOGRAM, 2, GL_RGB, GL_TRUE);
    glMinmax(GL_MINMAX, GL_RGB, GL_TRUE);
    glEnable(_i ? GL_HISTOGRAM : GL_MINMAX);
    ck_assert_uint_eq(transferred(0xFFFFFFFF), 0);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &read);
    ck_assert_uint_eq(read, 5);
    ck_assert(parameter(glGetHistogramParameteriv, GL_HISTOGRAM, GL_HISTOGRAM_SINK));
    ck_assert(parameter(glGetMinmaxParameteriv, GL_MINMAX, GL_MINMAX_SINK));
}

TEST(a_bad_histogram_or_minmax_gives_its_error)
{
    canvas_open(4, 4);
    glHistogram(GL_HISTOGRAM, 6, GL_RGB, GL_FALSE);
    expect_error(GL_INVALID_VALUE);
    glHistogram(GL_HISTOGRAM, 1 << 30, GL_RGB, GL_FALSE);
    expect_error(GL_TABLE_TOO_LARGE);
    glHistogram(GL_HISTOGRAM, 4, GL_INTENSITY, GL_FALSE);
    expect_error(GL_INVALID_ENUM);
    glMinmax(GL_HISTOGRAM, GL_RGB, GL_FALSE);
    expect_error(GL_INVALID_ENUM);
    glHistogram(GL_PROXY_HISTOGRAM, 64, GL_RGB, GL_FALSE);
    ck_assert_int_eq(parameter(glGetHistogramParameteriv, GL_PROXY_HISTOGRAM, GL_HISTOGRAM_WIDTH),
                     64);
    ck_assert_int_eq(parameter(glGetHistogramParameteriv, GL_HISTOGRAM, GL_HISTOGRAM_WIDTH), 0);
}

/* Texture environments, against tables 3.20 to 3.26. */
#include "tests/core/api/texture/support.h"

#include <math.h>

struct color {
    float channel[4];
};

static struct color random_color(uint32_t *word)
{
    struct color color;
    *word = random_bits();
    unpack_color(*word, color.channel);
    return color;
}

static uint32_t word_of(struct color color)
{
    uint32_t word = 0;
    for (int i = 3; i < 7; i++)
        word = word << 8 | (uint32_t)lroundf(255 * ts_clampf(color.channel[i % 4], 0, 1));
    return word;
}

static struct color random_primary(void)
{
    uint32_t word;
    struct color color = random_color(&word);
    set_color(word);
    return color;
}

static struct color random_constant(void)
{
    uint32_t word;
    struct color color = random_color(&word);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, color.channel);
    return color;
}

/* Returns the texture's source colour (table 3.20). */
static struct color random_texture(GLenum format)
{
    uint32_t word;
    struct color color = random_color(&word);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, 1, 1, 0, WORDS, &word);
    float *c = color.channel;
    if (format != GL_RGB && format != GL_RGBA)
        c[0] = c[1] = c[2] = format == GL_ALPHA ? 0 : c[0];
    if (format == GL_INTENSITY)
        c[3] = c[0];
    else if (format == GL_RGB || format == GL_LUMINANCE)
        c[3] = 1;
    return color;
}

static const GLenum formats[] = {GL_RGB,      GL_RGBA, GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA,
                                 GL_INTENSITY};

static float texture_function(GLenum mode, GLenum format, int i, struct color fragment,
                              struct color source, struct color constant)
{
    float f = fragment.channel[i], s = source.channel[i], alpha = source.channel[3];
    bool is_alpha = i == 3;
    if (is_alpha ? format == GL_RGB || format == GL_LUMINANCE : format == GL_ALPHA)
        return f;
    if (mode == GL_DECAL)
        return is_alpha ? f : f * (1 - alpha) + s * alpha;
    if (mode == GL_REPLACE)
        return s;
    if (mode == GL_MODULATE || (is_alpha && format != GL_INTENSITY))
        return f * s;
    return mode == GL_ADD ? f + s : f * (1 - s) + constant.channel[i] * s;
}

TEST_EACH(a_texture_function_depends_on_the_base_format, 5)
{
    static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD};
    GLenum mode = modes[_i];
    canvas_open(4, 4);
    new_texture(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)mode);
    for (int round = 0; round < 300; round++) {
        GLenum format = formats[round % (mode == GL_DECAL ? 2 : COUNT_OF(formats))];
        struct color fragment = random_primary();
        struct color source = random_texture(format);
        struct color constant = random_constant(), result;
        for (int i = 0; i < 4; i++)
            result.channel[i] = texture_function(mode, format, i, fragment, source, constant);
        uint32_t found = sample_at(0, 0, 0);
        expect(colors_near(found, word_of(result), 1), "format %X gave %08X, not %08X", format,
               found, word_of(result));
    }
}

/* The colours of `sources`, in their order. */
enum { SOURCES = 6 };
static const GLenum sources[SOURCES] = {GL_TEXTURE0, GL_TEXTURE1,      GL_TEXTURE,
                                        GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS};

static struct color random_argument(bool alpha, int number, const struct color colors[SOURCES])
{
    static const GLenum operands[] = {GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA,
                                      GL_ONE_MINUS_SRC_ALPHA};
    int source = random_int(0, SOURCES - 1), operand = random_int(alpha ? 2 : 0, 3);
    glTexEnvi(GL_TEXTURE_ENV, (alpha ? GL_SRC0_ALPHA : GL_SRC0_RGB) + number,
              (GLint)sources[source]);
    glTexEnvi(GL_TEXTURE_ENV, (alpha ? GL_OPERAND0_ALPHA : GL_OPERAND0_RGB) + number,
              (GLint)operands[operand]);
    struct color argument;
    for (int i = 0; i < 4; i++) {
        float value = colors[source].channel[operand < 2 ? i : 3];
        argument.channel[i] = operand % 2 ? 1 - value : value;
    }
    return argument;
}

static float combine(GLenum function, const struct color arguments[3], int i)
{
    float a = arguments[0].channel[i], b = arguments[1].channel[i], c = arguments[2].channel[i];
    float dot = 0;
    switch (function) {
    case GL_REPLACE:
        return a;
    case GL_MODULATE:
        return a * b;
    case GL_ADD:
        return a + b;
    case GL_ADD_SIGNED:
        return a + b - 0.5F;
    case GL_SUBTRACT:
        return a - b;
    case GL_INTERPOLATE:
        return a * c + b * (1 - c);
    default:
        for (int j = 0; j < 3; j++)
            dot += 4 * (arguments[0].channel[j] - 0.5F) * (arguments[1].channel[j] - 0.5F);
        return dot;
    }
}

static struct color random_combiner(GLenum function, bool alpha, const struct color colors[SOURCES])
{
    struct color arguments[3], result;
    for (int number = 0; number < 3; number++)
        arguments[number] = random_argument(alpha, number, colors);
    float scale = (float)(1 << random_int(0, 2));
    glTexEnvi(GL_TEXTURE_ENV, alpha ? GL_COMBINE_ALPHA : GL_COMBINE_RGB, (GLint)function);
    glTexEnvf(GL_TEXTURE_ENV, alpha ? GL_ALPHA_SCALE : GL_RGB_SCALE, scale);
    for (int i = 0; i < 4; i++)
        result.channel[i] =
            combine(function, arguments, i) * (function == GL_DOT3_RGB_EXT ? 1 : scale);
    return result;
}

static const GLenum functions[] = {GL_REPLACE,    GL_MODULATE,  GL_ADD,
                                   GL_ADD_SIGNED, GL_SUBTRACT,  GL_INTERPOLATE,
                                   GL_DOT3_RGB,   GL_DOT3_RGBA, GL_DOT3_RGB_EXT};

TEST_EACH(a_combiner_takes_any_source_operand_and_scale, COUNT_OF(functions))
{
    canvas_open(4, 4);
    new_texture(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE1);
    new_texture(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    for (int round = 0; round < 500; round++) {
        struct color colors[SOURCES];
        glActiveTexture(GL_TEXTURE0);
        colors[0] = colors[5] = random_texture(GL_RGBA);
        glActiveTexture(GL_TEXTURE1);
        colors[1] = colors[2] = random_texture(random_pick(formats));
        colors[3] = random_constant();
        colors[4] = random_primary();

        struct color result = random_combiner(functions[_i], false, colors);
        struct color alpha = random_combiner(functions[random_int(0, 5)], true, colors);
        if (functions[_i] != GL_DOT3_RGBA)
            result.channel[3] = alpha.channel[3];
        /* Half a step of rounding may be scaled by four. */
        uint32_t found = sample_at(0, 0, 0);
        expect(colors_near(found, word_of(result), 3), "round %d gave %08X, not %08X", round, found,
               word_of(result));
    }
    expect_no_error();
}

TEST(units_apply_in_order_and_skip_those_that_are_off)
{
    canvas_open(4, 4);
    set_color(0);
    for (int unit = 0; unit < 4; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        new_solid_texture(1, 1, 0x10U << unit);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    }
    ck_assert_uint_eq(sample_at(0, 0, 0), 0xF0);
    glActiveTexture(GL_TEXTURE1);
    glDisable(GL_TEXTURE_2D);
    ck_assert_uint_eq(sample_at(0, 0, 0), 0xD0);

    /* Reading a unit that is off turns blending off for the unit that reads it. */
    glActiveTexture(GL_TEXTURE3);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_TEXTURE1);
    ck_assert_uint_eq(sample_at(0, 0, 0), 0x50);
    expect_gives(GL_INVALID_ENUM,
                 glActiveTexture(GL_TEXTURE0 + integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS)));
}

TEST(an_environment_refuses_bad_values)
{
    canvas_open(4, 4);
    expect_gives(GL_INVALID_ENUM, glTexEnvi(GL_TEXTURE_2D, GL_TEXTURE_ENV_MODE, GL_ADD));
    expect_gives(GL_INVALID_ENUM, glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_LOD_BIAS, 1));
    expect_gives(GL_INVALID_ENUM, glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_SUBTRACT));
    expect_gives(GL_INVALID_ENUM, glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGBA));
    expect_gives(GL_INVALID_ENUM, glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND1_ALPHA, GL_SRC_COLOR));
    expect_gives(GL_INVALID_ENUM, glTexEnvi(GL_TEXTURE_ENV, GL_SRC2_RGB, GL_TEXTURE8));
    expect_gives(GL_INVALID_VALUE, glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, 3));

    static const GLint initial[][2] = {
        {GL_TEXTURE_ENV_MODE, GL_MODULATE}, {GL_RGB_SCALE, 1},
        {GL_COMBINE_ALPHA, GL_MODULATE},    {GL_OPERAND1_ALPHA, GL_SRC_ALPHA},
        {GL_OPERAND2_RGB, GL_SRC_ALPHA},    {GL_SRC2_RGB, GL_CONSTANT}};
    for (int i = 0; i < COUNT_OF(initial); i++) {
        GLint value;
        glGetTexEnviv(GL_TEXTURE_ENV, initial[i][0], &value);
        ck_assert_int_eq(value, initial[i][1]);
    }
}

TEST(coordinate_replacement_belongs_to_the_point_bit)
{
    canvas_open(4, 4);
    for (int point = 0; point < 2; point++) {
        glPushAttrib(point ? GL_POINT_BIT : GL_TEXTURE_BIT);
        glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, !point);
        glPopAttrib();
        GLint value;
        glGetTexEnviv(GL_POINT_SPRITE, GL_COORD_REPLACE, &value);
        ck_assert_int_eq(value, GL_TRUE);
    }
}

/* Each unit adds the bit of its number, which only its own coordinates reach. */
TEST(all_eight_units_have_coordinates_and_textures_of_their_own)
{
    GLint units;
    canvas_open(4, 4);
    glGetIntegerv(GL_MAX_TEXTURE_UNITS, &units);
    ck_assert_int_eq(units, 8);
    for (int unit = 0; unit < units; unit++) {
        GLubyte texels[8] = {0};
        texels[unit] = 1 << unit;
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_1D, 1 + unit);
        glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB8, 8, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
        glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
        glEnable(GL_TEXTURE_1D);
        glMultiTexCoord1f(GL_TEXTURE0 + unit, ((float)unit + 0.5F) / 8);
    }
    glColor3f(0, 0, 0);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glDisable(GL_TEXTURE_1D);
    glRecti(0, 0, 1, 4);
    glPopAttrib();
    glRecti(1, 0, 2, 4);
    glRectf(2, 0, 3, 1e6F); /* Clipped. */
    glMatrixMode(GL_TEXTURE);
    glTranslatef(-0.125F, 0, 0);
    glRecti(3, 0, 4, 4);
    expect_rect(0, 0, 1, 4, 0xFF7F0000);
    expect_rect(1, 0, 2, 4, 0xFFFF0000);
    expect_rect(3, 0, 1, 4, 0xFF7F0000);
}

/* Sampling, against a scalar model of sections 3.8.6 to 3.8.9 and 3.8.14. */
#include "tests/core/api/texture/support.h"

#include <math.h>

enum { MAX_SIZE = 9, LEVELS = 4, SAMPLES = 32 };

struct model {
    GLenum target, wrap[3], min_filter, mag_filter;
    int dimensions, border, last_level;
    int size[LEVELS][3]; /* Without the border. */
    uint32_t texels[LEVELS][(MAX_SIZE + 2) * (MAX_SIZE + 2) * (MAX_SIZE + 2)];
    uint32_t border_color;
    double lod;
};

static uint32_t model_texel(const struct model *model, int level, const int index[3])
{
    int offset = 0;
    for (int axis = model->dimensions - 1; axis >= 0; axis--) {
        int size = model->size[level][axis];
        int i = model->wrap[axis] == GL_REPEAT ? (index[axis] % size + size) % size : index[axis];
        if (i < -model->border || i >= size + model->border)
            return model->border_color;
        offset = offset * (size + 2 * model->border) + i + model->border;
    }
    return model->texels[level][offset];
}

/* Section 3.8.7, in texels. */
static double wrapped(const struct model *model, GLenum wrap, double s, int size)
{
    double u = model->target == GL_TEXTURE_RECTANGLE ? s : s * size;
    if (wrap == GL_MIRRORED_REPEAT)
        u = (1 - fabs(s - 2 * floor(s / 2) - 1)) * size;
    double margin = wrap == GL_CLAMP ? 0 : wrap == GL_CLAMP_TO_BORDER ? -0.5 : 0.5;
    return wrap == GL_REPEAT ? u : fmin(fmax(u, margin), size - margin);
}

static void add_level(const struct model *model, int level, bool linear, const float coordinates[3],
                      double share, double color[4])
{
    for (int corner = 0; corner < (linear ? 1 << model->dimensions : 1); corner++) {
        int index[3] = {0};
        double weight = share;
        for (int axis = 0; axis < model->dimensions; axis++) {
            int size = model->size[level][axis], upper = corner >> axis & 1;
            double u =
                wrapped(model, model->wrap[axis], coordinates[axis], size) - (linear ? 0.5 : 0);
            index[axis] = (int)floor(u) + upper;
            if (linear)
                weight *= upper ? u - floor(u) : 1 - (u - floor(u));
            else if (model->wrap[axis] == GL_CLAMP && index[axis] == size)
                index[axis]--;
        }
        uint32_t texel = model_texel(model, level, index);
        for (int i = 0; i < 4; i++)
            color[i] += weight * (texel >> 8 * i & 0xFF);
    }
}

static uint32_t model_sample(const struct model *model, const float coordinates[3])
{
    GLenum filter = model->min_filter;
    bool linear = filter & 1, mipmaps = filter >= GL_NEAREST_MIPMAP_NEAREST;
    double lod = fmin(model->lod, model->last_level), color[4] = {0};
    if (model->lod <= 0) {
        add_level(model, 0, model->mag_filter == GL_LINEAR, coordinates, 1, color);
    } else if (filter < GL_NEAREST_MIPMAP_LINEAR) {
        add_level(model, mipmaps ? (int)ceil(lod + 0.5) - 1 : 0, linear, coordinates, 1, color);
    } else {
        add_level(model, (int)floor(lod), linear, coordinates, 1 - (lod - floor(lod)), color);
        add_level(model, (int)ceil(lod), linear, coordinates, lod - floor(lod), color);
    }
    uint32_t word = 0;
    for (int i = 0; i < 4; i++)
        word |= (uint32_t)lround(color[i]) << 8 * i;
    return word;
}

static void load_level(struct model *model, int level)
{
    int size[3];
    for (int axis = 0; axis < 3; axis++)
        size[axis] = model->size[level][axis] + 2 * model->border;
    uint32_t *texels = model->texels[level];
    random_fill(texels, sizeof model->texels[level]);
    if (model->dimensions == 1)
        glTexImage1D(model->target, level, GL_RGBA, size[0], model->border, WORDS, texels);
    else if (model->dimensions == 2)
        glTexImage2D(model->target, level, GL_RGBA, size[0], size[1], model->border, WORDS, texels);
    else
        glTexImage3D(model->target, level, GL_RGBA, size[0], size[1], size[2], model->border, WORDS,
                     texels);
}

static void load_random_images(struct model *model)
{
    static const int sizes[] = {1, 2, 3, 4, 4, 5, 8, 8, MAX_SIZE};
    bool rectangle = model->target == GL_TEXTURE_RECTANGLE;
    model->border = !rectangle && random_int(0, 3) == 0;
    int largest = 1;
    for (int axis = 0; axis < model->dimensions; axis++) {
        int size = random_pick(sizes);
        largest = ts_max(largest, size);
        for (int level = 0; level < LEVELS; level++)
            model->size[level][axis] = ts_max(size >> level, 1);
    }
    model->last_level = rectangle ? 0 : (int)log2(largest);
    for (int level = 0; level <= model->last_level; level++)
        load_level(model, level);
}

static void set_random_parameters(struct model *model)
{
    static const GLenum wrap_names[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    static const GLenum wraps[] = {GL_CLAMP,  GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                   GL_REPEAT, GL_REPEAT,        GL_MIRRORED_REPEAT};
    static const GLenum filters[] = {GL_NEAREST,
                                     GL_LINEAR,
                                     GL_NEAREST_MIPMAP_NEAREST,
                                     GL_LINEAR_MIPMAP_NEAREST,
                                     GL_NEAREST_MIPMAP_LINEAR,
                                     GL_LINEAR_MIPMAP_LINEAR};
    GLenum target = model->target;
    bool rectangle = target == GL_TEXTURE_RECTANGLE;
    for (int axis = 0; axis < 3; axis++) {
        model->wrap[axis] = wraps[random_int(0, rectangle ? 2 : 5)];
        glTexParameteri(target, wrap_names[axis], (GLint)model->wrap[axis]);
    }
    model->min_filter = filters[random_int(0, rectangle ? 1 : 5)];
    model->mag_filter = filters[random_int(0, 1)];
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, (GLint)model->min_filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, (GLint)model->mag_filter);

    model->lod = random_int(-2, 15) / 4.0 + 0.125;
    glTexParameterf(target, GL_TEXTURE_MIN_LOD, (float)model->lod);
    glTexParameterf(target, GL_TEXTURE_MAX_LOD, (float)model->lod);
    float color[4];
    model->border_color = random_bits();
    unpack_color(model->border_color, color);
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, color);
}

static void check_random_samples(const struct model *model)
{
    float coordinates[SAMPLES][3];
    for (int x = 0; x < SAMPLES; x++) {
        /* No size up to MAX_SIZE puts an odd number of 32nds on the edge of a texel. */
        for (int axis = 0; axis < 3; axis++)
            coordinates[x][axis] = (float)(2 * random_int(-24, 40) + 1) / 32 *
                                   (model->target == GL_TEXTURE_RECTANGLE ? 4.0F : 1.0F);
        glTexCoord3fv(coordinates[x]);
        glRecti(x, 0, x + 1, 1);
    }
    for (int x = 0; x < SAMPLES; x++) {
        uint32_t expected = model_sample(model, coordinates[x]), found = pixel_at(x, 0);
        expect(colors_near(found, expected, 3),
               "%08X, not %08X, at (%g, %g, %g): size %d %d %d, border %d, wraps %X %X %X, "
               "filters %X %X, lod %g",
               found, expected, coordinates[x][0], coordinates[x][1], coordinates[x][2],
               model->size[0][0], model->size[0][1], model->size[0][2], model->border,
               model->wrap[0], model->wrap[1], model->wrap[2], model->min_filter, model->mag_filter,
               model->lod);
    }
}

TEST_EACH(every_wrap_filter_and_border_samples_as_specified, 4)
{
    static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                     GL_TEXTURE_RECTANGLE};
    static struct model model;
    model.target = targets[_i];
    model.dimensions = _i < 3 ? _i + 1 : 2;
    canvas_open(SAMPLES, 1);
    new_texture(model.target);
    for (int round = 0; round < 1000; round++) {
        load_random_images(&model);
        set_random_parameters(&model);
        check_random_samples(&model);
    }
    expect_no_error();
}

/* Level n of a 64 × 64 texture has 40 n of blue. */
static void load_numbered_levels(GLenum filter)
{
    new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, (GLint)filter);
    for (int level = 0; level <= 6; level++)
        solid_level(GL_TEXTURE_2D, level, 64 >> level, 64 >> level, 40 * level);
}

TEST(the_larger_derivative_and_both_biases_choose_the_level)
{
    canvas_open(64, 64);
    load_numbered_levels(GL_NEAREST_MIPMAP_NEAREST);
    draw_quad(0, 0, 64, 64);
    expect_rect(0, 0, 64, 64, 0);
    draw_quad(0, 0, 64, 8);
    expect_rect(0, 0, 64, 8, 3 * 40);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 3);
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, -1);
    draw_quad(0, 0, 16, 32);
    expect_rect(0, 0, 16, 32, 4 * 40);

    /* The scale is measured in texels of the base level. */
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 3);
    draw_quad(0, 0, 16, 16);
    expect_rect(0, 0, 16, 16, 4 * 40);
}

TEST(linear_mipmapping_blends_by_the_fraction_of_the_level)
{
    canvas_open(64, 64);
    load_numbered_levels(GL_LINEAR_MIPMAP_LINEAR);
    for (int size = 2; size < 64; size += 3) {
        draw_quad(0, 0, size, size);
        expect_rect_near(0, 0, size, size, (uint32_t)lround(40 * log2(64.0 / size)), 4);
    }
}

TEST(coordinates_are_divided_by_q_at_each_fragment)
{
    canvas_open(60, 1);
    new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 2, 0, WORDS, (uint32_t[]){RED, GREEN});
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        glTexCoord4i(corner % 2 * 2, 0, 0, 1 + corner % 2);
        glVertex2i(corner % 2 * 60, corner / 2);
    }
    glEnd();
    /* 2 t / (1 + t) is a half where t is a third. */
    expect_rect(0, 0, 20, 1, RED);
    expect_rect(20, 0, 40, 1, GREEN);
}

/* Table 3.19: a direction for each face, at which sc is positive and tc is negative. */
static const float directions[6][3] = {{2, 1, -1}, {-2, 1, 1}, {1, 2, -1},
                                       {1, -2, 1}, {1, 1, 2},  {-1, 1, -2}};

TEST(the_major_axis_chooses_the_face_of_a_cube_map)
{
    canvas_open(4, 4);
    new_texture(GL_TEXTURE_CUBE_MAP);
    for (uint32_t face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 2, 2, 0, WORDS,
                     (uint32_t[]){RED, GREEN + face, RED, RED});
    for (int face = 0; face < 6; face++)
        ck_assert_uint_eq(sample_at(directions[face][0], directions[face][1], directions[face][2]),
                          GREEN + face);
}

static void load_depths(float left, float right)
{
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 2, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 (float[]){left, right});
}

TEST(a_depth_texture_is_luminance_intensity_or_alpha)
{
    canvas_open(4, 4);
    load_depths(0.2F, 0.2F);
    set_color(0x80102030);
    ck_assert_uint_eq(sample_at(0, 0, 0), 0x80333333);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
    ck_assert_uint_eq(sample_at(0, 0, 0), 0x33333333);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    ck_assert_uint_eq(sample_at(0, 0, 0), 0x33102030);
}

TEST(r_is_clamped_and_compared_with_the_depth)
{
    canvas_open(4, 4);
    load_depths(0.5F, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    /* A function's low bits say whether it passes on less, equal and greater. */
    for (int function = GL_NEVER; function <= GL_ALWAYS; function++) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, function);
        ck_assert_uint_eq(sample_at(0.25F, 0, 0.4F) == WHITE, function & 1);
        ck_assert_uint_eq(sample_at(0.75F, 0, 7) == WHITE, function >> 1 & 1);
        ck_assert_uint_eq(sample_at(0.25F, 0, 0.6F) == WHITE, function >> 2 & 1);
    }
}

TEST(the_border_colour_takes_the_textures_format)
{
    canvas_open(4, 4);
    new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (float[]){0.2F, 0.4F, 7, 0.8F});
    static const uint32_t cases[][2] = {{GL_RGBA, 0xCC3366FF},
                                        {GL_RGB, 0xFF3366FF},
                                        {GL_LUMINANCE_ALPHA, 0xCC333333},
                                        {GL_INTENSITY, 0x33333333},
                                        {GL_ALPHA, 0xCCFFFFFF}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)cases[i][0], 1, 1, 0, WORDS, solid(0));
        ck_assert_uint_eq(sample_at(-1, 0, 0), cases[i][1]);
    }
}

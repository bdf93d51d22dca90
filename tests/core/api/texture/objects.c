/* Texture objects, parameters and completeness (sections 3.8.4 and 3.8.10 to 3.8.12). */
#include "tests/core/api/texture/support.h"

static GLint parameter(GLenum target, GLenum pname)
{
    GLint value = -1;
    glGetTexParameteriv(target, pname, &value);
    return value;
}

TEST(a_name_becomes_a_texture_of_one_target_when_it_is_bound)
{
    canvas_open(4, 4);
    GLuint names[2];
    glGenTextures(2, names);
    ck_assert(names[0] && names[1] && names[0] != names[1] && !glIsTexture(names[0]));
    glBindTexture(GL_TEXTURE_2D, names[0]);
    ck_assert(glIsTexture(names[0]));
    expect_gives(GL_INVALID_OPERATION, glBindTexture(GL_TEXTURE_1D, names[0]));
    ck_assert_int_eq(integer(GL_TEXTURE_BINDING_1D), 0);
    expect_gives(GL_INVALID_ENUM, glBindTexture(GL_PROXY_TEXTURE_2D, names[1]));
    expect_gives(GL_INVALID_VALUE, glGenTextures(-1, names));
}

TEST(deleting_a_texture_binds_the_default_in_every_unit)
{
    canvas_open(4, 4);
    GLuint texture = new_solid_texture(1, 1, RED);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, texture);
    glDeleteTextures(3, (GLuint[]){0, texture, 77});
    ck_assert_int_eq(integer(GL_TEXTURE_BINDING_2D), 0);
    glActiveTexture(GL_TEXTURE0);
    ck_assert_int_eq(integer(GL_TEXTURE_BINDING_2D), 0);
    ck_assert_uint_eq(sample_at(0, 0, 0), WHITE);
    expect_no_error();
}

/* The smaller image is copied when it changes, and the larger has the scene rendered. */
TEST_EACH(a_draw_keeps_the_texture_that_it_was_given, 2)
{
    int size = _i ? 512 : 4;
    canvas_open(16, 4);
    GLuint texture = new_solid_texture(size, size, RED);
    draw_quad(0, 0, 4, 4);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size / 2, size, WORDS, solid(GREEN));
    draw_quad(4, 0, 4, 4);
    solid_level(GL_TEXTURE_2D, 0, size, size, BLUE);
    draw_quad(8, 0, 4, 4);
    glDeleteTextures(1, &texture);
    new_solid_texture(size, size, WHITE);
    expect_rect(0, 0, 4, 4, RED);
    expect_rect(4, 0, 2, 4, GREEN);
    expect_rect(6, 0, 2, 4, RED);
    expect_rect(8, 0, 4, 4, BLUE);
}

TEST(another_contexts_change_shows_after_binding_again)
{
    struct canvas *first = canvas_open(4, 4);
    GLuint texture = new_solid_texture(2, 2, RED);
    ck_assert_uint_eq(sample_at(0, 0, 0), RED);

    struct canvas *second = canvas_open_with(&full_config, 4, 4, first);
    glBindTexture(GL_TEXTURE_2D, texture);
    solid_level(GL_TEXTURE_2D, 0, 8, 8, GREEN);
    canvas_make_current(first);
    glBindTexture(GL_TEXTURE_2D, texture);
    ck_assert_uint_eq(sample_at(0, 0, 0), GREEN);

    /* Deleted there, it lives on here for as long as it is bound. */
    canvas_make_current(second);
    glDeleteTextures(1, &texture);
    canvas_close(second);
    canvas_make_current(first);
    ck_assert(!glIsTexture(texture));
    ck_assert_uint_eq(sample_at(0, 0, 0), GREEN);
    glBindTexture(GL_TEXTURE_2D, texture);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}

static void *replace_and_delete(void *shared)
{
    struct canvas *canvas = canvas_open_with(&full_config, 4, 4, shared);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 511, 512, WORDS, solid(GREEN));
    glDeleteTextures(1, (GLuint[]){1});
    canvas_close(canvas);
    return NULL;
}

TEST(another_thread_cannot_change_what_a_scene_has_recorded)
{
    struct canvas *canvas = canvas_open(4, 4);
    ck_assert_int_eq(new_solid_texture(512, 512, RED), 1);
    draw_quad(0, 0, 4, 4);
    glBindTexture(GL_TEXTURE_2D, 0);
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, replace_and_delete, canvas), 0);
    pthread_join(thread, NULL);
    expect_rect(0, 0, 4, 4, RED);
}

enum { FOUGHT_OVER = 7, LARGEST = 64 };

/* Every version of the texture is one colour. Returns NULL unless it ever showed two. */
static void *fight_over_a_texture(void *data)
{
    struct canvas *canvas = data;
    uint32_t texels[2][LARGEST * LARGEST];
    void *result = NULL;
    for (int i = 0; i < 2 * LARGEST * LARGEST; i++)
        texels[i % 2][i / 2] = ((uint32_t)(uintptr_t)canvas + i % 2) | TS_ALPHA_MASK;
    canvas_make_current(canvas);
    use_window_coordinates(8, 8);
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 600; i++) {
        int size = i % 8 < 4 ? LARGEST : 4;
        glBindTexture(GL_TEXTURE_2D, FOUGHT_OVER);
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, size, size, 0, WORDS, texels[i % 2]);
        draw_quad(0, 0, 8, 8);
        glDeleteTextures(i % 16 == 0, (GLuint[]){FOUGHT_OVER});
        if (count_pixels(pixel_at(0, 0)) != 8 * 8 || glGetError())
            result = canvas;
    }
    canvas_make_current(NULL);
    return result;
}

TEST(a_texture_that_other_threads_replace_is_drawn_whole_in_one_version)
{
    struct canvas *canvases[3];
    pthread_t threads[COUNT_OF(canvases)];
    for (int i = 0; i < COUNT_OF(canvases); i++)
        canvases[i] = canvas_open_with(&full_config, 8, 8, i ? canvases[0] : NULL);
    canvas_make_current(NULL);
    for (int i = 0; i < COUNT_OF(canvases); i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, fight_over_a_texture, canvases[i]), 0);
    for (int i = 0; i < COUNT_OF(canvases); i++) {
        void *torn;
        pthread_join(threads[i], &torn);
        canvas_close(canvases[i]);
        ck_assert_ptr_null(torn);
    }
}

static const struct {
    GLenum pname;
    GLint initial, rectangle, valid, invalid;
    GLenum error;
} parameters[] = {
    {GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_ONE,
     GL_INVALID_ENUM},
    {GL_TEXTURE_MAG_FILTER, GL_LINEAR, GL_LINEAR, GL_NEAREST, GL_LINEAR_MIPMAP_LINEAR,
     GL_INVALID_ENUM},
    {GL_TEXTURE_WRAP_S, GL_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP, GL_NONE, GL_INVALID_ENUM},
    {GL_TEXTURE_WRAP_T, GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT, -1, GL_INVALID_ENUM},
    {GL_TEXTURE_WRAP_R, GL_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_LINEAR,
     GL_INVALID_ENUM},
    {GL_TEXTURE_MIN_LOD, -1000, -1000, 3, 3, GL_NO_ERROR},
    {GL_TEXTURE_MAX_LOD, 1000, 1000, -3, -3, GL_NO_ERROR},
    {GL_TEXTURE_LOD_BIAS, 0, 0, 2, 2, GL_NO_ERROR},
    {GL_TEXTURE_BASE_LEVEL, 0, 0, 20, -1, GL_INVALID_VALUE},
    {GL_TEXTURE_MAX_LEVEL, 1000, 1000, INT32_MAX, -1, GL_INVALID_VALUE},
    {GL_DEPTH_TEXTURE_MODE, GL_LUMINANCE, GL_LUMINANCE, GL_ALPHA, GL_RGB, GL_INVALID_ENUM},
    {GL_TEXTURE_COMPARE_MODE, GL_NONE, GL_NONE, GL_COMPARE_R_TO_TEXTURE, GL_LESS, GL_INVALID_ENUM},
    {GL_TEXTURE_COMPARE_FUNC, GL_LEQUAL, GL_LEQUAL, GL_NOTEQUAL, GL_NONE, GL_INVALID_ENUM},
    {GL_GENERATE_MIPMAP, GL_FALSE, GL_FALSE, GL_TRUE, 5, GL_NO_ERROR},
};

TEST_EACH(a_parameter_starts_as_specified_and_takes_only_valid_values, COUNT_OF(parameters))
{
    GLenum pname = parameters[_i].pname;
    canvas_open(4, 4);
    ck_assert_int_eq(parameter(GL_TEXTURE_3D, pname), parameters[_i].initial);
    ck_assert_int_eq(parameter(GL_TEXTURE_RECTANGLE, pname), parameters[_i].rectangle);
    expect_gives(GL_NO_ERROR, glTexParameteri(GL_TEXTURE_3D, pname, parameters[_i].valid));
    expect_gives(parameters[_i].error,
                 glTexParameteri(GL_TEXTURE_3D, pname, parameters[_i].invalid));
    ck_assert_int_eq(parameter(GL_TEXTURE_3D, pname), parameters[_i].valid);
}

TEST(a_rectangle_texture_neither_repeats_nor_has_mipmaps)
{
    GLenum target = GL_TEXTURE_RECTANGLE;
    canvas_open(4, 4);
    expect_gives(GL_INVALID_ENUM, glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_REPEAT));
    expect_gives(GL_INVALID_ENUM,
                 glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR));
    /* OpenGL 4.5, section 8.10, which corrects the GL_INVALID_VALUE of earlier versions. */
    expect_gives(GL_INVALID_OPERATION, glTexParameteri(target, GL_TEXTURE_BASE_LEVEL, 1));
    expect_gives(GL_INVALID_VALUE, solid_level(target, 1, 2, 2, RED));
    expect_gives(GL_INVALID_VALUE, glTexImage2D(target, 0, GL_RGB, 4, 4, 1, WORDS, NULL));
}

TEST(priorities_are_clamped_and_every_texture_is_resident)
{
    canvas_open(4, 4);
    GLuint texture = new_texture(GL_TEXTURE_2D);
    glNewList(1, GL_COMPILE);
    glPrioritizeTextures(2, (GLuint[]){0, texture}, (float[]){0.5F, -3});
    glEndList();
    float priority;
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &priority);
    ck_assert_float_eq(priority, 1);
    glCallList(1);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &priority);
    ck_assert_float_eq(priority, 0);

    GLboolean untouched = 7;
    ck_assert(glAreTexturesResident(1, &texture, &untouched) && untouched == 7);
    ck_assert(parameter(GL_TEXTURE_2D, GL_TEXTURE_RESIDENT));
    expect_gives(GL_INVALID_VALUE, glAreTexturesResident(1, (GLuint[]){0}, &untouched));
}

TEST(the_texture_bit_saves_bindings_parameters_and_environments)
{
    canvas_open(4, 4);
    glActiveTexture(GL_TEXTURE2);
    GLuint texture = new_solid_texture(1, 1, RED);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    new_solid_texture(1, 1, GREEN);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glDisable(GL_TEXTURE_2D);
    glActiveTexture(GL_TEXTURE0);
    glPopAttrib();

    ck_assert_int_eq(integer(GL_ACTIVE_TEXTURE), GL_TEXTURE2);
    ck_assert_int_eq(integer(GL_TEXTURE_BINDING_2D), texture);
    ck_assert_int_eq(parameter(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER), GL_NEAREST);
    ck_assert_int_eq(parameter(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S), GL_REPEAT);
    ck_assert_uint_eq(sample_at(0, 0, 0), RED);

    glPushAttrib(GL_TEXTURE_BIT);
    glDeleteTextures(1, &texture);
    glPopAttrib();
    ck_assert(!glIsTexture(texture) && integer(GL_TEXTURE_BINDING_2D) == 0);
    expect_no_error();
}

TEST(mipmaps_must_be_complete_from_the_base_level_to_the_last)
{
    canvas_open(4, 4);
    new_solid_texture(5, 2, RED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    ck_assert_uint_eq(sample_at(0, 0, 0), WHITE);
    solid_level(GL_TEXTURE_2D, 1, 2, 1, GREEN);
    ck_assert_uint_eq(sample_at(0, 0, 0), WHITE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
    ck_assert_uint_eq(sample_at(0, 0, 0), RED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 9);
    glTexImage2D(GL_TEXTURE_2D, 2, GL_RGB8, 1, 1, 0, WORDS, solid(BLUE));
    ck_assert_uint_eq(sample_at(0, 0, 0), WHITE);
    solid_level(GL_TEXTURE_2D, 2, 1, 1, BLUE);
    ck_assert_uint_eq(sample_at(0, 0, 0), RED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    solid_level(GL_TEXTURE_2D, 0, 0, 0, RED);
    ck_assert_uint_eq(sample_at(0, 0, 0), GREEN);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
    ck_assert_uint_eq(sample_at(0, 0, 0), WHITE);
}

TEST(only_the_enabled_target_of_highest_precedence_counts)
{
    canvas_open(4, 4);
    new_solid_texture(1, 1, RED);
    new_texture(GL_TEXTURE_RECTANGLE);
    solid_level(GL_TEXTURE_RECTANGLE, 0, 1, 1, GREEN);
    ck_assert_uint_eq(sample_at(0, 0, 1), GREEN);

    /* An incomplete cube map turns the unit off, and does not fall back. */
    new_texture(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 6; face++) {
        ck_assert_uint_eq(sample_at(0, 0, 1), WHITE);
        solid_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 2, 2, BLUE);
    }
    ck_assert_uint_eq(sample_at(0, 0, 1), BLUE);
}

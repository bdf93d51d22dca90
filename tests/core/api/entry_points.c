/* What all GL calls share: finding them, errors, the glBegin check, and their many forms. */
#include "tests/support/canvas.h"

#include <string.h>

TEST(a_name_finds_its_function_and_an_alias_the_same_one)
{
    ck_assert(ts_find_function("glAccum") == (ts_function)glAccum);
    ck_assert(ts_find_function("glWindowPos4svMESA") == (ts_function)glWindowPos4svMESA);
    ck_assert(ts_find_function("glBindBufferARB") == (ts_function)glBindBuffer);
    ck_assert(ts_find_function("glUseProgram") == (ts_function)glUseProgram);
    const char *others[] = {"", "g", "gl", "Accum", "glAccu", "glAccums", "glXSwapBuffers", "glzz"};
    for (int i = 0; i < COUNT_OF(others); i++)
        ck_assert_msg(!ts_find_function(others[i]), "%s was found", others[i]);
}

TEST(a_missing_function_fails_each_time_and_says_so_once)
{
    canvas_open(1, 1);
    capture_stderr();
    for (int i = 0; i < 2; i++) {
        ck_assert_uint_eq(glCreateShaderProgramv(GL_VERTEX_SHADER, 0, NULL), 0);
        expect_error(GL_INVALID_OPERATION);
    }
    ck_assert_str_eq(captured_stderr(), "tessera: glCreateShaderProgramv is not implemented\n");
}

TEST(calls_with_no_context_do_nothing)
{
    GLint value = 7;
    capture_stderr();
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    glEnd();
    glClear(GL_COLOR_BUFFER_BIT);
    glUseProgram(1);
    glGetIntegerv(GL_MAX_LIGHTS, &value);
    ck_assert_int_eq(value, 7);
    ck_assert(!glGetString(GL_VENDOR) && !glGenLists(1) && !glGetError());
    ck_assert_str_eq(captured_stderr(), "");
}

TEST(the_first_error_is_kept_until_it_is_read)
{
    canvas_open(1, 1);
    glLineWidth(0);
    glEnable(GL_ONE);
    expect_error(GL_INVALID_VALUE);
}

TEST(debugging_names_the_error_the_call_the_argument_and_the_reason)
{
    canvas_open(1, 1);
    ts_settings.debug = true;
    capture_stderr();
    glLineWidth(-2);
    glNewList(1, GL_COMPILE);
    glDepthFunc(GL_FOG);
    glEndList();
    glCallList(1);
    ck_assert_str_eq(captured_stderr(),
                     "tessera: GL_INVALID_VALUE in glLineWidth: width -2 is not positive\n"
                     "tessera: GL_INVALID_ENUM in glDepthFunc, from a display list: GL_FOG is "
                     "not a valid func\n");
}

TEST(errors_are_silent_without_debugging)
{
    canvas_open(1, 1);
    ts_settings.debug = false;
    capture_stderr();
    glLineWidth(-2);
    ck_assert_str_eq(captured_stderr(), "");
}

TEST(a_call_between_begin_and_end_fails_and_changes_nothing)
{
    canvas_open(1, 1);
    glBegin(GL_POINTS);
    glEnable(GL_BLEND);
    ck_assert_uint_eq(glGetError(), 0);
    ck_assert_uint_eq(glGenLists(1), 0);
    glEnd();
    expect_error(GL_INVALID_OPERATION);
    ck_assert(!glIsEnabled(GL_BLEND));
}

TEST(the_strings_name_tessera_its_version_and_its_settings)
{
    ts_settings.threads = 3;
    ts_settings.gl_version = 15;
    struct canvas *canvas = canvas_open(1, 1);
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    ck_assert(strstr((const char *)glGetString(GL_VENDOR), "Tessera"));
    ck_assert_mem_eq(glGetString(GL_VERSION), "1.5 ", 4);
    ck_assert(!glGetString(GL_SHADING_LANGUAGE_VERSION));
    expect_error(GL_INVALID_ENUM);
    canvas_close(canvas);
    ck_assert(strstr(renderer, "Tessera") && strstr(renderer, "3 threads"));
    ck_assert(strstr(renderer, ts_isa_name(ts_settings.isa)));
}

static void expect_floats(GLenum pname, const float *expected, int count)
{
    float values[16];
    glGetFloatv(pname, values);
    for (int i = 0; i < count; i++)
        ck_assert_float_eq_tol(values[i], expected[i], 1e-6);
}

TEST(integer_colours_and_normals_are_normalized_and_coordinates_are_not)
{
    canvas_open(1, 1);
    glColor3b(-128, 0, 127);
    expect_floats(GL_CURRENT_COLOR, (float[]){-1, 1 / 255.0F, 1, 1}, 4);
    glColor4usv((GLushort[]){0, 13107, 65535, 0});
    expect_floats(GL_CURRENT_COLOR, (float[]){0, 0.2F, 1, 0}, 4);
    glColor3ui(0, UINT32_MAX / 5, UINT32_MAX);
    expect_floats(GL_CURRENT_COLOR, (float[]){0, 0.2F, 1, 1}, 4);
    glNormal3i(INT32_MIN, 0, INT32_MAX);
    expect_floats(GL_CURRENT_NORMAL, (float[]){-1, 0, 1}, 3);
    glTexCoord2s(3, -4);
    expect_floats(GL_CURRENT_TEXTURE_COORDS, (float[]){3, -4, 0, 1}, 4);
    glIndexub(200);
    expect_floats(GL_CURRENT_INDEX, (float[]){200}, 1);
}

TEST(a_setter_normalizes_only_the_integers_that_are_colours)
{
    canvas_open(1, 1);
    float position[4];
    glFogiv(GL_FOG_COLOR, (GLint[]){INT32_MAX, 0, INT32_MAX / 2, INT32_MAX});
    expect_floats(GL_FOG_COLOR, (float[]){1, 0, 0.5F, 1}, 4);
    glLightiv(GL_LIGHT1, GL_POSITION, (GLint[]){1, 2, 3, 1});
    glGetLightfv(GL_LIGHT1, GL_POSITION, position);
    ck_assert_float_eq(position[2], 3);
}

TEST(a_scalar_setter_refuses_a_vector)
{
    canvas_open(1, 1);
    glFogf(GL_FOG_COLOR, 1);
    expect_error(GL_INVALID_ENUM);
    expect_floats(GL_FOG_COLOR, (float[]){0, 0, 0, 0}, 4);
    glBegin(GL_POINTS);
    glMaterialf(GL_FRONT, GL_AMBIENT, 1);
    glEnd();
    expect_error(GL_INVALID_ENUM);
}

TEST(a_transposed_matrix_of_doubles_arrives_by_columns)
{
    canvas_open(1, 1);
    glLoadTransposeMatrixd((GLdouble[]){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15});
    expect_floats(GL_MODELVIEW_MATRIX, (float[]){0, 4, 8, 12, 1, 5, 9, 13, 2}, 9);
}

/* Shader and program objects. */
#include "tests/support/program.h"
#include "tests/support/canvas.h"
#include "tests/support/faults.h"

#include <string.h>

static const char green[] = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }";

static GLint program_parameter(GLuint program, GLenum pname)
{
    GLint value = -7;
    glGetProgramiv(program, pname, &value);
    return value;
}

static GLuint first_shader(GLuint program)
{
    GLuint shader = 0;
    glGetAttachedShaders(program, 1, NULL, &shader);
    return shader;
}

TEST(a_deleted_object_lasts_while_it_is_attached_or_in_use)
{
    canvas_open(1, 1);
    GLuint program = use_program(NULL, green), shader = first_shader(program);
    glDeleteProgram(program);
    ck_assert(glIsProgram(program) && glIsShader(shader) && !glIsShader(program));
    ck_assert(program_parameter(program, GL_DELETE_STATUS));
    glUseProgram(0);
    ck_assert(!glIsProgram(program) && !glIsShader(shader));
    expect_no_error();
}

TEST(a_name_of_the_wrong_kind_differs_from_an_unknown_one)
{
    canvas_open(1, 1);
    GLuint program = new_program(NULL, NULL, green);
    expect_gives(GL_INVALID_OPERATION, glCompileShader(program));
    expect_gives(GL_INVALID_VALUE, glCompileShader(99));
    expect_gives(GL_INVALID_OPERATION, glAttachShader(program, first_shader(program)));
    expect_gives(GL_INVALID_OPERATION, glUseProgram(program));
    expect_gives(GL_INVALID_OPERATION, glBindAttribLocation(program, 1, "gl_Color"));
    expect_gives(GL_INVALID_ENUM, glCreateShader(GL_FOG));
}

TEST(the_program_in_use_goes_on_drawing_after_a_link_that_fails)
{
    canvas_open(2, 2);
    GLuint program = use_program(NULL, green), shader = first_shader(program);
    glShaderSource(shader, 1, (const char *[]){"void main() { oops; }"}, NULL);
    glCompileShader(shader);
    glLinkProgram(program);
    ck_assert(!program_parameter(program, GL_LINK_STATUS));
    ck_assert_int_gt(program_parameter(program, GL_INFO_LOG_LENGTH), 1);
    glRecti(0, 0, 2, 2);
    expect_rect(0, 0, 2, 2, GREEN);
}

TEST(a_source_is_joined_and_comes_back_cut_to_its_room)
{
    canvas_open(1, 1);
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);
    glShaderSource(shader, 2, (const char *[]){"abcXX", "def"}, (GLint[]){3, -1});
    char text[8] = "???????";
    GLsizei length;
    glGetShaderSource(shader, 6, &length, text);
    ck_assert(length == 5 && strcmp(text, "abcde") == 0 && text[6] == '?');
}

TEST(bound_locations_take_effect_at_the_next_link)
{
    canvas_open(1, 1);
    GLuint program =
        new_program("#version 330\nin mat2 m; void main() { gl_Position = vec4(m); }", NULL,
                    "#version 330\nout vec4 a, b; void main() { a = b = vec4(1); }");
    glBindAttribLocation(program, 9, "m");
    glBindAttribLocation(program, 5, "m");
    glBindFragDataLocation(program, 0, "a");
    glBindFragDataLocationIndexed(program, 0, 1, "b");
    link_and_use(program);
    glBindAttribLocation(program, 2, "m");
    ck_assert_int_eq(glGetAttribLocation(program, "m"), 5);
    ck_assert_int_eq(glGetFragDataLocation(program, "b"), 0);
    ck_assert_int_eq(glGetFragDataIndex(program, "b"), 1);
    ck_assert_int_eq(glGetFragDataIndex(program, "c"), -1);
    expect_gives(GL_INVALID_VALUE, glBindFragDataLocationIndexed(program, 1, 1, "b"));
    expect_gives(GL_INVALID_OPERATION, program_parameter(program, GL_GEOMETRY_INPUT_TYPE));
}

TEST(captured_varyings_are_reported_as_they_were_asked_for)
{
    canvas_open(1, 1);
    GLuint program = new_program("#version 130\nout vec2 v[3]; void main() { gl_Position = "
                                 "vec4(0); v[0] = v[1] = v[2] = vec2(1); }",
                                 NULL, NULL);
    glTransformFeedbackVaryings(program, 2, (const char *[]){"gl_Position", "v[1]"},
                                GL_SEPARATE_ATTRIBS);
    link_and_use(program);
    char name[16];
    GLsizei size;
    GLenum type;
    glGetTransformFeedbackVarying(program, 1, sizeof name, NULL, &size, &type, name);
    ck_assert(strcmp(name, "v[1]") == 0 && size == 1 && type == GL_FLOAT_VEC2);
    ck_assert_int_eq(program_parameter(program, GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH),
                     sizeof "gl_Position");
    ck_assert_int_eq(program_parameter(program, GL_TRANSFORM_FEEDBACK_BUFFER_MODE),
                     GL_SEPARATE_ATTRIBS);
}

TEST(a_program_binary_is_refused_and_leaves_the_program_unlinked)
{
    canvas_open(1, 1);
    GLuint program = use_program(NULL, green);
    ck_assert_int_eq(program_parameter(program, GL_PROGRAM_BINARY_LENGTH), 0);
    expect_gives(GL_INVALID_ENUM, glProgramBinary(program, 1, "x", 1));
    ck_assert(!program_parameter(program, GL_LINK_STATUS));
}

TEST(samplers_of_two_types_cannot_share_a_unit)
{
    canvas_open(1, 1);
    GLuint program =
        use_program(NULL, "uniform sampler2D a; uniform sampler3D b; void main()"
                          "{ gl_FragColor = texture2D(a, vec2(0)) + texture3D(b, vec3(0)); }");
    glValidateProgram(program);
    ck_assert(!program_parameter(program, GL_VALIDATE_STATUS));
    expect_gives(GL_INVALID_OPERATION, glRecti(0, 0, 1, 1));
    expect_gives(GL_INVALID_VALUE, glUniform1i(location_of("b"), 48));
    glUniform1i(location_of("b"), 47);
    expect_gives(GL_NO_ERROR, glRecti(0, 0, 1, 1));
}

TEST(a_link_survives_the_failure_of_any_allocation)
{
    canvas_open(1, 1);
    GLuint program = new_program("void main() { gl_Position = ftransform(); }", NULL, green);
    for (int successes = 0;; successes++) {
        fail_allocation_after(successes);
        glLinkProgram(program);
        if (!stop_failing_allocations())
            break;
        expect_error(GL_OUT_OF_MEMORY);
        ck_assert(!program_parameter(program, GL_LINK_STATUS));
    }
    ck_assert(program_parameter(program, GL_LINK_STATUS));
}

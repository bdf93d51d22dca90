#include "tests/support/program.h"

static void attach(GLuint program, GLenum type, const char *text)
{
    if (!text)
        return;
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    GLint compiled = 0;
    char log[512] = "";
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    expect(compiled, "a shader did not compile: %s", log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint new_program(const char *vertex, const char *geometry, const char *fragment)
{
    GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex);
    attach(program, GL_GEOMETRY_SHADER, geometry);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    return program;
}

void link_and_use(GLuint program)
{
    glLinkProgram(program);
    GLint linked = 0;
    char log[512] = "";
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    expect(linked, "the program did not link: %s", log);
    glUseProgram(program);
}

GLuint use_program(const char *vertex, const char *fragment)
{
    GLuint program = new_program(vertex, NULL, fragment);
    link_and_use(program);
    return program;
}

GLint location_of(const char *name)
{
    GLint program = 0;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    GLint location = glGetUniformLocation((GLuint)program, name);
    expect(location >= 0, "there is no uniform %s", name);
    return location;
}

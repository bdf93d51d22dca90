/* Each allocation of a frame with shaders, or with the newer formats, may fail. The frame is then
 * right or has GL_OUT_OF_MEMORY, and the next one is right. */
#include "tests/support/canvas.h"
#include "tests/support/faults.h"

#include <string.h>

enum { SIZE = 16 };

static const float corners[] = {-1, -1, 3, -1, -1, 3};

static void attach(GLuint program, GLenum type, const char *text)
{
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 2, (const char *[]){"#version 330\n", text}, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static void bind_new_buffer(GLenum target, const void *data, GLsizeiptr size)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBufferBase(target, 0, buffer);
    glBufferData(target, size, data, GL_STATIC_DRAW);
}

static void draw_with_a_program(void)
{
    GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, "in vec4 p; void main() { gl_Position = p; }");
    attach(program, GL_GEOMETRY_SHADER,
           "layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; out vec2 v;"
           "void main() { for (int i = 0; i < 3; i++) {"
           "    gl_Position = gl_in[i].gl_Position; v = gl_Position.xy; EmitVertex(); } }");
    attach(
        program, GL_FRAGMENT_SHADER,
        "uniform B { vec4 rows[2]; }; uniform sampler2D t; uniform float u; in vec2 v; out vec4 c;"
        "void main() { c = rows[int(v.x > 9.0)] * u + texture(t, v); }");
    glBindAttribLocation(program, 0, "p");
    glBindFragDataLocation(program, 0, "c");
    glTransformFeedbackVaryings(program, 1, (const char *[]){"v"}, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
    glUniform1f(glGetUniformLocation(program, "u"), 0.5F);
    bind_new_buffer(GL_UNIFORM_BUFFER, (float[8]){0, 2, 0, 0}, 8 * sizeof(float));
    bind_new_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, NULL, 100);

    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corners);
    glEnableVertexAttribArray(0);
    glBeginTransformFeedback(GL_TRIANGLES);
    glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 2);
    glEndTransformFeedback();
    glDeleteProgram(program);
    glUseProgram(0);
}

static void draw_with_assembly(void)
{
    static const char *const texts[] = {"!!ARBvp1.0 MOV result.position, vertex.position; END",
                                        "!!ARBfp1.0 MOV result.color, program.local[3]; END"};
    for (int i = 0; i < 2; i++) {
        GLenum target = i ? GL_FRAGMENT_PROGRAM_ARB : GL_VERTEX_PROGRAM_ARB;
        glBindProgramARB(target, 1 + i);
        glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(texts[i]),
                           texts[i]);
        glProgramLocalParameter4fARB(target, 3, 0, 1, 0, 1);
        glEnable(target);
    }
    glRectf(-1, -1, 1, 1);
}

static void draw_with_formats(void)
{
    static const GLubyte green_block[8] = {0xE0, 0x07};
    GLuint framebuffers[2] = {0}, renderbuffer = 0, textures[2] = {0};
    glGenFramebuffers(2, framebuffers);
    glGenRenderbuffers(1, &renderbuffer);
    glGenTextures(2, textures);

    /* A compressed texture is drawn into samples of floats, which are resolved into a layer. */
    glBindTexture(GL_TEXTURE_2D, textures[0]);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, 8,
                           green_block);
    glGenerateMipmap(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_2D);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA16F, SIZE, SIZE);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[0]);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    glRectf(-1, -1, 1, 1);

    glBindTexture(GL_TEXTURE_2D_ARRAY, textures[1]);
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 2, GL_RGBA16F, SIZE, SIZE, 2);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffers[1]);
    glFramebufferTextureLayer(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, textures[1], 0, 1);
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffers[1]);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void (*const frames[])(void) = {draw_with_a_program, draw_with_assembly, draw_with_formats};

TEST_EACH(each_allocation_of_a_frame_with_shaders_or_formats_may_fail, COUNT_OF(frames))
{
    long count = 0;
    for (bool failed = true; failed; count++) {
        struct canvas *canvas = canvas_open_with(&full_config, SIZE, SIZE, NULL);
        fail_allocation_after(count);
        frames[_i]();
        glFinish();
        failed = stop_failing_allocations();
        GLenum error = glGetError();
        expect(error == GL_NO_ERROR ? count_pixels(GREEN) == SIZE * SIZE
                                    : failed && error == GL_OUT_OF_MEMORY,
               "allocation %ld failed, and the error is 0x%X", count, error);

        glClear(GL_COLOR_BUFFER_BIT);
        frames[_i]();
        expect(glGetError() == GL_NO_ERROR && count_pixels(GREEN) == SIZE * SIZE,
               "the frame after allocation %ld failed is wrong", count);
        canvas_close(canvas);
    }
    ck_assert_int_gt(count, 8);
}

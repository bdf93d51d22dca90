/* Uniforms, in the default block and in buffers. */
#include "tests/support/canvas.h"
#include "tests/support/program.h"

#include <string.h>

static const GLfloat colors[][4] = {{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}, {1, 1, 1, 1}};

static void draw_at(int x)
{
    glRecti(x, 0, x + 1, 1);
}

TEST(each_draw_and_each_list_keeps_the_uniforms_of_its_time)
{
    canvas_open(3, 1);
    use_program(NULL, "uniform vec4 c; void main() { gl_FragColor = c; }");
    GLfloat listed[] = {0, 0, 1, 1};
    glNewList(1, GL_COMPILE);
    glUniform4fv(location_of("c"), 1, listed);
    glEndList();
    listed[0] = 1;
    for (int x = 0; x < 2; x++) {
        glUniform4fv(location_of("c"), 1, colors[x]);
        draw_at(x);
    }
    glCallList(1);
    draw_at(2);
    expect_pixel(0, 0, RED);
    expect_pixel(1, 0, GREEN);
    expect_pixel(2, 0, BLUE);
}

TEST(a_shader_sees_the_fixed_state_change)
{
    canvas_open(2, 1);
    use_program(NULL, "void main() { gl_FragColor = gl_Fog.color; }");
    for (int x = 0; x < 2; x++) {
        glFogfv(GL_FOG_COLOR, colors[x]);
        draw_at(x);
    }
    expect_pixel(0, 0, RED);
    expect_pixel(1, 0, GREEN);
}

TEST(a_uniform_takes_only_the_forms_of_its_type)
{
    canvas_open(1, 1);
    GLuint program =
        use_program(NULL, "#version 130\nuniform bvec2 b; uniform uint u; uniform mat2x3 m[2];"
                          "void main() { gl_FragColor = vec4(b, u, m[0][0].x + m[1][0].x); }");
    expect_gives(GL_INVALID_OPERATION, glUniform1i(location_of("u"), 1));
    expect_gives(GL_INVALID_OPERATION, glUniform1uiv(location_of("u"), 2, (GLuint[]){1, 2}));
    expect_gives(GL_INVALID_OPERATION, glUniform3f(location_of("b"), 1, 1, 1));
    expect_gives(GL_NO_ERROR, glUniform1f(-1, 0));

    glUniform2f(location_of("b"), -0.0F, 0.25F);
    glUniform1ui(location_of("u"), 0xFFFFFFFE);
    glUniformMatrix2x3fv(location_of("m[1]"), 9, GL_TRUE, (GLfloat[]){1, 2, 3, 4, 5, 6});
    GLuint words[2];
    glGetUniformuiv(program, location_of("b"), words);
    ck_assert(words[0] == 0 && words[1] == 1);
    glGetUniformuiv(program, location_of("u"), words);
    ck_assert_uint_eq(words[0], 0xFFFFFFFE);
    GLfloat columns[6];
    glGetUniformfv(program, location_of("m[1]"), columns);
    for (int i = 0; i < 6; i++)
        ck_assert_float_eq(columns[i], ((GLfloat[]){1, 3, 5, 2, 4, 6})[i]);
    expect_gives(GL_INVALID_OPERATION, glGetnUniformfvARB(program, location_of("m"), 23, columns));
}

/* The first is read once for a draw, and the second by each fragment. */
static const char *const block_readers[] = {
    "#version 140\nuniform B { vec4 c[1]; }; out vec4 o; void main() { o = c[0]; }",
    "#version 140\nuniform B { vec4 c[2]; }; out vec4 o; void main() { o = c[int(gl_FragCoord.y)]; "
    "}"};

TEST_EACH(each_draw_keeps_what_its_uniform_buffer_held, COUNT_OF(block_readers))
{
    canvas_open(6, 1);
    GLuint program = use_program(NULL, block_readers[_i]);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "B"), 5);
    glBindBufferBase(GL_UNIFORM_BUFFER, 5, 1);
    glBufferData(GL_UNIFORM_BUFFER, sizeof colors, colors, GL_DYNAMIC_DRAW);
    draw_at(0);
    glBindBufferRange(GL_UNIFORM_BUFFER, 5, 1, sizeof *colors, 2 * sizeof *colors);
    draw_at(1);
    glBufferSubData(GL_UNIFORM_BUFFER, sizeof *colors, sizeof *colors, colors[2]);
    draw_at(2);
    memcpy(glMapBufferRange(GL_UNIFORM_BUFFER, sizeof *colors, sizeof *colors,
                            GL_MAP_WRITE_BIT | GL_MAP_UNSYNCHRONIZED_BIT),
           colors[3], sizeof *colors);
    glUnmapBuffer(GL_UNIFORM_BUFFER);
    draw_at(3);
    glBindBufferRange(GL_UNIFORM_BUFFER, 6, 1, 0, sizeof colors);
    glUniformBlockBinding(program, 0, 6);
    draw_at(4);
    glFinish();
    draw_at(5);
    expect_no_error();
    for (int x = 0; x < 6; x++)
        expect_pixel(x, 0, ((uint32_t[]){RED, GREEN, BLUE, WHITE, RED, RED})[x]);
}

TEST_EACH(what_a_uniform_buffer_lacks_reads_as_zero, COUNT_OF(block_readers))
{
    canvas_open(3, 1);
    glRecti(0, 0, 3, 1);
    use_program(NULL, block_readers[_i]);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, 1);
    glBufferData(GL_UNIFORM_BUFFER, 2 * sizeof(GLfloat), colors[3], GL_STATIC_DRAW);
    draw_at(0);
    glBindBufferRange(GL_UNIFORM_BUFFER, 0, 1, 1 << 20, 64);
    draw_at(1);
    glDeleteBuffers(1, (GLuint[]){1});
    draw_at(2);
    expect_pixel(0, 0, 0x00FFFF00);
    expect_rect(1, 0, 2, 1, 0);
}

TEST(a_block_reports_the_layout_of_std140)
{
    canvas_open(1, 1);
    GLuint program =
        use_program(NULL, "#version 140\nlayout(std140) uniform B { float f; vec3 v; float a[2]; };"
                          "out vec4 o; void main() { o = vec4(v, f + a[1]); }");
    GLuint indices[4];
    glGetUniformIndices(program, 4, (const char *[]){"f", "v", "a[0]", "a[1]"}, indices);
    ck_assert_uint_eq(indices[3], GL_INVALID_INDEX);
    GLint offsets[4], size;
    glGetActiveUniformsiv(program, 3, indices, GL_UNIFORM_OFFSET, offsets);
    ck_assert(offsets[0] == 0 && offsets[1] == 16 && offsets[2] == 32);
    glGetActiveUniformBlockiv(program, 0, GL_UNIFORM_BLOCK_DATA_SIZE, &size);
    ck_assert_int_eq(size, 64);
    ck_assert_int_eq(glGetUniformLocation(program, "f"), -1);
    expect_gives(GL_INVALID_VALUE,
                 glGetActiveUniformsiv(program, 4, indices, GL_UNIFORM_TYPE, offsets));
    expect_gives(GL_INVALID_VALUE, glUniformBlockBinding(program, 1, 0));
    expect_gives(GL_INVALID_VALUE, glBindBufferRange(GL_UNIFORM_BUFFER, 0, 1, 4, 16));
}

TEST(an_empty_fog_range_has_a_huge_scale)
{
    canvas_open(1, 1);
    glFogf(GL_FOG_END, 0);
    use_program(NULL, "void main() { gl_FragColor = vec4(0, 1e-9, 0, 1) * gl_Fog.scale; }");
    draw_at(0);
    expect_pixel(0, 0, GREEN);
}

TEST(a_fetch_reaches_mipmaps_that_the_filter_does_not_use)
{
    canvas_open(1, 1);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 2, 0, GL_RGBA, GL_FLOAT, colors);
    glTexImage1D(GL_TEXTURE_1D, 1, GL_RGBA, 1, 0, GL_RGBA, GL_FLOAT, colors[2]);
    use_program(
        NULL,
        "#version 130\nuniform sampler1D s; void main() { gl_FragColor = texelFetch(s, 0, 1); }");
    draw_at(0);
    expect_pixel(0, 0, BLUE);
}

/* Buffer objects (section 2.9). */
#include "tests/core/api/texture/support.h"
#include "tests/support/faults.h"

#include <string.h>

static GLuint new_buffer(GLenum target, GLsizeiptr size, const void *data)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, data, GL_DYNAMIC_DRAW);
    return buffer;
}

TEST(a_buffer_holds_what_was_written_and_zeros_elsewhere)
{
    char bytes[6];
    canvas_open(4, 4);
    new_buffer(GL_ARRAY_BUFFER, 6, "abcdef");
    glBufferData(GL_ARRAY_BUFFER, 6, NULL, GL_STREAM_READ);
    glBufferSubData(GL_ARRAY_BUFFER, 1, 2, "xy");
    ((char *)glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY))[5] = 'z';
    ck_assert(buffer_parameter(GL_BUFFER_MAPPED) &&
              buffer_parameter(GL_BUFFER_ACCESS) == GL_WRITE_ONLY);
    ck_assert(glUnmapBuffer(GL_ARRAY_BUFFER));
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, 6, bytes);
    ck_assert_mem_eq(bytes, "\0xy\0\0z", 6);
    ck_assert(buffer_parameter(GL_BUFFER_SIZE) == 6 &&
              buffer_parameter(GL_BUFFER_USAGE) == GL_STREAM_READ);
    expect_no_error();
}

TEST(misuse_of_a_buffer_gives_its_error_and_loses_nothing)
{
    GLenum target = GL_ARRAY_BUFFER;
    char bytes[4];
    canvas_open(4, 4);
    expect_gives(GL_INVALID_OPERATION, glBufferData(target, 4, NULL, GL_STATIC_DRAW));
    expect_gives(GL_INVALID_ENUM, glBindBuffer(GL_TEXTURE_2D, 1));
    new_buffer(target, 4, "abcd");
    expect_gives(GL_INVALID_VALUE, glBufferData(target, -1, NULL, GL_STATIC_DRAW));
    expect_gives(GL_INVALID_ENUM, glBufferData(target, 4, NULL, GL_STREAM_COPY + 1));
    expect_gives(GL_OUT_OF_MEMORY, glBufferData(target, PTRDIFF_MAX, NULL, GL_STATIC_DRAW));
    expect_gives(GL_INVALID_VALUE, glBufferSubData(target, 3, 2, "xx"));
    expect_gives(GL_INVALID_VALUE, glBufferSubData(target, -1, 2, "xx"));
    expect_gives(GL_INVALID_VALUE, glGetBufferSubData(target, 2, PTRDIFF_MAX, bytes));
    expect_gives(GL_INVALID_OPERATION, glUnmapBuffer(target));

    void *mapped = glMapBuffer(target, GL_READ_ONLY), *reported;
    glGetBufferPointerv(target, GL_BUFFER_MAP_POINTER, &reported);
    ck_assert_ptr_eq(mapped, reported);
    expect_gives(GL_INVALID_OPERATION, glMapBuffer(target, GL_READ_ONLY));
    expect_gives(GL_INVALID_OPERATION, glBufferSubData(target, 0, 1, "x"));
    expect_gives(GL_INVALID_OPERATION, glGetBufferSubData(target, 0, 1, bytes));
    ck_assert_mem_eq(mapped, "abcd", 4);
}

static void draw_point_from_buffer(void)
{
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_POINTS, 0, 1);
}

/* The smaller store is copied when it changes, and the larger has the scene rendered. */
TEST_EACH(a_draw_keeps_the_contents_that_it_was_given, 2)
{
    static float point[1 << 16] = {0.5F, 0.5F};
    GLsizeiptr size = _i ? sizeof point : 64;
    canvas_open(4, 1);
    GLuint buffer = new_buffer(GL_ARRAY_BUFFER, size, point);
    draw_point_from_buffer();
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof(float), (float[]){1.5F});
    draw_point_from_buffer();
    *(float *)glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE) += 1;
    glUnmapBuffer(GL_ARRAY_BUFFER);
    draw_point_from_buffer();
    point[0] = 3.5F;
    glBufferData(GL_ARRAY_BUFFER, size, point, GL_STATIC_DRAW);
    draw_point_from_buffer();
    glDeleteBuffers(1, &buffer);
    expect_rect(0, 0, 4, 1, WHITE);
}

TEST(a_mapped_buffer_is_not_drawn_from_and_stays_where_it_is)
{
    canvas_open(4, 1);
    new_buffer(GL_ARRAY_BUFFER, 2 * sizeof(float), (float[]){0.5F, 0.5F});
    draw_point_from_buffer();
    float *point = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
    point[0] = 1.5F;
    expect_gives(GL_INVALID_OPERATION, draw_point_from_buffer());
    glFinish();
    point[0] = 2.5F;
    glUnmapBuffer(GL_ARRAY_BUFFER);
    draw_point_from_buffer();
    for (int x = 0; x < 4; x++)
        expect_pixel(x, 0, x % 2 ? 0 : WHITE);
}

TEST(deleting_a_buffer_unbinds_it_for_good)
{
    canvas_open(4, 4);
    GLuint doomed = new_buffer(GL_ARRAY_BUFFER, 8, NULL);
    GLuint kept = new_buffer(GL_PIXEL_PACK_BUFFER, 8, NULL);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, doomed);
    glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
    glDeleteBuffers(1, &doomed);
    ck_assert(!integer(GL_PIXEL_PACK_BUFFER_BINDING) && !integer(GL_VERTEX_ARRAY_BUFFER_BINDING));
    glPopClientAttrib();
    ck_assert(!glIsBuffer(doomed) && !integer(GL_ARRAY_BUFFER_BINDING));
    ck_assert_int_eq(integer(GL_PIXEL_PACK_BUFFER_BINDING), kept);
    expect_no_error();
}

TEST(texture_images_pass_through_pixel_buffers)
{
    uint32_t words[] = {RED, GREEN, BLUE};
    canvas_open(4, 4);
    GLuint buffer = new_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof words, words);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 2, 0, WORDS, (void *)4);
    expect_gives(GL_INVALID_OPERATION,
                 glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 3, 0, WORDS, (void *)4));
    glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
    glGetTexImage(GL_TEXTURE_1D, 0, WORDS, NULL);
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof words, words);
    ck_assert(words[0] == GREEN && words[1] == BLUE && words[2] == BLUE);
}

TEST(a_failed_allocation_leaves_the_old_contents)
{
    canvas_open(4, 4);
    new_buffer(GL_ARRAY_BUFFER, 4, "abcd");
    fail_all_allocations();
    expect_gives(GL_OUT_OF_MEMORY, glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STATIC_DRAW));
    expect_gives(GL_OUT_OF_MEMORY, glBindBuffer(GL_ARRAY_BUFFER, 9));
    stop_failing_allocations();
    ck_assert_mem_eq(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY), "abcd", 4);
}

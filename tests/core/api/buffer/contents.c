/* ARB_copy_buffer, ARB_map_buffer_range, ARB_map_buffer_alignment and ARB_invalidate_subdata. */
#include "tests/core/api/texture/support.h"
#include "tests/core/geometry/probe.h"
#include "tests/support/faults.h"

#include <string.h>

enum {
    TARGET = GL_ARRAY_BUFFER,
    READ = GL_MAP_READ_BIT,
    WRITE = GL_MAP_WRITE_BIT,
    UNSYNCHRONIZED = GL_MAP_UNSYNCHRONIZED_BIT,
    LARGE = 1 << 16, /* Too large to be copied for a write. */
};

static void open_with_buffer(GLsizeiptr size, const void *data)
{
    canvas_open(8, 8);
    glBindBuffer(TARGET, 1);
    glBufferData(TARGET, size, data, GL_STREAM_DRAW);
}

TEST(bytes_are_copied_between_buffers_and_within_one)
{
    char bytes[8];
    open_with_buffer(8, "abcdefgh");
    glBindBuffer(GL_COPY_READ_BUFFER, 2);
    glBufferData(GL_COPY_READ_BUFFER, 3, "xyz", GL_STATIC_COPY);
    ck_assert_int_eq(integer(GL_COPY_READ_BUFFER), 2);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, TARGET, 1, 6, 2);
    glCopyBufferSubData(TARGET, TARGET, 3, 0, 3);
    expect_no_error();
    expect_gives(GL_INVALID_VALUE, glCopyBufferSubData(TARGET, TARGET, 2, 0, 3));
    expect_gives(GL_INVALID_VALUE, glCopyBufferSubData(GL_COPY_READ_BUFFER, TARGET, 1, 0, 3));
    expect_gives(GL_INVALID_VALUE, glCopyBufferSubData(GL_COPY_READ_BUFFER, TARGET, 0, 7, 2));
    expect_gives(GL_INVALID_VALUE, glCopyBufferSubData(GL_COPY_READ_BUFFER, TARGET, 0, 0, -1));
    expect_gives(GL_INVALID_OPERATION, glCopyBufferSubData(GL_COPY_WRITE_BUFFER, TARGET, 0, 0, 1));
    glMapBuffer(GL_COPY_READ_BUFFER, GL_READ_ONLY);
    expect_gives(GL_INVALID_OPERATION, glCopyBufferSubData(GL_COPY_READ_BUFFER, TARGET, 0, 0, 1));
    glGetBufferSubData(TARGET, 0, 8, bytes);
    ck_assert_mem_eq(bytes, "defdefyz", 8);
}

TEST(a_mapped_range_is_aligned_as_its_offset_is_and_is_reported)
{
    void *reported;
    open_with_buffer(8, "abcdefgh");
    char *mapped = glMapBufferRange(TARGET, 3, 2, READ | WRITE | GL_MAP_FLUSH_EXPLICIT_BIT);
    ck_assert_mem_eq(mapped, "de", 2);
    ck_assert_int_ge(integer(GL_MIN_MAP_BUFFER_ALIGNMENT), 64);
    ck_assert_int_eq((uintptr_t)mapped % integer(GL_MIN_MAP_BUFFER_ALIGNMENT), 3);
    glGetBufferPointerv(TARGET, GL_BUFFER_MAP_POINTER, &reported);
    ck_assert_ptr_eq(reported, mapped);
    ck_assert(buffer_parameter(GL_BUFFER_MAP_OFFSET) == 3 &&
              buffer_parameter(GL_BUFFER_MAP_LENGTH) == 2);
    ck_assert(buffer_parameter(GL_BUFFER_ACCESS) == GL_READ_WRITE &&
              buffer_parameter(GL_BUFFER_ACCESS_FLAGS) == 0x13);
    expect_gives(GL_NO_ERROR, glFlushMappedBufferRange(TARGET, 1, 1));
    expect_gives(GL_INVALID_VALUE, glFlushMappedBufferRange(TARGET, 1, 2));
    expect_gives(GL_NO_ERROR, glInvalidateBufferSubData(1, 5, 3));
    expect_gives(GL_INVALID_OPERATION, glInvalidateBufferSubData(1, 4, 3));
    expect_gives(GL_INVALID_OPERATION, glInvalidateBufferData(1));
    glUnmapBuffer(TARGET);
    ck_assert(buffer_parameter(GL_BUFFER_MAP_LENGTH) == 0 &&
              buffer_parameter(GL_BUFFER_ACCESS_FLAGS) == 0);
}

TEST(bad_ranges_and_access_give_their_errors)
{
    open_with_buffer(8, NULL);
    expect_gives(GL_INVALID_VALUE, glMapBufferRange(TARGET, -1, 2, READ));
    expect_gives(GL_INVALID_VALUE, glMapBufferRange(TARGET, 7, 2, READ));
    expect_gives(GL_INVALID_VALUE, glMapBufferRange(TARGET, 0, 2, READ | 0x40));
    expect_gives(GL_INVALID_OPERATION, glMapBufferRange(TARGET, 0, 0, READ));
    expect_gives(GL_INVALID_OPERATION, glMapBufferRange(TARGET, 0, 2, UNSYNCHRONIZED));
    expect_gives(GL_INVALID_OPERATION, glMapBufferRange(TARGET, 0, 2, READ | UNSYNCHRONIZED));
    expect_gives(GL_INVALID_OPERATION,
                 glMapBufferRange(TARGET, 0, 2, READ | GL_MAP_FLUSH_EXPLICIT_BIT));
    expect_gives(GL_INVALID_VALUE, glInvalidateBufferSubData(1, 7, 2));
    expect_gives(GL_INVALID_VALUE, glInvalidateBufferData(2));
    glMapBufferRange(TARGET, 0, 2, WRITE);
    expect_gives(GL_INVALID_OPERATION, glFlushMappedBufferRange(TARGET, 0, 1));
    expect_gives(GL_INVALID_OPERATION, glMapBufferRange(TARGET, 4, 2, WRITE));
}

enum way { SUB_DATA, COPY, MAP, MAP_AFRESH, MAP_AFTER_INVALIDATING, MAP_AFTER_FENCE, WAYS };

static void write_point(enum way way, const float point[2])
{
    GLbitfield access = way == MAP ? WRITE : WRITE | UNSYNCHRONIZED;
    if (way == SUB_DATA) {
        glBufferSubData(TARGET, 0, 8, point);
    } else if (way == COPY) {
        glBindBuffer(GL_COPY_READ_BUFFER, 2);
        glBufferData(GL_COPY_READ_BUFFER, 8, point, GL_STREAM_COPY);
        glCopyBufferSubData(GL_COPY_READ_BUFFER, TARGET, 0, 0, 8);
    } else {
        if (way == MAP_AFTER_INVALIDATING)
            glInvalidateBufferData(1);
        if (way == MAP_AFTER_FENCE)
            glClientWaitSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), 1, GL_TIMEOUT_IGNORED);
        access |= way == MAP_AFRESH ? GL_MAP_INVALIDATE_BUFFER_BIT : 0;
        memcpy(glMapBufferRange(TARGET, 0, 8, access), point, 8);
        glUnmapBuffer(TARGET);
    }
}

TEST_EACH(a_draw_keeps_what_its_buffer_held_however_that_is_written_next, 2 * WAYS)
{
    open_with_buffer(_i < WAYS ? 64 : LARGE, NULL);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int i = 0; i < 8; i++) {
        write_point(_i % WAYS, (const float[]){(float)i + 0.5F, 0.5F});
        glDrawArrays(GL_POINTS, 0, 1);
    }
    expect_no_error();
    ck_assert(_i % WAYS == MAP_AFTER_FENCE || canvas_current()->written[TS_BACK].x1 == 0);
    expect_rect(0, 0, 8, 1, WHITE);
}

enum { SLOTS = 2600, STEPS = 150 };

/* Writes and draws at random in one buffer, mostly just after the last write, as programs stream.
 * With `finishes`, nothing is ever pending. */
static void stream(bool finishes)
{
    static float points[SLOTS][3];
    random_seed(1);
    glClear(GL_COLOR_BUFFER_BIT);
    glBufferData(TARGET, sizeof points, NULL, GL_STREAM_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, LARGE, NULL, GL_STREAM_DRAW);
    for (int step = 0, first = 0; step < STEPS; step++) {
        int count = random_int(1, step % 25 ? 12 : 2400);
        if (first + count > SLOTS || random_int(0, 3) == 0)
            first = random_int(0, 1) ? random_int(0, SLOTS - count)
                                     : ts_clamp(first - 5, 0, SLOTS - count);
        GLushort indices[SLOTS];
        for (int i = 0; i < count; i++) {
            points[i][0] = random_float(0, 64);
            points[i][1] = random_float(0, 64);
            indices[i] = random_int(0, count - 1);
        }
        glBufferSubData(TARGET, first * sizeof *points, count * sizeof *points, points);
        glColor3ub(random_bits(), random_bits(), random_bits());
        uintptr_t offset = 2 * (uintptr_t)random_int(0, 40);
        if (random_int(0, 2)) {
            glDrawArrays(GL_POINTS, first, count);
        } else {
            glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, offset, count * sizeof *indices, indices);
            glDrawElementsBaseVertex(GL_POINTS, count, GL_UNSIGNED_SHORT, (void *)offset, first);
        }
        first += count;
        if (finishes)
            glFinish();
    }
}

TEST(streaming_through_a_buffer_draws_what_finishing_after_each_draw_does)
{
    canvas_open(SIZE, SIZE);
    glBindBuffer(TARGET, 1);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_COLOR_LOGIC_OP); /* So that every point shows. */
    glLogicOp(GL_XOR);
    stream(true);
    remember_picture();
    stream(false);
    expect_same_picture();
    expect_no_error();
}

static void draw_point(void)
{
    glBindBuffer(TARGET, 1);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_POINTS, 0, 1);
}

static pthread_barrier_t turn;

static void *draw_and_wait(void *canvas)
{
    canvas_make_current(canvas);
    draw_point();
    pthread_barrier_wait(&turn);
    pthread_barrier_wait(&turn);
    expect_pixel(0, 0, WHITE);
    canvas_make_current(NULL);
    return NULL;
}

TEST_EACH(a_buffer_that_the_scene_of_another_context_reads_is_not_written_in_place, 2)
{
    open_with_buffer(LARGE, NULL);
    write_point(SUB_DATA, (const float[]){0.5F, 0.5F});
    struct canvas *other = canvas_current();
    canvas_open_with(&full_config, 8, 8, other);
    pthread_t thread;
    pthread_barrier_init(&turn, NULL, 2);
    pthread_create(&thread, NULL, draw_and_wait, other);
    pthread_barrier_wait(&turn);
    glBindBuffer(TARGET, 1);
    if (_i)
        draw_point();
    write_point(SUB_DATA, (const float[]){1.5F, 0.5F});
    pthread_barrier_wait(&turn);
    pthread_join(thread, NULL);
    canvas_close(other);
}

TEST(a_mapping_that_finds_no_memory_leaves_the_buffer_unmapped_and_whole)
{
    float point[2] = {0.5F, 0.5F};
    open_with_buffer(8, point);
    draw_point();
    fail_all_allocations();
    expect(!glMapBufferRange(TARGET, 0, 4, WRITE), "the buffer was mapped");
    stop_failing_allocations();
    expect_error(GL_OUT_OF_MEMORY);
    const float *kept = glMapBufferRange(TARGET, 0, 8, READ);
    ck_assert(kept[0] == point[0] && kept[1] == point[1]);
}

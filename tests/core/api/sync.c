/* Fences (ARB_sync). */
#include "tests/core/api/texture/support.h"
#include "tests/support/faults.h"

static GLsync new_fence(void)
{
    return glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
}

static GLint property(GLsync sync, GLenum pname)
{
    GLint value = -1;
    GLsizei length = 0;
    glGetSynciv(sync, pname, 1, &length, &value);
    return length == 1 ? value : -1;
}

TEST(a_fence_has_its_properties_until_it_is_deleted)
{
    canvas_open(4, 4);
    GLsync sync = new_fence();
    ck_assert(glIsSync(sync) && new_fence() != sync);
    ck_assert_int_eq(property(sync, GL_OBJECT_TYPE), GL_SYNC_FENCE);
    ck_assert_int_eq(property(sync, GL_SYNC_CONDITION), GL_SYNC_GPU_COMMANDS_COMPLETE);
    ck_assert_int_eq(property(sync, GL_SYNC_FLAGS), 0);
    glFinish();
    ck_assert_int_eq(property(sync, GL_SYNC_STATUS), GL_SIGNALED);
    ck_assert_int_eq(glClientWaitSync(sync, 0, 0), GL_ALREADY_SIGNALED);
    glDeleteSync(sync);
    expect_gives(GL_NO_ERROR, glDeleteSync(NULL));
    ck_assert(!glIsSync(sync));
    expect_gives(GL_INVALID_VALUE, glDeleteSync(sync));
}

TEST(bad_syncs_and_arguments_give_their_errors)
{
    canvas_open(4, 4);
    fail_all_allocations();
    expect(!new_fence(), "there is a fence with no memory");
    stop_failing_allocations();
    expect_error(GL_OUT_OF_MEMORY);
    GLsync sync = new_fence(), wild = (GLsync)((uintptr_t)sync | ~(UINTPTR_MAX >> 1));
    expect_gives(GL_INVALID_ENUM, glFenceSync(GL_SIGNALED, 0));
    expect_gives(GL_INVALID_VALUE, glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 1));
    ck_assert_int_eq(glClientWaitSync(sync, 2, 0), GL_WAIT_FAILED);
    expect_error(GL_INVALID_VALUE);
    ck_assert_int_eq(glClientWaitSync(wild, 0, 0), GL_WAIT_FAILED);
    expect_error(GL_INVALID_VALUE);
    expect_gives(GL_INVALID_VALUE, glWaitSync(sync, 0, 0));
    expect_gives(GL_INVALID_VALUE, glWaitSync(sync, 1, GL_TIMEOUT_IGNORED));
    expect_gives(GL_INVALID_ENUM, property(sync, GL_SYNC_FENCE));
    expect_gives(GL_INVALID_VALUE, glGetSynciv(sync, GL_SYNC_FLAGS, -1, NULL, NULL));
    expect_gives(GL_NO_ERROR, glGetSynciv(sync, GL_SYNC_FLAGS, 0, NULL, NULL));
}

struct consumer {
    struct canvas *canvas;
    GLsync sync;
    uint32_t texel;
};

static void *read_after_fence(void *data)
{
    struct consumer *consumer = data;
    canvas_make_current(consumer->canvas);
    glWaitSync(consumer->sync, 0, GL_TIMEOUT_IGNORED);
    glBindTexture(GL_TEXTURE_2D, 1);
    glGetTexImage(GL_TEXTURE_2D, 0, WORDS, &consumer->texel);
    glDeleteSync(consumer->sync);
    canvas_make_current(NULL);
    return NULL;
}

TEST(another_thread_sees_what_was_drawn_before_a_fence_with_no_flush)
{
    struct consumer consumer = {.canvas = canvas_open(4, 4)};
    canvas_open_with(&full_config, 4, 4, consumer.canvas);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, WORDS, NULL);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glRecti(-1, -1, 1, 1);
    consumer.sync = new_fence();
    pthread_t thread;
    pthread_create(&thread, NULL, read_after_fence, &consumer);
    pthread_join(thread, NULL);
    ck_assert_uint_eq(consumer.texel, WHITE);
    ck_assert(!glIsSync(consumer.sync));
    canvas_close(consumer.canvas);
}

TEST(state_converts_to_64_bit_integers)
{
    GLint64 values[4];
    canvas_open(4, 4);
    glGetInteger64v(GL_VIEWPORT, values);
    ck_assert_mem_eq(values, ((GLint64[]){0, 0, 4, 4}), sizeof values);
    glFogf(GL_FOG_START, -0x1p40F);
    glFogf(GL_FOG_END, 1e30F);
    glGetInteger64v(GL_FOG_START, &values[0]);
    glGetInteger64v(GL_FOG_END, &values[1]);
    ck_assert(values[0] == -(1LL << 40) && values[1] == INT64_MAX);
}

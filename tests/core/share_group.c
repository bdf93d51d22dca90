/* Contexts of one share group, each on a thread of its own (OpenGL 3.3, appendix D). Most of what
 * could go wrong here shows only under ThreadSanitizer. */
#define GL_GLEXT_PROTOTYPES
#include "core/context/context.h"
#include "tests/core/rich_frame.h"
#include "tests/support/program.h"

#include <semaphore.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 3, ROUNDS = 60, PIXELS = RICH_FRAME_WIDTH * RICH_FRAME_HEIGHT };

struct sharer {
    struct canvas *canvas;
    int number;
    void (*work)(int number);
};

static void *run_sharer(void *data)
{
    const struct sharer *sharer = data;
    canvas_make_current(sharer->canvas);
    sharer->work(sharer->number);
    expect_no_error();
    canvas_close(sharer->canvas);
    return NULL;
}

/* Each thread has a new context that shares with the current one, and destroys it at its end. */
static void run_sharers(void (*work)(int number))
{
    struct canvas *first = canvas_current();
    struct sharer sharers[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        sharers[i] = (struct sharer){open_sharing(first), i, work};
    canvas_make_current(first);
    for (int i = 0; i < THREADS; i++)
        expect(pthread_create(&threads[i], NULL, run_sharer, &sharers[i]) == 0, "no thread");
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
}

/* ---- Classic objects */

static void draw_own_frames(int number)
{
    for (int i = 0; i < 30; i++)
        expect(draws_reference(1 + number), "frame %d is wrong", i);
}

TEST(each_thread_draws_with_objects_of_its_own)
{
    draw_reference();
    open_sharing(NULL);
    run_sharers(draw_own_frames);
}

/* Every version of the common list draws one opaque colour over all of the window. */
static void fight_over_a_list(int number)
{
    enum { COMMON = 100 };
    use_window_coordinates(RICH_FRAME_WIDTH, RICH_FRAME_HEIGHT);
    for (int i = 0; i < 300; i++) {
        glDeleteLists(COMMON, i % 2);
        glNewList(COMMON, GL_COMPILE);
        glColor3ub(number, i % 256, 1);
        glRecti(0, 0, RICH_FRAME_WIDTH / 2, RICH_FRAME_HEIGHT);
        glTranslatef(0, 0, 0);
        glRecti(RICH_FRAME_WIDTH / 2, 0, RICH_FRAME_WIDTH, RICH_FRAME_HEIGHT);
        glEndList();
        for (int call = 0; call < 5; call++)
            glCallList(COMMON);
        expect(pixel_at(0, 0) == pixel_at(RICH_FRAME_WIDTH - 1, RICH_FRAME_HEIGHT - 1),
               "two versions of the list were mixed");
    }
    expect(pixel_at(0, 0) != 0, "the list was never played");
}

TEST(a_list_that_others_replace_is_played_whole)
{
    open_sharing(NULL);
    run_sharers(fight_over_a_list);
}

/* ---- Programs, buffers and syncs */

enum { CORNERS = 1, BLOCK, TEXTURE }; /* Names */

static const float corners[] = {-1, -1, 3, -1, -1, 3};
static GLuint program;

/* The program draws red from a uniform, green from a block and blue from a texture. */
static void create_common_objects(void)
{
    open_sharing(NULL);
    program = use_program("#version 140\nin vec4 p; void main() { gl_Position = p; }",
                          "#version 140\nuniform float red; uniform B { float green; };"
                          "uniform sampler2D t; out vec4 color;"
                          "void main() { color = vec4(red, green, texture(t, vec2(0)).b, 1); }");
    glUseProgram(0);
    glBindBuffer(GL_ARRAY_BUFFER, CORNERS);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glBindBuffer(GL_UNIFORM_BUFFER, BLOCK);
    glBufferData(GL_UNIFORM_BUFFER, sizeof(float[4]), (float[4]){1}, GL_DYNAMIC_DRAW);
    glBindTexture(GL_TEXTURE_2D, TEXTURE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, (float[3]){0});
    glFinish();
}

/* A context sees another's changes once it has bound the object again. */
static void bind_common_objects(void)
{
    glUseProgram(program);
    glBindBuffer(GL_ARRAY_BUFFER, CORNERS);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, BLOCK);
    glBindTexture(GL_TEXTURE_2D, TEXTURE);
}

static void expect_draw_gives(uint32_t color)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    expect_rect(0, 0, RICH_FRAME_WIDTH, RICH_FRAME_HEIGHT, color);
}

static sem_t turns[THREADS];
static GLsync fence;

/* Each thread in turn changes the objects, and the next draws with them. That draw is left pending
 * while the others change them again. */
static void take_turns(int number)
{
    for (int round = 0; round < ROUNDS; round++) {
        int step = round * THREADS + number;
        sem_wait(&turns[number]);
        if (round % 2)
            glWaitSync(fence, 0, GL_TIMEOUT_IGNORED);
        else
            expect(glClientWaitSync(fence, 0, UINT64_MAX) != GL_WAIT_FAILED, "the fence is gone");
        glDeleteSync(fence);
        bind_common_objects();

        float value = (float)(step + 1) / 255;
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glUniform1f(location_of("red"), value);
        if (round % 2) {
            glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof value, &value);
        } else {
            memcpy(glMapBuffer(GL_UNIFORM_BUFFER, GL_WRITE_ONLY), &value, sizeof value);
            glUnmapBuffer(GL_UNIFORM_BUFFER);
        }
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_BLUE, GL_FLOAT, &value);
        fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
        expect_pixel(0, 0, step ? 0xFF000000 | 0x010101 * step : GREEN);

        glDrawArrays(GL_TRIANGLES, 0, 3);
        sem_post(&turns[(number + 1) % THREADS]);
        expect_pixel(0, 0, 0xFF000000 | 0x010101 * (step + 1));
    }
}

TEST(changes_pass_from_thread_to_thread_behind_a_fence)
{
    create_common_objects();
    fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    for (int i = 0; i < THREADS; i++)
        sem_init(&turns[i], 0, i == 0);
    run_sharers(take_turns);
}

/* As a loader does, beside those that draw. It takes the shaders that the common program has. */
static void make_and_delete_objects(void)
{
    GLuint shaders[2], own = glCreateProgram(), buffer;
    glGetAttachedShaders(program, 2, NULL, shaders);
    glAttachShader(own, shaders[0]);
    glAttachShader(own, shaders[1]);
    link_and_use(own);
    glDeleteProgram(own);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_COPY_WRITE_BUFFER, buffer);
    glBufferData(GL_COPY_WRITE_BUFFER, sizeof corners, NULL, GL_STATIC_COPY);
    glCopyBufferSubData(GL_ARRAY_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0, sizeof corners);
    glDeleteBuffers(1, &buffer);

    GLsync sync = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    expect(glClientWaitSync(sync, 0, UINT64_MAX) != GL_WAIT_FAILED, "another took the fence");
    glDeleteSync(sync);
}

static void draw_and_load(int number)
{
    for (int round = 0; round < ROUNDS; round++) {
        bind_common_objects();
        if (round % THREADS == number)
            make_and_delete_objects();
        expect_draw_gives(GREEN);
    }
}

TEST(all_threads_draw_with_the_same_objects_at_once)
{
    create_common_objects();
    run_sharers(draw_and_load);
}

/* Nothing orders these changes with the others' draws. But each leaves what was there. */
static void draw_and_replace(int number)
{
    for (int round = 0; round < ROUNDS; round++) {
        bind_common_objects();
        glClear(GL_COLOR_BUFFER_BIT);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        if (number == 0)
            glLinkProgram(program);
        else if (round % 2)
            glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STREAM_DRAW);
        else
            glBufferData(GL_UNIFORM_BUFFER, sizeof(float[4]), (float[4]){1}, GL_STREAM_DRAW);
        expect(count_pixels(GREEN) == PIXELS, "round %d is wrong", round);
    }
}

TEST(a_draw_keeps_the_program_and_the_buffers_that_another_thread_replaces)
{
    create_common_objects();
    run_sharers(draw_and_replace);
}

static pthread_barrier_t all_have_bound;

static void draw_and_delete(int number)
{
    bind_common_objects();
    pthread_barrier_wait(&all_have_bound);
    for (int round = 0; round < ROUNDS; round++) {
        if (number == 0 && round == ROUNDS / 4) {
            glDeleteProgram(program);
            glDeleteBuffers(2, (GLuint[]){CORNERS, BLOCK});
            glDeleteTextures(1, &(GLuint){TEXTURE});
            return;
        }
        expect_draw_gives(GREEN);
    }
}

TEST(what_one_thread_deletes_lasts_while_others_have_it_bound)
{
    create_common_objects();
    pthread_barrier_init(&all_have_bound, NULL, THREADS);
    run_sharers(draw_and_delete);
    ck_assert(!glIsProgram(program) && !glIsBuffer(CORNERS) && !glIsTexture(TEXTURE));
}

/* ---- Forks */

static atomic_bool lock_is_held;

static void *hold_the_group_for_a_while(void *ctx)
{
    ts_lock_shared(ctx);
    lock_is_held = true;
    usleep(100 * 1000);
    ts_unlock_shared(ctx);
    return NULL;
}

TEST(a_child_draws_though_its_group_was_busy_at_the_fork)
{
    draw_reference();
    struct canvas *canvas = open_sharing(NULL);
    ts_settings.threads = 1;
    pthread_t thread;
    pthread_create(&thread, NULL, hold_the_group_for_a_while, canvas->ctx);
    pthread_detach(thread); /* The child could not join it. */
    while (!lock_is_held)
        sched_yield();
    pid_t child = fork();
    if (child == 0)
        _exit(!draws_reference(1));
    int status;
    ck_assert(waitpid(child, &status, 0) == child && status == 0);
    ck_assert(draws_reference(1));
}

/* The fuzzer's calls, without libFuzzer: a seeded sample of inputs, and the place for its finds.
 * A find is a test that plays the script from tests/fuzz/shrink, and then expects survival. */
#include "tests/fuzz/command.h"
#include "tests/fuzz/script.h"
#include "tests/support/canvas.h"
#include "tests/support/program.h"

#include <fnmatch.h>
#include <malloc.h>

/* After the worst, a new context must still draw. */
static void expect_survival(void)
{
    close_world();
    struct canvas *canvas = canvas_open(4, 4);
    glRecti(0, 0, 4, 4);
    expect_rect(0, 0, 4, 4, 0xFFFFFFFF);
    canvas_close(canvas);
}

TEST(a_script_is_played_as_it_is_written)
{
    play("open 62 8 8 0 1 0\n"
         "glClearColor 1 0.2 0 1\n"
         "glClear GL_COLOR_BUFFER_BIT\n");
    expect_rect(0, 0, 8, 8, 0xFFFF3300);
    expect_survival();
}

TEST_EACH(an_index_before_a_buffer_never_reads_another_of_a_client_array, 2)
{
    play("open 62 54 22 2 1 0\n"
         "glInterleavedArrays GL_C4UB_V3F 5 3594703412\n"
         "glBindBuffer GL_ARRAY_BUFFER 2\n"
         "glBufferData GL_ARRAY_BUFFER 235 3650325381 GL_STREAM_COPY\n"
         "glVertexPointer 4 GL_FLOAT 6 3378217569\n");
    play("%s", _i ? "glDrawElements GL_POINTS 3 GL_UNSIGNED_BYTE 1" : "glArrayElement 4");
    expect_survival();
}

TEST(transform_feedback_does_not_begin_where_no_shader_runs)
{
    canvas_open_with(&(struct ts_config){.index_mode = true}, 4, 4, NULL);
    GLuint program = new_program("void main() { gl_Position = gl_Vertex; }", NULL, NULL);
    glTransformFeedbackVaryings(program, 1, (const char *[]){"gl_Position"}, GL_SEPARATE_ATTRIBS);
    link_and_use(program);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 1);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 256, NULL, GL_STREAM_READ);
    expect_gives(GL_INVALID_OPERATION, glBeginTransformFeedback(GL_TRIANGLES));
    expect_gives(GL_NO_ERROR, glRectf(-1, -1, 1, 1));
}

TEST_EACH(a_copy_with_an_invalid_program_gives_one_error_on_either_path, 4)
{
    canvas_open(4, 4);
    ts_settings.fast_paths = _i % 2;
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    expect_gives(GL_INVALID_OPERATION, glCopyPixels(0, 0, _i / 2, 1, GL_COLOR));
    GLint messages = 0;
    glGetIntegerv(GL_DEBUG_LOGGED_MESSAGES, &messages);
    ck_assert_int_eq(messages, 1);
}

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
enum { STACK_BYTES = 1024 * 1024 }; /* They make frames larger. */
#else
enum { STACK_BYTES = 64 * 1024 };
#endif

static void *play_random_calls(void *unused)
{
    for (int seed = 0; seed < 200; seed++) {
        uint8_t bytes[160];
        random_seed(seed);
        random_fill(bytes, sizeof bytes);
        play_bytes(bytes, sizeof bytes, NULL);
    }
    return unused;
}

TEST(random_calls_are_survived_on_a_small_stack)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, ts_max(STACK_BYTES, (int)PTHREAD_STACK_MIN));
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, &attributes, play_random_calls, NULL), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    expect_survival();
}

/* New memory is filled differently for the two runs, so this also finds any that is shown. */
TEST(random_calls_give_the_same_results_on_every_path)
{
    const struct ts_settings plainest = {.isa = TS_ISA_BASELINE, .threads = 1};
    uint64_t last = 0;
    for (int seed = 0; seed < 150; seed++) {
        const struct ts_settings other = {seed % 3, 1 + seed % 2, .fast_paths = true};
        uint8_t bytes[240];
        random_seed(seed);
        random_fill(bytes, sizeof bytes);
        mallopt(M_PERTURB, 0x55);
        uint64_t expected = play_bytes(bytes, sizeof bytes, &plainest);
        mallopt(M_PERTURB, 0xC0);
        expect(play_bytes(bytes, sizeof bytes, &other) == expected, "seed %d differs", seed);
        expect(expected != last, "seed %d shows nothing of its own", seed);
        last = expected;
    }
}

/* These need a window system, or a kind of format of which there is none. */
#define ALWAYS_REFUSED "gl@(EGLImage*|*Binary|CompressedTex*1D)"

static bool reached[2000];

static void note_success(const struct command *command)
{
    if (command->name[0] == 'g')
        reached[command - gl_commands] = true;
}

/* Gives the name of the last that is still not reached, if any. */
static const char *try_the_rest(void)
{
    const char *missing = NULL;
    for (int i = 0; i < gl_command_count; i++) {
        const char *name = gl_commands[i].name;
        if (!reached[i] && fnmatch(ALWAYS_REFUSED, name, FNM_EXTMATCH) != 0) {
            play("glEnd\nglEndList\n%s", name);
            missing = reached[i] ? missing : name;
        }
    }
    return missing;
}

TEST(the_fuzzer_gets_past_the_checks_of_every_command)
{
    const struct ts_settings settings = {.isa = ts_best_isa(), .threads = 1};
    const char *missing = "";
    ck_assert_int_le(gl_command_count, COUNT_OF(reached));
    on_success = note_success;
    for (int seed = 0; missing && seed < 400; seed++) {
        uint8_t bytes[160];
        random_seed(seed);
        random_fill(bytes, sizeof bytes);
        begin_with_bytes(bytes, sizeof bytes, &settings);
        missing = try_the_rest();
        close_world();
    }
    expect(!missing, "%s needs a recipe", missing);
}

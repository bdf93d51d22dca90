/* Debug output (KHR_debug). */
#include "tests/core/api/texture/support.h"
#include "tests/support/faults.h"

#include <stdio.h>
#include <string.h>

enum {
    PROGRAM = GL_DEBUG_SOURCE_APPLICATION,
    MARKER = GL_DEBUG_TYPE_MARKER,
    ANY = GL_DONT_CARE,
    HIGH = GL_DEBUG_SEVERITY_HIGH,
    LOW = GL_DEBUG_SEVERITY_LOW,
};

static void open_debugging(void)
{
    ts_context_set_kind(canvas_open(4, 4)->ctx, (struct ts_context_kind){.debugs = true});
}

/* Empties the log, and gives its texts with a "|" after each. */
static const char *logged(void)
{
    static char texts[2000];
    GLsizei lengths[20];
    GLuint count =
        glGetDebugMessageLog(20, sizeof texts - 1, NULL, NULL, NULL, NULL, lengths, texts);
    char *end = texts;
    for (GLuint i = 0; i < count; i++) {
        end += lengths[i];
        end[-1] = '|';
    }
    *end = '\0';
    return texts;
}

static void insert(GLuint id, GLenum severity, const char *text)
{
    glDebugMessageInsert(PROGRAM, MARKER, id, severity, -1, text);
}

TEST(output_starts_on_only_in_a_debug_context_and_no_attribute_group_has_it)
{
    struct canvas *canvas = canvas_open(4, 4);
    ck_assert(!glIsEnabled(GL_DEBUG_OUTPUT) && integer(GL_CONTEXT_FLAGS) == 0);
    insert(1, HIGH, "unheard");
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_DEBUG_OUTPUT);
    glPopAttrib();
    insert(1, HIGH, "heard");
    ck_assert_str_eq(logged(), "heard|");
    canvas_close(canvas);
    open_debugging();
    ck_assert(glIsEnabled(GL_DEBUG_OUTPUT));
    ck_assert_int_eq(integer(GL_CONTEXT_FLAGS), GL_CONTEXT_FLAG_DEBUG_BIT);
}

static void describe(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                     const GLchar *message, const void *user)
{
    sprintf((char *)user, "%X %X %X %X %d %s", source, type, id, severity, length, message);
}

TEST(the_callback_gets_each_error_in_place_of_the_log)
{
    char heard[200] = "";
    void *pointers[2];
    open_debugging();
    glDebugMessageCallbackARB(describe, heard);
    glGetPointerv(GL_DEBUG_CALLBACK_FUNCTION, &pointers[0]);
    glGetPointerv(GL_DEBUG_CALLBACK_USER_PARAM, &pointers[1]);
    ck_assert(pointers[0] == (void *)describe && pointers[1] == heard);
    glLineWidth(-2);
    ck_assert_str_eq(
        heard, "8246 824C 501 9146 57 GL_INVALID_VALUE in glLineWidth: width -2 is not positive");
    glDebugMessageInsert(PROGRAM, MARKER, 7, HIGH, 2, "abc");
    ck_assert_str_eq(heard, "824A 8268 7 9146 2 ab");
    capture_stderr();
    glBeginFragmentShaderATI();
    captured_stderr();
    ck_assert(strstr(heard, "glBeginFragmentShaderATI is not implemented"));
    ck_assert_str_eq(logged(), "");
}

TEST(messages_name_enumerants_of_any_version_and_number_the_rest)
{
    open_debugging();
    glShadeModel(GL_TESS_CONTROL_SHADER);
    glShadeModel(0x12345);
    glShadeModel(1);
    glUnmapBuffer(GL_COPY_READ_BUFFER);
    ck_assert_str_eq(
        logged(),
        "GL_INVALID_ENUM in glShadeModel: GL_TESS_CONTROL_SHADER is not a valid mode|"
        "GL_INVALID_ENUM in glShadeModel: 0x12345 is not a valid mode|"
        "GL_INVALID_ENUM in glShadeModel: 1 is not a valid mode|"
        "GL_INVALID_OPERATION in glUnmapBuffer: no buffer is bound to GL_COPY_READ_BUFFER|");
}

TEST(the_log_keeps_the_oldest_messages_and_gives_those_that_fit)
{
    GLenum sources[3], types[3], severities[3];
    GLuint ids[3];
    GLsizei lengths[3];
    char texts[9];
    open_debugging();
    GLint most = integer(GL_MAX_DEBUG_LOGGED_MESSAGES);
    for (int i = 0; i < most + 5; i++)
        insert(i, HIGH, i % 2 ? "four" : "two");
    ck_assert_int_eq(integer(GL_DEBUG_LOGGED_MESSAGES), most);
    ck_assert_int_eq(integer(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH), 4);
    ck_assert_int_eq(glGetDebugMessageLog(3, 9, sources, types, ids, severities, lengths, texts),
                     2);
    ck_assert_mem_eq(texts, "two\0four", 9);
    ck_assert(sources[1] == PROGRAM && types[1] == MARKER && ids[1] == 1 && severities[1] == HIGH);
    ck_assert(lengths[0] == 4 && lengths[1] == 5);
    ck_assert_int_eq(glGetDebugMessageLog(~0U, -1, NULL, NULL, NULL, NULL, NULL, NULL), most - 2);
    ck_assert_int_eq(integer(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH), 0);
    expect_no_error();
}

/* The model has a flag for each message, as section 5.5.4 says. */
TEST(any_sequence_of_controls_and_groups_enables_each_message_by_itself)
{
    static const GLenum sources[] = {PROGRAM, GL_DEBUG_SOURCE_THIRD_PARTY, ANY};
    static const GLenum types[] = {MARKER, GL_DEBUG_TYPE_OTHER, ANY},
                        severities[] = {HIGH, LOW, ANY};
    enum { MESSAGES = 16, DEEPEST = 5 }; /* A bit each for source, type, severity and id. */
    bool enabled[DEEPEST + 1][MESSAGES];
    int depth = 0;
    open_debugging();
    for (int m = 0; m < MESSAGES; m++)
        enabled[0][m] = !(m & 4);
    for (int step = 0; step < 3000; step++) {
        int action = random_int(0, 7), by_id = action & 1, on = random_int(0, 1);
        int source = random_int(0, 2 - by_id), type = random_int(0, 2 - by_id);
        int severity = by_id ? 2 : random_int(0, 2);
        GLuint id = random_int(0, 1);
        if (action == 0 && depth < DEEPEST) {
            glPushDebugGroup(PROGRAM, 0, 0, "");
            memcpy(enabled[depth + 1], enabled[depth], sizeof enabled[0]);
            depth++;
        } else if (action == 1 && depth) {
            glPopDebugGroup();
            depth--;
        } else {
            glDebugMessageControl(sources[source], types[type], severities[severity], by_id, &id,
                                  on);
            for (int m = 0; m < MESSAGES; m++)
                if (source != !(m & 1) && type != !(m & 2) && severity != !(m & 4) &&
                    (!by_id || (int)id == m >> 3))
                    enabled[depth][m] = on;
        }
        logged();
        for (int m = 0; m < MESSAGES; m++) {
            glDebugMessageInsert(sources[m & 1], types[m >> 1 & 1], m >> 3, severities[m >> 2 & 1],
                                 0, "");
            expect((*logged() != 0) == enabled[depth][m], "message %d at step %d", m, step);
        }
    }
    expect_no_error();
}

TEST(a_group_is_announced_at_both_ends_even_from_a_list)
{
    GLenum types[2];
    open_debugging();
    glNewList(1, GL_COMPILE);
    glPushDebugGroup(PROGRAM, 5, 4, "passage");
    insert(1, HIGH, "at once");
    glPopDebugGroup();
    glEndList();
    glCallList(1);
    ck_assert_str_eq(logged(), "at once|pass|pass|");
    glCallList(1);
    glGetDebugMessageLog(2, 0, NULL, types, NULL, NULL, NULL, NULL);
    ck_assert(types[0] == GL_DEBUG_TYPE_PUSH_GROUP && types[1] == GL_DEBUG_TYPE_POP_GROUP);
}

TEST(bad_debug_calls_give_their_errors)
{
    static char long_text[1 << 16];
    GLuint id = 1;
    open_debugging();
    expect_gives(GL_INVALID_ENUM, glDebugMessageControl(MARKER, ANY, ANY, 0, NULL, 1));
    expect_gives(GL_INVALID_ENUM, glDebugMessageControl(ANY, HIGH, ANY, 0, NULL, 1));
    expect_gives(GL_INVALID_ENUM, glDebugMessageControl(ANY, ANY, MARKER, 0, NULL, 1));
    expect_gives(GL_INVALID_VALUE, glDebugMessageControl(ANY, ANY, ANY, -1, NULL, 1));
    expect_gives(GL_INVALID_OPERATION, glDebugMessageControl(ANY, MARKER, ANY, 1, &id, 1));
    expect_gives(GL_INVALID_OPERATION, glDebugMessageControl(PROGRAM, MARKER, HIGH, 1, &id, 1));
    expect_gives(GL_INVALID_ENUM,
                 glDebugMessageInsert(GL_DEBUG_SOURCE_API, MARKER, 1, HIGH, 0, ""));
    expect_gives(GL_INVALID_ENUM, insert(1, ANY, ""));
    expect_gives(GL_INVALID_VALUE,
                 glGetDebugMessageLog(1, -1, NULL, NULL, NULL, NULL, NULL, long_text));
    GLint most = integer(GL_MAX_DEBUG_MESSAGE_LENGTH);
    memset(long_text, 'x', most);
    expect_gives(GL_INVALID_VALUE, insert(1, HIGH, long_text));
    expect_gives(GL_NO_ERROR, insert(1, HIGH, long_text + 1));
    expect_gives(GL_INVALID_VALUE, glPushDebugGroup(PROGRAM, 1, most, long_text));

    expect_gives(GL_STACK_UNDERFLOW, glPopDebugGroup());
    for (int depth = 1; depth < integer(GL_MAX_DEBUG_GROUP_STACK_DEPTH); depth++)
        expect_gives(GL_NO_ERROR, glPushDebugGroup(PROGRAM, 1, 0, ""));
    expect_gives(GL_STACK_OVERFLOW, glPushDebugGroup(PROGRAM, 1, 0, ""));
    ck_assert_int_eq(integer(GL_DEBUG_GROUP_STACK_DEPTH), 64);
}

TEST(with_no_memory_a_debug_call_changes_nothing)
{
    open_debugging();
    fail_all_allocations();
    expect_gives(GL_OUT_OF_MEMORY, glDebugMessageControl(ANY, ANY, ANY, 0, NULL, GL_FALSE));
    expect_gives(GL_OUT_OF_MEMORY, glPushDebugGroup(PROGRAM, 1, 0, ""));
    expect_gives(GL_OUT_OF_MEMORY, insert(1, HIGH, "lost"));
    stop_failing_allocations();
    ck_assert_int_eq(integer(GL_DEBUG_GROUP_STACK_DEPTH), 1);
    ck_assert_int_eq(integer(GL_DEBUG_LOGGED_MESSAGES), 0);
    insert(1, HIGH, "heard");
    ck_assert_str_eq(logged(), "heard|");
}

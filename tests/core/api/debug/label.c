/* Labels (KHR_debug). */
#include "tests/core/api/texture/support.h"
#include "tests/support/faults.h"

#include <string.h>

static const GLenum identifiers[] = {GL_BUFFER,       GL_TEXTURE, GL_RENDERBUFFER, GL_FRAMEBUFFER,
                                     GL_DISPLAY_LIST, GL_QUERY,   GL_VERTEX_ARRAY};

/* Makes object 1 of each kind, or makes it anew. */
static void make_objects(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBindTexture(GL_TEXTURE_2D, 1);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glNewList(1, GL_COMPILE);
    glEndList();
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glEndQuery(GL_SAMPLES_PASSED);
    glGenVertexArrays(1, &(GLuint){0});
    glBindVertexArray(1);
    expect_no_error();
}

static const char *label_of(GLenum identifier)
{
    static char label[32];
    GLsizei length = -1;
    glGetObjectLabel(identifier, 1, sizeof label, &length, label);
    expect_no_error();
    expect(length == (GLsizei)strlen(label), "the length is %d", length);
    return label;
}

TEST(each_kind_of_object_has_a_label_of_its_own)
{
    static const char text[] = "abcdefg";
    canvas_open(4, 4);
    make_objects();
    for (int i = 0; i < COUNT_OF(identifiers); i++) {
        ck_assert_str_eq(label_of(identifiers[i]), "");
        glObjectLabel(identifiers[i], 1, -1, &text[i]);
    }
    make_objects();
    for (int i = 0; i < COUNT_OF(identifiers); i++) {
        ck_assert_str_eq(label_of(identifiers[i]), &text[i]);
        expect_gives(GL_INVALID_VALUE, glObjectLabel(identifiers[i], 2, -1, text));
        expect_gives(GL_INVALID_VALUE, glObjectLabel(identifiers[i], 0, -1, text));
    }
}

TEST(a_label_is_shared_with_its_object_and_ends_with_its_name)
{
    struct canvas *first = canvas_open(4, 4);
    make_objects();
    glObjectLabel(GL_TEXTURE, 1, 3, "stone");
    glObjectLabel(GL_DISPLAY_LIST, 1, -1, "tree");
    canvas_open_with(&full_config, 4, 4, first);
    ck_assert_str_eq(label_of(GL_TEXTURE), "sto");
    glDeleteTextures(1, &(GLuint){1});
    glDeleteLists(1, 1000);
    make_objects();
    ck_assert_str_eq(label_of(GL_TEXTURE), "");
    ck_assert_str_eq(label_of(GL_DISPLAY_LIST), "");
    canvas_close(first);
}

TEST(a_label_is_cut_to_the_room_and_measured_with_none)
{
    char label[4] = "???";
    GLsizei length;
    canvas_open(4, 4);
    GLsync sync = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glObjectPtrLabel(sync, -1, "fence");
    glGetObjectPtrLabel(sync, 0, &length, label);
    ck_assert(length == 0 && label[0] == '?');
    glGetObjectPtrLabel(sync, 3, &length, label);
    ck_assert(length == 2 && strcmp(label, "fe") == 0);
    glGetObjectPtrLabel(sync, 0, &length, NULL);
    ck_assert_int_eq(length, 5);
    glObjectPtrLabel(sync, 5, NULL);
    glGetObjectPtrLabel(sync, 0, &length, NULL);
    ck_assert_int_eq(length, 0);
    expect_no_error();
}

TEST(a_label_that_is_refused_or_finds_no_memory_leaves_the_old_one)
{
    static char long_text[1 << 16];
    canvas_open(4, 4);
    make_objects();
    bool failed = true;
    for (int count = 0; failed; count++) {
        ck_assert_str_eq(label_of(GL_BUFFER), "");
        fail_allocation_after(count);
        glObjectLabel(GL_BUFFER, 1, -1, "old");
        failed = stop_failing_allocations();
        expect_error(failed ? GL_OUT_OF_MEMORY : GL_NO_ERROR);
    }
    memset(long_text, 'x', integer(GL_MAX_LABEL_LENGTH));
    expect_gives(GL_INVALID_VALUE, glObjectLabel(GL_BUFFER, 1, -1, long_text));
    expect_gives(GL_INVALID_ENUM, glObjectLabel(GL_ARRAY_BUFFER, 1, -1, ""));
    expect_gives(GL_INVALID_VALUE, glObjectPtrLabel(long_text, -1, ""));
    expect_gives(GL_INVALID_VALUE, glGetObjectLabel(GL_BUFFER, 1, -1, NULL, long_text));
    ck_assert_str_eq(label_of(GL_BUFFER), "old");
}

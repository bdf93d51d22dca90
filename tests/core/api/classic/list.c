/* Display lists (section 5.4). The modelview matrix's x shows what was executed. */
#include "tests/support/canvas.h"
#include "tests/support/faults.h"

static float moved(void)
{
    float matrix[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    glLoadIdentity();
    return matrix[12];
}

static void define_move(GLuint list, float x)
{
    glNewList(list, GL_COMPILE);
    glTranslatef(x, 0, 0);
    glEndList();
}

TEST_EACH(compiling_executes_only_if_asked, 2)
{
    canvas_open(1, 1);
    glNewList(5, _i ? GL_COMPILE_AND_EXECUTE : GL_COMPILE);
    glTranslated(3, 0, 0);
    glEndList();
    ck_assert_float_eq(moved(), 3 * _i);
    glCallList(5);
    ck_assert_float_eq(moved(), 3);
}

TEST(what_a_called_list_does_is_not_recorded_again)
{
    canvas_open(1, 1);
    define_move(1, 2);
    glNewList(2, GL_COMPILE_AND_EXECUTE);
    glCallList(1);
    glEndList();
    ck_assert_float_eq(moved(), 2);
    define_move(1, 7);
    glCallList(2);
    ck_assert_float_eq(moved(), 7);
}

TEST(a_list_is_replaced_only_at_its_end)
{
    canvas_open(1, 1);
    define_move(1, 2);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glCallList(1);
    ck_assert_float_eq(moved(), 2);
    glEndList();
    glNewList(9, GL_COMPILE);
    ck_assert(!glIsList(9));
    glEndList();
    ck_assert(glIsList(9));
}

TEST_EACH(a_list_that_calls_itself_twice_comes_to_an_end, 2)
{
    canvas_open(1, 1);
    glNewList(1, GL_COMPILE);
    if (_i) {
        glCallLists(2, GL_UNSIGNED_BYTE, (GLubyte[]){1, 1});
    } else {
        glCallList(1);
        glCallList(1);
    }
    glEndList();
    glNewList(2, GL_COMPILE);
    glCallList(3);
    glEndList();
    glNewList(3, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glEndList();

    glCallList(1);
    glCallList(2); /* It has a budget of its own. */
    ck_assert_float_eq(moved(), 1);
    expect_no_error();
}

TEST(lists_nest_as_deeply_as_the_limit_says)
{
    canvas_open(1, 1);
    GLint limit;
    glGetIntegerv(GL_MAX_LIST_NESTING, &limit);
    ck_assert_int_ge(limit, 64);
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glEndList();
    glCallList(1);
    ck_assert_float_eq(moved(), limit);
    expect_no_error();
}

TEST(arrays_are_copied_when_they_are_compiled)
{
    canvas_open(1, 1);
    float matrix[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 4, 0, 0, 1};
    GLubyte lists[] = {1, 1};
    define_move(11, 10);
    glNewList(2, GL_COMPILE);
    glMultMatrixf(matrix);
    glCallLists(2, GL_UNSIGNED_BYTE, lists);
    glEndList();
    matrix[12] = lists[0] = 0;
    glListBase(10);
    glCallList(2);
    ck_assert_float_eq(moved(), 24);
}

TEST_EACH(offsets_of_every_type_are_added_to_the_base, 10)
{
    const struct {
        GLenum type;
        GLuint offset;
        const void *two;
    } cases[] = {
        {GL_BYTE, -3, (GLbyte[]){0, -3}},
        {GL_UNSIGNED_BYTE, 200, (GLubyte[]){0, 200}},
        {GL_SHORT, -300, (GLshort[]){0, -300}},
        {GL_UNSIGNED_SHORT, 60000, (GLushort[]){0, 60000}},
        {GL_INT, -900, (GLint[]){0, -900}},
        {GL_UNSIGNED_INT, 0x80000000, (GLuint[]){0, 0x80000000}},
        {GL_FLOAT, -7, (GLfloat[]){0, -7}},
        {GL_2_BYTES, 0x0102, (GLubyte[]){0, 0, 1, 2}},
        {GL_3_BYTES, 0x010203, (GLubyte[]){0, 0, 0, 1, 2, 3}},
        {GL_4_BYTES, 0x01020304, (GLubyte[]){0, 0, 0, 0, 1, 2, 3, 4}},
    };
    canvas_open(1, 1);
    define_move(1000, 1);
    define_move(1000 + cases[_i].offset, 2);
    glListBase(1000);
    glCallLists(2, cases[_i].type, cases[_i].two);
    ck_assert_float_eq(moved(), 3);
}

static void bad_enum(void)
{
    glDepthFunc(GL_FOG);
}

static void vector_as_scalar(void)
{
    glLightf(GL_LIGHT0, GL_POSITION, 1);
}

static void bad_offset_type(void)
{
    glCallLists(1, GL_DOUBLE, "12345678");
}

TEST_EACH(an_error_comes_each_time_that_a_list_is_played_and_not_before, 3)
{
    canvas_open(1, 1);
    glNewList(1, GL_COMPILE);
    (void (*[])(void)){bad_enum, vector_as_scalar, bad_offset_type}[_i]();
    glEndList();
    expect_no_error();
    for (int i = 0; i < 2; i++) {
        glCallList(1);
        expect_error(GL_INVALID_ENUM);
    }
}

TEST(a_list_is_held_to_the_rules_of_the_primitive_that_calls_it)
{
    canvas_open(1, 1);
    define_move(1, 2);
    glBegin(GL_POINTS);
    glCallList(1);
    glEnd();
    expect_error(GL_INVALID_OPERATION);
    ck_assert_float_eq(moved(), 0);
}

TEST_EACH(a_nested_begin_is_an_error_when_its_list_is_played, 3)
{
    canvas_open(4, 4);
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    if (_i == 1)
        glVertex2f(0.5F, 0.5F);
    if (_i == 2)
        glColor3f(1, 1, 1);
    glBegin(GL_LINES);
    glVertex2f(1.5F, 1.5F);
    glEnd();
    glEndList();
    expect_no_error();
    glCallList(1);
    expect_error(GL_INVALID_OPERATION);
    expect_pixel(1, 1, 0xFFFFFFFF);
}

TEST(only_the_first_pair_of_a_list_goes_to_the_primitive_that_calls_it)
{
    canvas_open(4, 4);
    glNewList(1, GL_COMPILE);
    for (int y = 0; y < 4; y += 2) {
        glBegin(GL_LINES);
        glVertex2f(0.5F, y + 0.5F);
        glVertex2f(3.5F, y + 0.5F);
        glEnd();
    }
    glEndList();
    glBegin(GL_POINTS);
    glCallList(1);
    expect_error(GL_INVALID_OPERATION);
    expect_pixel(3, 0, 0xFFFFFFFF);
    expect_rect(0, 2, 3, 1, 0xFFFFFFFF);
    ck_assert_int_eq(count_pixels(0xFFFFFFFF), 2 + 3);
}

TEST(client_state_and_proxies_are_executed_and_not_compiled)
{
    canvas_open(1, 1);
    GLint alignment, width;
    glNewList(1, GL_COMPILE);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glEnableClientState(GL_NORMAL_ARRAY);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_BYTE, NULL);
    glEndList();
    glGetIntegerv(GL_PACK_ALIGNMENT, &alignment);
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    ck_assert(alignment == 1 && width == 4 && glIsEnabled(GL_NORMAL_ARRAY));
    glDisableClientState(GL_NORMAL_ARRAY);
    glCallList(1);
    ck_assert(!glIsEnabled(GL_NORMAL_ARRAY));
}

TEST(generated_lists_exist_and_are_empty_until_a_range_deletes_them)
{
    canvas_open(1, 1);
    define_move(2, 1);
    GLuint first = glGenLists(3);
    ck_assert(first > 2 && glIsList(first + 2) && !glIsList(first + 3) && !glIsList(0));
    glCallList(first);
    glCallList(2);
    ck_assert_float_eq(moved(), 1);
    glDeleteLists(1, INT32_MAX);
    glCallList(2);
    ck_assert_float_eq(moved(), 0);
    ck_assert(!glIsList(2) && !glIsList(first) && glGenLists(0) == 0);
    expect_no_error();
}

TEST_EACH(a_huge_range_of_lists_is_refused_and_takes_no_name, 2)
{
    canvas_open(1, 1);
    ck_assert_uint_eq(glGenLists(_i ? INT32_MAX : (1 << 22) + 1), 0);
    expect_error(GL_OUT_OF_MEMORY);
    ck_assert(!glIsList(1) && glGenLists(1 << 16) != 0);
}

TEST(misuse_of_lists_gives_the_specified_errors)
{
    canvas_open(1, 1);
    glNewList(0, GL_COMPILE);
    expect_error(GL_INVALID_VALUE);
    glNewList(1, GL_RENDER);
    expect_error(GL_INVALID_ENUM);
    glEndList();
    expect_error(GL_INVALID_OPERATION);
    ck_assert_uint_eq(glGenLists(-1), 0);
    expect_error(GL_INVALID_VALUE);
    glDeleteLists(1, -1);
    expect_error(GL_INVALID_VALUE);
    glCallLists(-1, GL_BYTE, "");
    expect_error(GL_INVALID_VALUE);
    glNewList(1, GL_COMPILE);
    glNewList(2, GL_COMPILE);
    expect_error(GL_INVALID_OPERATION);
}

TEST(a_list_may_be_deleted_before_what_it_drew_is_rendered)
{
    canvas_open(8, 8);
    for (int i = 0; i < 2; i++) {
        glNewList(1, GL_COMPILE);
        glColor3f(1 - i, i, 0);
        glRecti(4 * i, 0, 4 * i + 4, 8);
        glEndList();
        glCallList(1);
    }
    glDeleteLists(1, 1);
    expect_rect(0, 0, 4, 8, 0xFFFF0000);
    expect_rect(4, 0, 4, 8, 0xFF00FF00);
}

TEST(a_list_may_hold_a_million_calls)
{
    canvas_open(1, 1);
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 1000000; i++)
        glTranslatef(1, 0, 0);
    glEndList();
    glCallList(1);
    ck_assert_float_eq(moved(), 1000000);
}

TEST(a_list_that_ran_out_of_memory_leaves_the_old_one_in_place)
{
    canvas_open(1, 1);
    define_move(1, 2);
    glNewList(1, GL_COMPILE);
    fail_allocation_after(0);
    for (int i = 0; i < 1000; i++)
        glTranslatef(1, 0, 0);
    glEndList();
    expect_error(GL_OUT_OF_MEMORY);
    glCallList(1);
    ck_assert_float_eq(moved(), 2);
}

TEST(a_context_sees_what_another_of_its_group_did_to_a_list)
{
    struct canvas *first = canvas_open(1, 1);
    define_move(1, 2);
    struct canvas *stranger = canvas_open(1, 1);
    ck_assert(!glIsList(1));
    canvas_close(stranger);

    struct canvas *second = canvas_open_with(&full_config, 1, 1, first);
    glCallList(1);
    ck_assert_float_eq(moved(), 2);
    canvas_make_current(first);
    define_move(1, 5);
    canvas_close(first);
    canvas_make_current(second);
    glCallList(1);
    ck_assert_float_eq(moved(), 5);
}

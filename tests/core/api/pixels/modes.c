/* glPixelStore, glPixelTransfer, glPixelZoom and the pixel maps, as state. */
#include "tests/support/canvas.h"

static GLint integer(GLenum name)
{
    GLint value = -99;
    glGetIntegerv(name, &value);
    return value;
}

static const struct {
    GLenum name;
    GLint initial, other;
} stores[] = {
    {GL_UNPACK_ALIGNMENT, 4, 8},    {GL_PACK_ALIGNMENT, 4, 2},    {GL_UNPACK_ROW_LENGTH, 0, 3},
    {GL_PACK_ROW_LENGTH, 0, 4},     {GL_UNPACK_SKIP_ROWS, 0, 5},  {GL_PACK_SKIP_ROWS, 0, 6},
    {GL_UNPACK_SKIP_PIXELS, 0, 7},  {GL_PACK_SKIP_PIXELS, 0, 9},  {GL_UNPACK_SKIP_IMAGES, 0, 10},
    {GL_PACK_SKIP_IMAGES, 0, 11},   {GL_UNPACK_SWAP_BYTES, 0, 1}, {GL_PACK_SWAP_BYTES, 0, 1},
    {GL_UNPACK_IMAGE_HEIGHT, 0, 2}, {GL_PACK_IMAGE_HEIGHT, 0, 3}, {GL_UNPACK_LSB_FIRST, 0, 1},
    {GL_PACK_LSB_FIRST, 0, 1},      {GL_PACK_INVERT_MESA, 0, 1},
};

TEST(the_store_is_client_state_that_lists_do_not_hold)
{
    canvas_open(4, 4);
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < COUNT_OF(stores); i++) {
        ck_assert_int_eq(integer(stores[i].name), stores[i].initial);
        glPixelStorei(stores[i].name, stores[i].other);
        ck_assert_int_eq(integer(stores[i].name), stores[i].other);
    }
    glEndList();
    glPopClientAttrib();
    glCallList(1);
    for (int i = 0; i < COUNT_OF(stores); i++)
        ck_assert_int_eq(integer(stores[i].name), stores[i].initial);
    expect_no_error();
}

TEST(a_float_is_rounded_for_a_count_and_is_true_unless_zero)
{
    canvas_open(4, 4);
    glPixelStoref(GL_PACK_SKIP_ROWS, 2.6F);
    glPixelStoref(GL_PACK_LSB_FIRST, 0.1F);
    ck_assert_int_eq(integer(GL_PACK_SKIP_ROWS), 3);
    ck_assert_int_eq(integer(GL_PACK_LSB_FIRST), 1);
}

TEST(bad_stores_and_transfers_change_nothing)
{
    canvas_open(4, 4);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 3);
    expect_error(GL_INVALID_VALUE);
    glPixelStorei(GL_PACK_ROW_LENGTH, -1);
    expect_error(GL_INVALID_VALUE);
    glPixelStorei(GL_RED_SCALE, 2);
    expect_error(GL_INVALID_ENUM);
    glPixelTransferi(GL_ZOOM_X, 2);
    expect_error(GL_INVALID_ENUM);
    ck_assert_int_eq(integer(GL_UNPACK_ALIGNMENT), 4);
    ck_assert_int_eq(integer(GL_PACK_ROW_LENGTH), 0);
    ck_assert_int_eq(integer(GL_RED_SCALE), 1);
    ck_assert_int_eq(integer(GL_ZOOM_X), 1);
}

TEST(the_pixel_mode_group_holds_transfer_zoom_and_the_imaging_switches)
{
    canvas_open(4, 4);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferi(GL_POST_COLOR_MATRIX_BLUE_BIAS, 5);
    glPixelZoom(2, -3);
    glEnable(GL_HISTOGRAM);
    ck_assert_int_eq(integer(GL_POST_COLOR_MATRIX_BLUE_BIAS), 5);
    ck_assert_int_eq(integer(GL_ZOOM_Y), -3);
    glPopAttrib();
    ck_assert_int_eq(integer(GL_POST_COLOR_MATRIX_BLUE_BIAS), 0);
    ck_assert_int_eq(integer(GL_ZOOM_Y), 1);
    ck_assert(!glIsEnabled(GL_HISTOGRAM));
}

TEST(each_map_starts_as_a_single_zero)
{
    canvas_open(4, 4);
    for (int i = 0; i < 10; i++) {
        GLfloat values[] = {9, 9};
        glGetPixelMapfv(GL_PIXEL_MAP_I_TO_I + i, values);
        ck_assert_int_eq(integer(GL_PIXEL_MAP_I_TO_I_SIZE + i), 1);
        ck_assert(values[0] == 0 && values[1] == 9);
    }
}

TEST(colour_entries_are_scaled_and_clamped_and_index_entries_are_not)
{
    GLushort shorts[2];
    GLuint words[3];
    canvas_open(4, 4);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_PACK_SWAP_BYTES, GL_TRUE);
    glPixelMapfv(GL_PIXEL_MAP_G_TO_G, 3, (const GLfloat[]){-1, 0.5F, 2});
    glGetPixelMapuiv(GL_PIXEL_MAP_G_TO_G, words);
    ck_assert(words[0] == 0 && words[1] == 0x80000000 && words[2] == UINT32_MAX);
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_A, 2, (const GLuint[]){0x12341234, UINT32_MAX});
    glGetPixelMapusv(GL_PIXEL_MAP_I_TO_A, shorts);
    ck_assert(shorts[0] == 0x1234 && shorts[1] == 0xFFFF);
    glNewList(1, GL_COMPILE);
    glPixelMapusv(GL_PIXEL_MAP_S_TO_S, 2, (const GLushort[]){7, 60000});
    glEndList();
    glCallList(1);
    glGetPixelMapuiv(GL_PIXEL_MAP_S_TO_S, words);
    ck_assert(words[0] == 7 && words[1] == 60000);
    expect_no_error();
}

TEST(a_map_of_a_bad_size_or_name_is_refused_unread)
{
    const GLfloat *nowhere = (const GLfloat *)16;
    canvas_open(4, 4);
    const GLsizei sizes[] = {0, -1, 3, 2 * integer(GL_MAX_PIXEL_MAP_TABLE)};
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        glNewList(1, GL_COMPILE_AND_EXECUTE);
        glPixelMapfv(GL_PIXEL_MAP_I_TO_B, sizes[i], nowhere);
        glEndList();
        expect_error(GL_INVALID_VALUE);
        glCallList(1);
        expect_error(GL_INVALID_VALUE);
    }
    glPixelMapfv(GL_PIXEL_MAP_A_TO_A + 1, 1, nowhere);
    expect_error(GL_INVALID_ENUM);
    ck_assert_int_eq(integer(GL_PIXEL_MAP_I_TO_B_SIZE), 1);
}

TEST(maps_come_from_and_go_to_buffer_objects)
{
    GLfloat values[] = {0.25F, 0.5F, 0, 0};
    canvas_open(4, 4);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    glBufferData(GL_PIXEL_PACK_BUFFER, sizeof values, values, GL_STATIC_COPY);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, NULL);
    glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, (GLfloat *)8);
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof values, values);
    ck_assert(values[2] == 0.25F && values[3] == 0.5F);
    expect_no_error();
    glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, (GLfloat *)12);
    expect_error(GL_INVALID_OPERATION);
}

TEST(a_stencil_entry_is_rounded_and_an_index_entry_keeps_its_fraction)
{
    GLfloat entries[2];
    canvas_open(4, 4);
    for (int i = 0; i < 2; i++) {
        glPixelMapfv(GL_PIXEL_MAP_I_TO_I + i, 1, (const GLfloat[]){6.75F});
        glGetPixelMapfv(GL_PIXEL_MAP_I_TO_I + i, &entries[i]);
    }
    ck_assert(entries[0] == 6.75F && entries[1] == 7);
}

TEST_EACH(index_and_stencil_maps_keep_all_32_bits, 2)
{
    static const GLuint entries[] = {0x01000001, 0xFFFFFF7F};
    GLenum format = _i ? GL_STENCIL_INDEX : GL_COLOR_INDEX;
    GLuint back[2];
    canvas_open_with(&(struct ts_config){.index_mode = true, .stencil_bits = 8}, 4, 4, NULL);
    glDrawPixels(2, 1, format, GL_UNSIGNED_BYTE, (const GLubyte[]){0, 1});
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_I + _i, 2, entries);
    glGetPixelMapuiv(GL_PIXEL_MAP_I_TO_I + _i, back);
    ck_assert(back[0] == entries[0] && back[1] == entries[1]);
    glPixelTransferi(GL_MAP_COLOR + _i, GL_TRUE);
    back[0] = back[1] = 0;
    glReadPixels(0, 0, 2, 1, format, GL_UNSIGNED_INT, back);
    ck_assert(back[0] == entries[0] && back[1] == entries[1]);
}

TEST(an_integer_offset_keeps_all_of_its_bits)
{
    canvas_open_with(&(struct ts_config){.index_mode = true}, 4, 4, NULL);
    glNewList(1, GL_COMPILE);
    glPixelTransferi(GL_INDEX_OFFSET, 0x40000011);
    glEndList();
    glCallList(1);
    ck_assert_int_eq(integer(GL_INDEX_OFFSET), 0x40000011);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){1});
    expect_pixel(0, 0, 0x12);
}

/* The window's buffers, EXT_framebuffer_object and EXT_framebuffer_blit. */
#include "tests/core/api/texture/support.h"
#include "tests/support/faults.h"

#include <math.h>

static GLuint new_framebuffer(void)
{
    GLuint framebuffer;
    glGenFramebuffersEXT(1, &framebuffer);
    glBindFramebufferEXT(GL_FRAMEBUFFER, framebuffer);
    return framebuffer;
}

static GLuint attach_renderbuffer(GLenum attachment, GLenum format, int width, int height)
{
    GLuint renderbuffer;
    glGenRenderbuffersEXT(1, &renderbuffer);
    glBindRenderbufferEXT(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageEXT(GL_RENDERBUFFER, format, width, height);
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
    return renderbuffer;
}

static void attach_texture(GLenum target, GLuint texture, int level)
{
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target, texture, level);
}

static uint32_t read_pixel(int x, int y)
{
    uint32_t pixel = 0;
    glReadPixels(x, y, 1, 1, WORDS, &pixel);
    return pixel;
}

#define expect_status(status) ck_assert_uint_eq(glCheckFramebufferStatusEXT(GL_FRAMEBUFFER), status)

TEST(drawing_goes_to_the_buffers_that_were_selected_at_the_time)
{
    canvas_open(4, 4);
    static const GLenum buffers[] = {GL_FRONT_LEFT, GL_BACK, GL_FRONT_AND_BACK, GL_NONE};
    for (int x = 0; x < 4; x++) {
        glDrawBuffer(buffers[x]);
        glRecti(x, 0, x + 1, 1);
    }
    for (int x = 0; x < 4; x++) {
        glReadBuffer(GL_FRONT);
        ck_assert_uint_eq(read_pixel(x, 0), x == 0 || x == 2 ? WHITE : 0);
        glReadBuffer(GL_BACK);
        ck_assert_uint_eq(read_pixel(x, 0), x == 1 || x == 2 ? WHITE : 0);
    }
}

TEST(a_buffer_that_does_not_exist_cannot_be_selected)
{
    canvas_open_with(&(struct ts_config){0}, 4, 4, NULL);
    expect_gives(GL_INVALID_OPERATION, glDrawBuffer(GL_BACK));
    expect_gives(GL_INVALID_OPERATION, glReadBuffer(GL_RIGHT));
    expect_gives(GL_INVALID_OPERATION, glDrawBuffer(GL_AUX0));
    expect_gives(GL_INVALID_OPERATION, glDrawBuffer(GL_COLOR_ATTACHMENT0));
    expect_gives(GL_INVALID_ENUM, glDrawBuffer(GL_RED));
    ck_assert_int_eq(integer(GL_DRAW_BUFFER), GL_FRONT);
    new_framebuffer();
    expect_gives(GL_INVALID_OPERATION, glDrawBuffer(GL_FRONT));
    ck_assert_int_eq(integer(GL_DRAW_BUFFER), GL_COLOR_ATTACHMENT0);
}

TEST(the_attribute_stack_saves_the_draw_and_read_buffers)
{
    canvas_open(4, 4);
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glDrawBuffer(GL_FRONT);
    glReadBuffer(GL_FRONT);
    glPopAttrib();
    ck_assert(integer(GL_READ_BUFFER) == GL_BACK && integer(GL_DRAW_BUFFER) == GL_FRONT);
    clear_to(RED);
    glPopAttrib();
    glRecti(0, 0, 1, 1);
    ck_assert_int_eq(count_pixels(WHITE), 1);
    ck_assert_int_eq(count_pixels(RED), 0);
}

TEST(a_new_size_is_noticed_at_the_next_viewport)
{
    struct canvas *canvas = canvas_open(4, 4);
    glEnable(GL_DEPTH_TEST);
    glRecti(0, 0, 4, 4);
    canvas_resize(canvas, 70, 90);
    use_window_coordinates(70, 90);
    glClear(GL_DEPTH_BUFFER_BIT);
    set_color(GREEN);
    glRecti(0, 0, 70, 90);
    expect_rect(0, 0, 70, 90, GREEN);
}

TEST(completeness_follows_the_attachments)
{
    canvas_open(4, 4);
    new_framebuffer();
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    expect_gives(GL_INVALID_FRAMEBUFFER_OPERATION, glClear(GL_COLOR_BUFFER_BIT));
    expect_gives(GL_INVALID_FRAMEBUFFER_OPERATION, read_pixel(0, 0));
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_RGB, 4, 4);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, 4, 4);
    expect_status(GL_FRAMEBUFFER_COMPLETE);
    expect_gives(GL_NO_ERROR, glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT));
    expect_gives(GL_INVALID_OPERATION, read_pixel(0, 0));
    ck_assert(integer(GL_DEPTH_BITS) == 16 && !integer(GL_STENCIL_BITS) && !integer(GL_RED_BITS));

    /* Sizes and formats may differ, and the numbers of samples may not. */
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGB, 4, 5);
    GLuint other = attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA, 4, 4);
    expect_status(GL_FRAMEBUFFER_COMPLETE);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA, 4, 4);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    glDeleteRenderbuffersEXT(1, &other);
    expect_status(GL_FRAMEBUFFER_COMPLETE);
    expect_no_error();
}

TEST(bad_attachments_give_their_errors)
{
    canvas_open(4, 4);
    GLuint texture = new_solid_texture(4, 4, RED);
    expect_gives(GL_INVALID_OPERATION, attach_texture(GL_TEXTURE_2D, texture, 0));
    expect_gives(GL_INVALID_OPERATION, glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGB, 1, 1));
    new_framebuffer();
    expect_gives(GL_INVALID_OPERATION, attach_texture(GL_TEXTURE_2D, texture + 1, 0));
    expect_gives(GL_INVALID_OPERATION, attach_texture(GL_TEXTURE_RECTANGLE, texture, 0));
    expect_gives(GL_INVALID_VALUE, attach_texture(GL_TEXTURE_2D, texture, 15));
    expect_gives(GL_INVALID_ENUM, attach_renderbuffer(GL_BACK, GL_RGB, 1, 1));
    expect_gives(GL_INVALID_ENUM,
                 glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_COMPRESSED_RED_RGTC1, 1, 1));
    expect_gives(GL_INVALID_VALUE, glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGB, 16385, 1));
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
}

TEST(drawing_to_a_texture_is_ordered_with_its_other_uses)
{
    canvas_open(8, 4);
    GLuint texture = new_solid_texture(4, 4, RED);
    draw_quad(0, 0, 4, 4);
    GLuint framebuffer = new_framebuffer();
    attach_texture(GL_TEXTURE_2D, texture, 0);
    clear_to(BLUE);
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 3, 3), BLUE);
    clear_to(GREEN);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 4, WORDS, solid(BLUE));
    glDisable(GL_TEXTURE_2D);
    glRecti(0, 0, 1, 4);
    glDeleteFramebuffersEXT(1, &framebuffer);
    glEnable(GL_TEXTURE_2D);
    draw_quad(4, 0, 4, 4);
    expect_rect(0, 0, 4, 4, RED);
    expect_rect(4, 0, 1, 4, WHITE);
    expect_rect(5, 0, 1, 4, BLUE);
    expect_rect(6, 0, 2, 4, GREEN);
}

TEST(any_level_face_or_slice_can_be_drawn_to)
{
    canvas_open(4, 4);
    new_framebuffer();
    GLuint cube = new_texture(GL_TEXTURE_CUBE_MAP);
    solid_level(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 2, 3, 3, RED);
    attach_texture(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, cube, 2);
    clear_to(GREEN);
    ck_assert_uint_eq(texel_at(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 2, 2, 2), GREEN);
    GLint face;
    glGetFramebufferAttachmentParameterivEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                             GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE,
                                             &face);
    ck_assert_int_eq(face, GL_TEXTURE_CUBE_MAP_NEGATIVE_Y);

    uint32_t texels[3][5];
    GLuint volume = new_texture(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 5, 1, 3, 0, WORDS, solid(RED));
    glFramebufferTexture3DEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_3D, volume, 0, 1);
    clear_to(GREEN);
    glGetTexImage(GL_TEXTURE_3D, 0, WORDS, texels);
    for (int i = 0; i < 15; i++)
        ck_assert_uint_eq(texels[i / 5][i % 5], i / 5 == 1 ? GREEN : RED);
}

TEST(a_new_renderbuffer_never_shows_old_memory)
{
    canvas_open(4, 4);
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA, 16, 16);
    for (int i = 0; i < 4; i++) {
        clear_to(WHITE);
        glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGBA, 16, 16);
        ck_assert_uint_eq(read_pixel(7, 7), 0);
    }
    expect_no_error();
}

TEST(a_failed_allocation_leaves_a_renderbuffer_as_it_was)
{
    canvas_open(4, 4);
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA, 4, 4);
    clear_to(GREEN);
    glFinish();
    fail_all_allocations();
    expect_gives(GL_OUT_OF_MEMORY, glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGBA, 8, 8));
    expect_gives(GL_OUT_OF_MEMORY,
                 glBlitFramebufferEXT(0, 0, 1, 1, 1, 1, 4, 4, GL_COLOR_BUFFER_BIT, GL_NEAREST));
    stop_failing_allocations();
    ck_assert_uint_eq(read_pixel(3, 3), GREEN);
}

TEST(a_texture_without_alpha_stays_opaque_when_drawn_to)
{
    canvas_open(4, 4);
    GLuint texture = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, WORDS, NULL);
    new_framebuffer();
    attach_texture(GL_TEXTURE_2D, texture, 0);
    clear_to(0x0000FF00);
    ck_assert(!integer(GL_ALPHA_BITS) && read_pixel(0, 0) == GREEN);
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 0, 0), GREEN);
    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebufferEXT(0, 0, 4, 4, 0, 0, 4, 4, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    expect_rect(0, 0, 4, 4, GREEN);
}

TEST(a_texture_can_be_copied_onto_itself)
{
    canvas_open(4, 4);
    GLuint texture = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 3, 0, WORDS, (uint32_t[]){RED, GREEN, BLUE});
    new_framebuffer();
    attach_texture(GL_TEXTURE_2D, texture, 0);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 1, 0, 0, 1, 2);
    ck_assert(read_pixel(0, 1) == RED && read_pixel(0, 2) == GREEN);
}

TEST(packed_depth_and_stencil_change_apart)
{
    canvas_open(4, 4);
    glClearDepth(0.25);
    glClearStencil(3);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    GLuint framebuffer = new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA, 4, 4);
    GLuint packed = attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH24_STENCIL8, 4, 4);
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER, packed);
    glClearStencil(7);
    glClear(GL_STENCIL_BUFFER_BIT);
    glClearDepth(1);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glTranslatef(0, 0, 1);
    glRecti(1, 0, 2, 1);
    glBindFramebufferEXT(GL_READ_FRAMEBUFFER, 0);
    glBlitFramebufferEXT(0, 0, 1, 1, 2, 0, 3, 1, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    glBlitFramebufferEXT(0, 0, 1, 1, 3, 0, 4, 1, GL_STENCIL_BUFFER_BIT, GL_NEAREST);

    static const uint32_t expected[] = {0xFFFFFF07, 0x00000007, 0x40000007, 0xFFFFFF03};
    uint32_t words[4];
    glBindFramebufferEXT(GL_READ_FRAMEBUFFER, framebuffer);
    glReadPixels(0, 0, 4, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, words);
    ck_assert_mem_eq(words, expected, sizeof words);
}

/* Blits */

enum { SIZE = 20 };

static void load_source(uint32_t texels[SIZE][SIZE])
{
    random_fill(texels, sizeof(uint32_t[SIZE][SIZE]));
    GLuint texture = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIZE, SIZE, 0, WORDS, texels);
    new_framebuffer();
    attach_texture(GL_TEXTURE_2D, texture, 0);
    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER, 0);
}

/* Where a pixel's centre falls in the source; negative if the blit leaves the pixel alone. */
static double source_of(int pixel, const int from[2], const int to[2])
{
    if (pixel < ts_min(to[0], to[1]) || pixel >= ts_max(to[0], to[1]) || from[0] == from[1])
        return -1;
    double position = from[0] + (pixel + 0.5 - to[0]) * (from[1] - from[0]) / (to[1] - to[0]);
    return position < SIZE ? position : -1;
}

static uint32_t filtered(uint32_t texels[SIZE][SIZE], double x, double y)
{
    uint32_t word = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            int i = (int)floor(x - 0.5) + corner % 2, j = (int)floor(y - 0.5) + corner / 2;
            uint32_t texel = texels[ts_clamp(j, 0, SIZE - 1)][ts_clamp(i, 0, SIZE - 1)];
            sum += (1 - fabs(x - 0.5 - i)) * (1 - fabs(y - 0.5 - j)) * (texel >> shift & 0xFF);
        }
        word |= (uint32_t)lround(sum) << shift;
    }
    return word;
}

TEST_EACH(a_blit_scales_flips_and_clips_by_pixel_centres, 2)
{
    uint32_t texels[SIZE][SIZE];
    canvas_open(SIZE, SIZE);
    load_source(texels);
    for (int round = 0; round < 200; round++) {
        int edges[4][2];
        for (int i = 0; i < 8; i++)
            edges[i / 2][i % 2] = random_int(-5, SIZE + 5);
        clear_to(0);
        glBlitFramebufferEXT(edges[0][0], edges[1][0], edges[0][1], edges[1][1], edges[2][0],
                             edges[3][0], edges[2][1], edges[3][1], GL_COLOR_BUFFER_BIT,
                             _i ? GL_LINEAR : GL_NEAREST);
        for (int i = 0; i < SIZE * SIZE; i++) {
            double x = source_of(i % SIZE, edges[0], edges[2]);
            double y = source_of(i / SIZE, edges[1], edges[3]);
            uint32_t expected = x < 0 || y < 0 ? 0
                                : _i           ? filtered(texels, x, y)
                                               : texels[(int)y][(int)x];
            expect_pixel_near(i % SIZE, i / SIZE, expected, 3 * _i);
        }
    }
}

TEST(only_the_scissor_test_applies_to_a_blit)
{
    uint32_t texels[SIZE][SIZE];
    canvas_open(SIZE, SIZE);
    load_source(texels);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(3, 4, 1, 1);
    glBlitFramebufferEXT(INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN,
                         INT32_MAX, INT32_MAX, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT,
                         GL_NEAREST);
    expect_pixel(3, 4, texels[4][3]);
    ck_assert_int_eq(count_pixels(0), SIZE * SIZE - 1);
    expect_no_error();
    expect_gives(GL_INVALID_OPERATION,
                 glBlitFramebufferEXT(0, 0, 1, 1, 0, 0, 1, 1, GL_DEPTH_BUFFER_BIT, GL_LINEAR));
    expect_gives(GL_INVALID_VALUE,
                 glBlitFramebufferEXT(0, 0, 1, 1, 0, 0, 1, 1, GL_ACCUM_BUFFER_BIT, GL_NEAREST));
}

static void draw_stretched(void)
{
    uint32_t texels[SIZE][SIZE];
    load_source(texels);
    glBlitFramebufferEXT(0, SIZE, SIZE, 0, 1, 2, 298, 299, GL_COLOR_BUFFER_BIT, GL_LINEAR);
}

TEST(a_filtered_blit_gives_the_same_bits_everywhere)
{
    expect_invariant(300, 300, draw_stretched, 1);
}

/* Several draw buffers, and buffers that do not hold bytes. */
#include "tests/core/api/framebuffer/support.h"
#include "tests/core/api/texture/support.h"

static float red_of(GLenum buffer)
{
    float red;
    glReadBuffer(buffer);
    glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &red);
    return red;
}

TEST_EACH(each_of_eight_draw_buffers_has_its_own_mask_and_blending, 2)
{
    GLenum buffers[8];
    canvas_open(1, 1);
    new_framebuffer(GL_RGBA8, 0, 0, 4, 4);
    for (int i = 0; i < 8; i++) {
        GLuint texture = new_texture(GL_TEXTURE_2D);
        glTexStorage2D(GL_TEXTURE_2D, 1, _i && i % 2 ? GL_R16F : GL_RGBA8, 4 + i, 4);
        buffers[7 - i] = GL_COLOR_ATTACHMENT0 + i;
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + i, GL_TEXTURE_2D, texture, 0);
    }
    glDisable(GL_TEXTURE_2D);
    glDrawBuffers(8, buffers);
    glClearColor(0.2F, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int i = 0; i < 8; i++) {
        glColorMaski(i, i % 3 != 0, 1, 1, 1);
        (i % 3 == 1 ? glEnablei : glDisablei)(GL_BLEND, i);
    }
    glColor3f(0.4F, 0, 0);
    glRecti(0, 0, 4, 4);
    for (int i = 0; i < 8; i++)
        ck_assert_float_eq_tol(red_of(buffers[i]), ((float[]){0.2F, 0.6F, 0.4F})[i % 3], 1e-3);

    glEnable(GL_BLEND);
    ck_assert(glIsEnabledi(GL_BLEND, 5));
    expect_gives(GL_INVALID_VALUE, glEnablei(GL_BLEND, 8));
    expect_gives(GL_INVALID_OPERATION, glDrawBuffers(2, (GLenum[]){buffers[0], buffers[0]}));
    expect_gives(GL_INVALID_ENUM, glDrawBuffers(1, (GLenum[]){GL_FRONT}));
    ck_assert_int_eq(integer(GL_DRAW_BUFFER1), buffers[1]);
}

TEST(each_clamp_of_colours_has_its_own_control)
{
    canvas_open(1, 1);
    new_framebuffer(GL_RGBA32F, 0, 0, 1, 1);
    static const GLenum clamps[] = {GL_CLAMP_VERTEX_COLOR, GL_CLAMP_FRAGMENT_COLOR,
                                    GL_CLAMP_READ_COLOR, 0};
    for (int i = 0; i < COUNT_OF(clamps); i++) {
        stop_clamping();
        if (clamps[i])
            glClampColor(clamps[i], GL_TRUE);
        glColor3f(7, 0, 0);
        glRecti(0, 0, 1, 1);
        ck_assert_float_eq(red_of(GL_COLOR_ATTACHMENT0), clamps[i] ? 1 : 7);
    }
}

TEST(an_srgb_buffer_blends_light_only_when_asked_to)
{
    canvas_open(1, 1);
    new_framebuffer(GL_SRGB8_ALPHA8, 0, 0, 1, 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glColor4f(1, 1, 1, 0.6F);
    glRecti(0, 0, 1, 1);
    ck_assert_float_eq_tol(red_of(GL_COLOR_ATTACHMENT0), 0.6F, 1e-6);
    glEnable(GL_FRAMEBUFFER_SRGB);
    glRecti(0, 0, 1, 1);
    /* 0.6 is 0.3185 as light; 0.6 + 0.4 of that is 0.7274, which is 0.869 on the curve. */
    ck_assert_float_eq_tol(red_of(GL_COLOR_ATTACHMENT0), 0.869F, 0.5 / 255);
}

TEST(clearing_a_packed_buffer_as_depth_alone_keeps_its_stencil)
{
    canvas_open(1, 1);
    new_framebuffer(0, GL_DEPTH24_STENCIL8, 0, 1, 1);
    GLuint renderbuffer = (GLuint)integer(GL_RENDERBUFFER_BINDING), stencil;
    glClearStencil(5);
    glClear(GL_STENCIL_BUFFER_BIT);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER, 0);
    glClear(GL_DEPTH_BUFFER_BIT);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER, renderbuffer);
    glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_INT, &stencil);
    ck_assert_uint_eq(stencil, 5);
}

/* Clearing one buffer to a value that comes with the call (OpenGL 3.0, section 4.2.3). */
#include "core/api/clear.h"

/* The arguments of any form, not yet checked. */
struct buffer_clear {
    GLenum buffer;
    GLint drawbuffer;
    bool suits_form; /* The form takes that buffer. */
    bool has_value;
    union {
        float reals[TS_CHANNELS];
        GLint integers[TS_CHANNELS];
    };
};

/* `other` is the buffer that the form takes besides GL_COLOR. */
static struct buffer_clear read_call(GLenum buffer, GLint drawbuffer, const void *value,
                                     GLenum other)
{
    struct buffer_clear call = {buffer, drawbuffer, buffer == GL_COLOR || buffer == other,
                                .has_value = value};
    if (call.suits_form && value)
        memcpy(call.reals, value, buffer == GL_COLOR ? sizeof call.reals : sizeof call.reals[0]);
    return call;
}

static bool check_buffer(struct ts_context *ctx, bool suits_form, GLenum buffer, GLint drawbuffer)
{
    return ts_check_enum(ctx, suits_form, "buffer", buffer) &&
           ts_check_index(ctx, drawbuffer, buffer == GL_COLOR ? TS_MAX_DRAW_BUFFERS : 1);
}

static void run(struct ts_context *ctx, struct buffer_clear call)
{
    if (!check_buffer(ctx, call.suits_form, call.buffer, call.drawbuffer) || !call.has_value)
        return;
    struct ts_clear_call clear = {.mask = call.buffer == GL_COLOR   ? GL_COLOR_BUFFER_BIT
                                          : call.buffer == GL_DEPTH ? GL_DEPTH_BUFFER_BIT
                                                                    : GL_STENCIL_BUFFER_BIT,
                                  .draw_buffers = 1U << call.drawbuffer,
                                  .depth = ts_clamp_depth(call.reals[0]),
                                  .stencil = call.integers[0]};
    memcpy(clear.color, call.reals, sizeof clear.color);
    ts_clear_buffers(ctx, &clear);
}

static void play(struct ts_context *ctx, const void *call)
{
    run(ctx, *(const struct buffer_clear *)call);
}

static void save(struct ts_context *ctx, struct buffer_clear call)
{
    static const struct ts_node_type type = {"glClearBuffer", .execute = play};
    struct buffer_clear *saved = ts_list_append(ctx, &type, sizeof call);
    if (saved)
        *saved = call;
}

void ts_ClearBufferfv(struct ts_context *ctx, GLenum buffer, GLint drawbuffer, const GLfloat *value)
{
    run(ctx, read_call(buffer, drawbuffer, value, GL_DEPTH));
}

void ts_save_ClearBufferfv(struct ts_context *ctx, GLenum buffer, GLint drawbuffer,
                           const GLfloat *value)
{
    save(ctx, read_call(buffer, drawbuffer, value, GL_DEPTH));
}

void ts_ClearBufferiv(struct ts_context *ctx, GLenum buffer, GLint drawbuffer, const GLint *value)
{
    run(ctx, read_call(buffer, drawbuffer, value, GL_STENCIL));
}

void ts_save_ClearBufferiv(struct ts_context *ctx, GLenum buffer, GLint drawbuffer,
                           const GLint *value)
{
    save(ctx, read_call(buffer, drawbuffer, value, GL_STENCIL));
}

void ts_ClearBufferuiv(struct ts_context *ctx, GLenum buffer, GLint drawbuffer, const GLuint *value)
{
    run(ctx, read_call(buffer, drawbuffer, value, GL_COLOR));
}

void ts_save_ClearBufferuiv(struct ts_context *ctx, GLenum buffer, GLint drawbuffer,
                            const GLuint *value)
{
    save(ctx, read_call(buffer, drawbuffer, value, GL_COLOR));
}

void ts_ClearBufferfi(struct ts_context *ctx, GLenum buffer, GLint drawbuffer, GLfloat depth,
                      GLint stencil)
{
    if (check_buffer(ctx, buffer == GL_DEPTH_STENCIL, buffer, drawbuffer))
        ts_clear_buffers(ctx, &(struct ts_clear_call){GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                                                      .depth = ts_clamp_depth(depth), stencil});
}

/* Errors (section 2.5). */
#include "core/context/context.h"

#include <stdarg.h>
#include <stdio.h>

static const char *error_name(GLenum error)
{
    static const char names[][33] = {
        "GL_INVALID_ENUM",
        "GL_INVALID_VALUE",
        "GL_INVALID_OPERATION",
        "GL_STACK_OVERFLOW",
        "GL_STACK_UNDERFLOW",
        "GL_OUT_OF_MEMORY",
        "GL_INVALID_FRAMEBUFFER_OPERATION",
    };
    return error == GL_TABLE_TOO_LARGE ? "GL_TABLE_TOO_LARGE" : names[error - GL_INVALID_ENUM];
}

void ts_error(struct ts_context *ctx, GLenum error, const char *format, ...)
{
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
    if (error == GL_OUT_OF_MEMORY && ts_is_compiling(ctx))
        ctx->list.incomplete = true;
    if (!ts_settings.debug)
        return;

    char reason[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    ts_log("%s in %s%s: %s", error_name(error), ctx->function,
           ctx->list.nesting ? ", from a display list" : "", reason);
}

void ts_bad_enum(struct ts_context *ctx, const char *argument, GLenum value)
{
    ts_error(ctx, GL_INVALID_ENUM, "0x%04X is not a valid %s", value, argument);
}

void ts_out_of_memory(struct ts_context *ctx)
{
    ts_error(ctx, GL_OUT_OF_MEMORY, "there is not enough memory");
}

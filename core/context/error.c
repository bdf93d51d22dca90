/* Errors (section 2.5). */
#include "core/context/context.h"

#include <stdarg.h>
#include <stdio.h>

/* A message's id is its error. */
void ts_report_error(struct ts_context *ctx, GLenum error, const char *text)
{
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
    if (error == GL_OUT_OF_MEMORY && ts_is_compiling(ctx))
        ctx->list.incomplete = true;
    struct ts_message_kind kind = {GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, GL_DEBUG_SEVERITY_HIGH,
                                   error};
    ts_deliver_message(ctx, kind, text, (GLsizei)strlen(text));
}

void ts_error(struct ts_context *ctx, GLenum error, const char *format, ...)
{
    char text[400] = "";
    if (ts_wants_messages(ctx)) {
        int length = snprintf(text, sizeof text, "%s in %s%s: ", ts_enum_name(ctx, error),
                              ctx->function, ctx->list.nesting ? ", from a display list" : "");
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(text + length, sizeof text - length, format, arguments);
        va_end(arguments);
    }
    if (ts_settings.debug)
        ts_log("%s", text);
    ts_report_error(ctx, error, text);
}

void ts_bad_enum(struct ts_context *ctx, const char *argument, GLenum value)
{
    ts_error(ctx, GL_INVALID_ENUM, "%s is not a valid %s", ts_enum_name(ctx, value), argument);
}

void ts_out_of_memory(struct ts_context *ctx)
{
    ts_error(ctx, GL_OUT_OF_MEMORY, "there is not enough memory");
}

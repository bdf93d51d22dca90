#include "core/context/enum_name.h"

#include "core/context/context.h"

#include <stdio.h>

/* NULL if the value has no name. */
static const uint16_t *find_words(GLenum value)
{
    for (const uint16_t *entry = ts_enum_entries; *entry; entry++) {
        if (*entry++ == value)
            return entry;
        while (!(*entry & TS_LAST_WORD))
            entry++;
    }
    return NULL;
}

const char *ts_enum_name(struct ts_context *ctx, GLenum value)
{
    char *text = ctx->debug.enum_names[ctx->debug.enum_names_made++ % TS_ENUM_NAMES_KEPT];
    const uint16_t *word = ts_wants_messages(ctx) ? find_words(value) : NULL;
    if (!word) {
        snprintf(text, TS_ENUM_NAME_BYTES, value < 10 ? "%u" : "0x%04X", value);
        return text;
    }
    int length = snprintf(text, TS_ENUM_NAME_BYTES, "GL");
    do
        length += snprintf(text + length, TS_ENUM_NAME_BYTES - length, "_%s",
                           &ts_enum_words[*word & ~TS_LAST_WORD]);
    while (!(*word++ & TS_LAST_WORD) && length < TS_ENUM_NAME_BYTES);
    return text;
}

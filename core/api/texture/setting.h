/* Tables of the values that glTexParameter and glTexEnv set and their getters return. Each value
 * is one word or four, at an offset in a struct. */
#ifndef TS_API_TEXTURE_SETTING_H
#define TS_API_TEXTURE_SETTING_H

#include "core/api/api.h"
#include "core/api/reply.h"

enum ts_setting_type {
    /* Integers */
    TS_SETTING_ENUM,
    TS_SETTING_FOUR_ENUMS,
    TS_SETTING_BOOLEAN,
    TS_SETTING_LEVEL, /* Not negative. */
    /* Floats */
    TS_SETTING_FLOAT,
    TS_SETTING_SCALE,    /* 1, 2 or 4 */
    TS_SETTING_FROM_ONE, /* 1 or more */
    TS_SETTING_FRACTION, /* Clamped to [0, 1]. */
    TS_SETTING_COLOR,    /* Clamped where it is used, and answered as fragments' colours are. */
};

struct ts_setting {
    uint16_t pname; /* 0 ends a table. */
    uint8_t type;   /* enum ts_setting_type */
    uint8_t offset;
    const uint16_t *choices; /* Of an enumerant, up to TS_END_OF_CHOICES. */
};

enum { TS_END_OF_CHOICES = 2 };

/* The members of struct ts_sampler_parameters. */
extern const struct ts_setting ts_sampler_settings[];

/* NULL if the table lacks `pname`. The second then sets the error. */
const struct ts_setting *ts_search_settings(const struct ts_setting *table, GLenum pname);
const struct ts_setting *ts_find_setting(struct ts_context *ctx, const struct ts_setting *table,
                                         GLenum pname);
/* True if the value changed: programs set the same ones before each draw, which should not cost a
 * new pipeline. A bad value sets the error. */
bool ts_write_setting(struct ts_context *ctx, const struct ts_setting *setting, void *owner,
                      const GLfloat *values);
void ts_reply_setting(struct ts_context *ctx, struct ts_reply reply,
                      const struct ts_setting *setting, const void *owner);
/* For the getters whose names end in Iiv and Iuiv, which give a colour's bits as they are. */
void ts_reply_integer_setting(struct ts_context *ctx, struct ts_reply reply,
                              const struct ts_setting *setting, const void *owner);

#endif

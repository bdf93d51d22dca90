#include "core/api/texture/setting.h"

#include <math.h>
#include <string.h>

const struct ts_setting *ts_search_settings(const struct ts_setting *table, GLenum pname)
{
    for (; table->pname; table++)
        if (table->pname == pname)
            return table;
    return NULL;
}

const struct ts_setting *ts_find_setting(struct ts_context *ctx, const struct ts_setting *table,
                                         GLenum pname)
{
    const struct ts_setting *setting = ts_search_settings(table, pname);
    ts_check_enum(ctx, setting, "pname", pname);
    return setting;
}

static int value_count(const struct ts_setting *setting)
{
    return setting->type == TS_SETTING_COLOR || setting->type == TS_SETTING_FOUR_ENUMS ? 4 : 1;
}

static bool check_value(struct ts_context *ctx, const struct ts_setting *setting, float value)
{
    if (setting->choices) {
        GLenum chosen = ts_enum_from_float(value);
        for (const uint16_t *choice = setting->choices; *choice != TS_END_OF_CHOICES; choice++)
            if (*choice == chosen)
                return true;
        ts_bad_enum(ctx, "param", chosen);
        return false;
    }
    if (setting->type == TS_SETTING_LEVEL && !(value >= 0)) {
        ts_error(ctx, GL_INVALID_VALUE, "level %g is negative", value);
        return false;
    }
    if (setting->type == TS_SETTING_FROM_ONE && !(value >= 1)) {
        ts_error(ctx, GL_INVALID_VALUE, "param %g is less than 1", value);
        return false;
    }
    if (setting->type == TS_SETTING_SCALE && value != 1 && value != 2 && value != 4) {
        ts_error(ctx, GL_INVALID_VALUE, "scale %g is not 1, 2 or 4", value);
        return false;
    }
    return true;
}

union setting_word {
    GLint integer;
    float real;
};

static union setting_word convert(enum ts_setting_type type, float value)
{
    switch (type) {
    case TS_SETTING_ENUM:
    case TS_SETTING_FOUR_ENUMS:
        return (union setting_word){.integer = (GLint)ts_enum_from_float(value)};
    case TS_SETTING_BOOLEAN:
        return (union setting_word){.integer = value != 0};
    case TS_SETTING_LEVEL:
        return (union setting_word){.integer = value < 0x1p31F ? (GLint)roundf(value) : INT32_MAX};
    default:
        return (union setting_word){.real = type == TS_SETTING_FRACTION ? ts_clampf(value, 0, 1)
                                                                        : value};
    }
}

bool ts_write_setting(struct ts_context *ctx, const struct ts_setting *setting, void *owner,
                      const GLfloat *values)
{
    GLint converted[4];
    int count = value_count(setting);
    for (int i = 0; i < count; i++) {
        if (!check_value(ctx, setting, values[i]))
            return false;
        converted[i] = convert(setting->type, values[i]).integer;
    }
    char *member = (char *)owner + setting->offset;
    bool changed = memcmp(member, converted, count * sizeof *converted) != 0;
    memcpy(member, converted, count * sizeof *converted);
    return changed;
}

void ts_reply_setting(struct ts_context *ctx, struct ts_reply reply,
                      const struct ts_setting *setting, const void *owner)
{
    const void *member = (const char *)owner + setting->offset;
    if (setting->type <= TS_SETTING_LEVEL)
        ts_reply_ints(reply, member, value_count(setting));
    else if (setting->type == TS_SETTING_COLOR)
        ts_reply_fragment_colors(ctx, reply, member, value_count(setting));
    else if (setting->type == TS_SETTING_FRACTION)
        ts_reply_colors(reply, member, 1);
    else
        ts_reply_floats(reply, member, 1);
}

void ts_reply_integer_setting(struct ts_context *ctx, struct ts_reply reply,
                              const struct ts_setting *setting, const void *owner)
{
    if (setting->type == TS_SETTING_COLOR)
        memcpy(reply.values, (const char *)owner + setting->offset, TS_CHANNELS * sizeof(GLint));
    else
        ts_reply_setting(ctx, reply, setting, owner);
}

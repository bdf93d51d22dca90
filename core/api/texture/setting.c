#include "core/api/texture/setting.h"

#include <math.h>
#include <string.h>

const struct ts_setting *ts_find_setting(struct ts_context *ctx, const struct ts_setting *table,
                                         GLenum pname)
{
    for (; table->pname; table++)
        if (table->pname == pname)
            return table;
    ts_bad_enum(ctx, "pname", pname);
    return NULL;
}

static int value_count(const struct ts_setting *setting)
{
    return setting->type == TS_SETTING_COLOR ? 4 : 1;
}

static bool check_value(struct ts_context *ctx, const struct ts_setting *setting, float value)
{
    if (setting->type == TS_SETTING_ENUM) {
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
    if (setting->type == TS_SETTING_SCALE && value != 1 && value != 2 && value != 4) {
        ts_error(ctx, GL_INVALID_VALUE, "scale %g is not 1, 2 or 4", value);
        return false;
    }
    return true;
}

bool ts_write_setting(struct ts_context *ctx, const struct ts_setting *setting, void *owner,
                      const GLfloat *values)
{
    float value = values[0];
    if (!check_value(ctx, setting, value))
        return false;

    union {
        GLint integer;
        float reals[4];
        char bytes[4 * sizeof(float)];
    } converted = {.reals = {value}};
    int count = value_count(setting);
    if (setting->type == TS_SETTING_ENUM)
        converted.integer = (GLint)ts_enum_from_float(value);
    else if (setting->type == TS_SETTING_BOOLEAN)
        converted.integer = value != 0;
    else if (setting->type == TS_SETTING_LEVEL)
        converted.integer = value < 0x1p31F ? (GLint)roundf(value) : INT32_MAX;
    else if (setting->type >= TS_SETTING_FRACTION)
        for (int i = 0; i < count; i++)
            converted.reals[i] = ts_clampf(values[i], 0, 1);

    char *member = (char *)owner + setting->offset;
    bool changed = memcmp(member, converted.bytes, count * sizeof(float)) != 0;
    memcpy(member, converted.bytes, count * sizeof(float));
    return changed;
}

void ts_reply_setting(struct ts_reply reply, const struct ts_setting *setting, const void *owner)
{
    const void *member = (const char *)owner + setting->offset;
    if (setting->type <= TS_SETTING_LEVEL)
        ts_reply_ints(reply, member, 1);
    else if (setting->type >= TS_SETTING_FRACTION)
        ts_reply_colors(reply, member, value_count(setting));
    else
        ts_reply_floats(reply, member, 1);
}

#include "core/glsl/language.h"

#include "core/base/compiler.h"

#include <string.h>

#define FEATURE_ROW(name, desktop, first_es, last_es) {desktop, first_es, last_es},
static const struct {
    uint16_t desktop, first_es, last_es;
} versions_of[] = {TS_FEATURES(FEATURE_ROW)};

#define WITH(name) (UINT64_C(1) << TS_HAS_##name)

static const struct {
    char name[35];
    uint8_t needs;
    uint64_t gives;
} extensions[TS_GLSL_EXTENSIONS] = {
    {"GL_APPLE_clip_distance", TS_HAS_ES, WITH(CLIP_DISTANCES)},
    {"GL_ARB_compatibility", TS_HAS_DESKTOP, WITH(FIXED_PIPELINE)},
    {"GL_ARB_draw_buffers", TS_HAS_DESKTOP, 0},
    {"GL_ARB_draw_instanced", TS_HAS_DESKTOP, WITH(ARB_INSTANCE_ID) | WITH(INSTANCE_ID)},
    {"GL_ARB_explicit_attrib_location", TS_HAS_DESKTOP,
     WITH(LAYOUT) | WITH(IN_OUT) | WITH(LOCATIONS)},
    {"GL_ARB_fragment_coord_conventions", TS_HAS_DESKTOP,
     WITH(LAYOUT) | WITH(IN_OUT) | WITH(COORD_CONVENTIONS)},
    {"GL_ARB_shader_bit_encoding", TS_HAS_DESKTOP, WITH(BIT_ENCODING)},
    {"GL_ARB_shader_texture_lod", TS_HAS_DESKTOP, WITH(ARB_TEXTURE_LOD)},
    {"GL_ARB_shading_language_packing", TS_HAS_DESKTOP, WITH(PACKING) | WITH(PACKING_BYTES)},
    {"GL_ARB_texture_multisample", TS_HAS_DESKTOP, WITH(MULTISAMPLE)},
    {"GL_ARB_texture_rectangle", TS_HAS_DESKTOP, WITH(RECTANGLES)},
    {"GL_ARB_uniform_buffer_object", TS_HAS_DESKTOP, WITH(LAYOUT) | WITH(UNIFORM_BLOCKS)},
    {"GL_EXT_draw_buffers", TS_HAS_ES, 0},
    {"GL_EXT_draw_instanced", TS_HAS_ALWAYS, WITH(EXT_INSTANCE_ID)},
    {"GL_EXT_frag_depth", TS_HAS_ES_100, WITH(EXT_FRAG_DEPTH)},
    {"GL_EXT_texture_array", TS_HAS_DESKTOP,
     WITH(EXT_TEXTURE_ARRAY) | WITH(ARRAYS_1D) | WITH(ARRAYS_2D)},
    {"GL_OES_standard_derivatives", TS_HAS_ES, WITH(DERIVATIVES)},
};

static bool is_version(int version, bool es)
{
    static const uint16_t desktop[] = {110, 120, 130, 140, 150, 330};
    for (int i = 0; !es && i < TS_COUNT(desktop); i++)
        if (version == desktop[i])
            return true;
    return es && (version == 100 || version == 300);
}

const char *ts_choose_version(struct ts_language *language, int version, const char *profile)
{
    const struct ts_glsl_support *support = language->support;
    bool es = version == 100 || strcmp(profile, "es") == 0;
    bool compatibility = strcmp(profile, "compatibility") == 0;
    if (*profile && !(version == 300 && es) &&
        !(version >= 150 && (compatibility || strcmp(profile, "core") == 0)))
        return "this version has no such profile";
    if (!is_version(version, es) || version > (es ? support->es_version : support->version))
        return "this version is not supported";
    if (compatibility && !support->compatibility)
        return "this context has no compatibility profile";

    language->version = version;
    language->es = es;
    for (int i = 0; i < TS_FEATURE_COUNT; i++) {
        int first = es ? versions_of[i].first_es : versions_of[i].desktop;
        if (first && version >= first && (!es || version <= versions_of[i].last_es))
            language->by_version |= UINT64_C(1) << i;
    }
    if (!es && (version < 140 || compatibility || (version == 140 && support->compatibility)))
        language->by_version |= WITH(FIXED_PIPELINE);
    language->features = language->by_version;

    /* Programs use rectangles without asking, as that extension's first revisions let them. */
    if (ts_available_extension(language, TS_GLSL_ARB_TEXTURE_RECTANGLE))
        ts_enable_extension(language, TS_GLSL_ARB_TEXTURE_RECTANGLE, true);
    return NULL;
}

const char *ts_glsl_extension_name(enum ts_glsl_extension extension)
{
    return extensions[extension].name;
}

const char *ts_available_extension(const struct ts_language *language, int extension)
{
    bool offered = language->support->extensions >> extension & 1;
    return offered && ts_language_has(language, extensions[extension].needs)
               ? extensions[extension].name
               : NULL;
}

void ts_enable_extension(struct ts_language *language, int extension, bool enable)
{
    language->enabled = (language->enabled & ~(1U << extension)) | (unsigned)enable << extension;
    language->features = language->by_version;
    for (int i = 0; i < TS_GLSL_EXTENSIONS; i++)
        if (language->enabled >> i & 1)
            language->features |= extensions[i].gives;
}

const char *ts_way_to_feature(struct ts_compilation *c, const struct ts_language *language,
                              enum ts_feature feature)
{
    if (feature == TS_HAS_FIXED_PIPELINE && !language->es)
        return "the compatibility profile";
    for (int i = 0; i < TS_GLSL_EXTENSIONS; i++)
        if (feature != TS_HAS_LAYOUT && feature != TS_HAS_IN_OUT &&
            extensions[i].gives >> feature & 1 && ts_available_extension(language, i))
            return ts_temporary_text(c, "#extension %s", extensions[i].name);
    int first = language->es ? versions_of[feature].first_es : versions_of[feature].desktop;
    return first > language->version
               ? ts_temporary_text(c, "#version %d%s", first, language->es ? " es" : "")
               : NULL;
}

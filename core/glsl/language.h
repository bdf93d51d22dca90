/* Versions and extensions, as data. The rest of the front end asks for features. */
#ifndef TS_GLSL_LANGUAGE_H
#define TS_GLSL_LANGUAGE_H

#include "core/glsl/glsl.h"

/* Name; the first desktop version that has it; the first and the last ES version. 0 is none. */
#define TS_FEATURES(X)                                                               \
    X(ALWAYS, 110, 100, 300)                                                         \
    X(NEVER, 0, 0, 0)                                                                \
    X(DESKTOP, 110, 0, 0)                                                            \
    X(GLSL_120, 120, 0, 0)                                                           \
    X(GLSL_130, 130, 0, 0)                                                           \
    X(GLSL_140, 140, 0, 0)                                                           \
    X(GLSL_150, 150, 0, 0)                                                           \
    X(ES, 0, 100, 300)                                                               \
    X(ES_100, 0, 100, 100)                                                           \
    X(ES_300, 0, 300, 300)                                                           \
    X(NOT_ES_100, 110, 300, 300)                                                     \
    X(OLD_NAMES, 110, 100, 100) /* attribute, varying, texture2D, gl_FragColor */    \
    X(FIXED_PIPELINE, 0, 0, 0)  /* The profile decides. */                           \
    X(INVARIANT, 120, 100, 300)                                                      \
    X(CENTROID, 120, 300, 300)                                                       \
    X(ARRAY_VALUES, 120, 300, 300) /* Their constructors, assignment and length() */ \
    X(ALL_MATRICES, 120, 300, 300)                                                   \
    X(PRECISION, 130, 100, 300)                                                      \
    X(INTEGERS, 130, 300, 300) /* uint, %, bit operations, switch */                 \
    X(IN_OUT, 130, 300, 300)                                                         \
    X(INTERPOLATION, 130, 300, 300)                                                  \
    X(NEW_FUNCTIONS, 130, 300, 300)                                                  \
    X(LAYOUT, 140, 300, 300)                                                         \
    X(UNIFORM_BLOCKS, 140, 300, 300)                                                 \
    X(INSTANCE_NAMES, 150, 300, 300)                                                 \
    X(INSTANCE_ID, 140, 300, 300)                                                    \
    X(INVERSE, 140, 300, 300)                                                        \
    X(DETERMINANT, 150, 300, 300)                                                    \
    X(COORD_CONVENTIONS, 150, 0, 0)                                                  \
    X(LOCATIONS, 330, 300, 300)                                                      \
    X(BIT_ENCODING, 330, 300, 300)                                                   \
    X(DERIVATIVES, 110, 300, 300)                                                    \
    X(RECTANGLES, 140, 0, 0)                                                         \
    X(ARRAYS_1D, 130, 0, 0)                                                          \
    X(ARRAYS_2D, 130, 300, 300)                                                      \
    X(MULTISAMPLE, 150, 0, 0)                                                        \
    X(CLIP_DISTANCES, 130, 0, 0)                                                     \
    X(PACKING, 0, 300, 300)                                                          \
    X(PACKING_BYTES, 0, 0, 0)                                                        \
    X(ARB_INSTANCE_ID, 0, 0, 0)                                                      \
    X(ARB_TEXTURE_LOD, 0, 0, 0)                                                      \
    X(EXT_FRAG_DEPTH, 0, 0, 0)                                                       \
    X(EXT_INSTANCE_ID, 0, 0, 0)                                                      \
    X(EXT_TEXTURE_ARRAY, 0, 0, 0)

#define TS_FEATURE_ENUMERATOR(name, ...) TS_HAS_##name,
enum ts_feature { TS_FEATURES(TS_FEATURE_ENUMERATOR) TS_FEATURE_COUNT };

/* The language that one shader is written in. */
struct ts_language {
    const struct ts_glsl_support *support;
    int version;
    bool es;
    bool all_invariant;  /* #pragma STDGL invariant(all) */
    unsigned enabled;    /* Extensions */
    uint64_t by_version; /* Features */
    uint64_t features;
};

static inline bool ts_language_has(const struct ts_language *language, enum ts_feature feature)
{
    return language->features >> feature & 1;
}

/* `profile` is the word after the number, or "". Gives what is wrong, or NULL. */
const char *ts_choose_version(struct ts_language *language, int version, const char *profile);

/* The extension's name, if this language may use it; else NULL. */
const char *ts_available_extension(const struct ts_language *language, int extension);
void ts_enable_extension(struct ts_language *language, int extension, bool enable);

/* Such as "#version 130" or "#extension GL_EXT_frag_depth"; NULL if nothing would help. */
const char *ts_way_to_feature(struct ts_compilation *c, const struct ts_language *language,
                              enum ts_feature feature);

#endif

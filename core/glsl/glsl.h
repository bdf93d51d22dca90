/* The OpenGL Shading Language, 1.10 to 3.30 and ES 1.00 and 3.00: from text to a linked program.
 *
 * Nothing here is shared, so any thread may compile or link at any time. Compiling only checks a
 * shader. Linking reads the text again, which is quick, so a shader object has to keep nothing but
 * the source that it last compiled. */
#ifndef TS_GLSL_GLSL_H
#define TS_GLSL_GLSL_H

#include "core/glsl/program.h"
#include "core/shader/compilation.h"

/* Past any of these, a shader is rejected. docs/compiler.md has them all. */
enum {
    TS_GLSL_MAX_SOURCE_BYTES = 4 << 20,
    TS_GLSL_MAX_TOKENS = 1 << 20, /* With macros expanded. */
    TS_GLSL_MAX_NAME_LENGTH = 1 << 15,
    TS_GLSL_MAX_NESTING = 64,          /* Of parentheses, statements, structures, macro calls… */
    TS_GLSL_MAX_INLINED_NESTING = 100, /* The same, with calls inlined. */
    TS_GLSL_MAX_TYPE_WORDS = 1 << 16,
};

/* The extensions that have a part in the language. */
enum ts_glsl_extension {
    TS_GLSL_APPLE_CLIP_DISTANCE,
    TS_GLSL_ARB_COMPATIBILITY,
    TS_GLSL_ARB_DRAW_BUFFERS,
    TS_GLSL_ARB_DRAW_INSTANCED,
    TS_GLSL_ARB_EXPLICIT_ATTRIB_LOCATION,
    TS_GLSL_ARB_FRAGMENT_COORD_CONVENTIONS,
    TS_GLSL_ARB_SHADER_BIT_ENCODING,
    TS_GLSL_ARB_SHADER_TEXTURE_LOD,
    TS_GLSL_ARB_SHADING_LANGUAGE_PACKING,
    TS_GLSL_ARB_TEXTURE_MULTISAMPLE,
    TS_GLSL_ARB_TEXTURE_RECTANGLE,
    TS_GLSL_ARB_UNIFORM_BUFFER_OBJECT,
    TS_GLSL_EXT_DRAW_BUFFERS,
    TS_GLSL_EXT_DRAW_INSTANCED,
    TS_GLSL_EXT_FRAG_DEPTH,
    TS_GLSL_EXT_TEXTURE_ARRAY,
    TS_GLSL_OES_STANDARD_DERIVATIVES,
    TS_GLSL_EXTENSIONS,
};

const char *ts_glsl_extension_name(enum ts_glsl_extension extension);

/* What a context accepts. */
struct ts_glsl_support {
    int version;         /* The highest, such as 330. It is 0 in an ES context. */
    int es_version;      /* 0, 100 or 300. */
    bool compatibility;  /* The context has the fixed pipeline. */
    unsigned extensions; /* A bit for each enum ts_glsl_extension. */
};

/* As glShaderSource got it, but with every length given. */
struct ts_glsl_source {
    enum ts_shader_type type;
    int count;
    const char *const *strings;
    const int *lengths;
};

/* From glBindAttribLocation or glBindFragDataLocationIndexed. */
struct ts_glsl_binding {
    const char *name;
    int location, index;
};

struct ts_glsl_link_request {
    const struct ts_glsl_support *support;
    /* Any number of each type. Where a type has none, the fixed pipeline takes its place. */
    const struct ts_glsl_source *shaders;
    int shader_count;

    const struct ts_glsl_binding *attributes, *fragment_outputs;
    int attribute_count, fragment_output_count;

    /* From glTransformFeedbackVaryings. */
    const char *const *captured;
    int captured_count;
    bool captured_separately;

    bool unoptimized; /* For tests. */
};

enum ts_outcome ts_glsl_compile(const struct ts_glsl_support *support,
                                const struct ts_glsl_source *source, struct ts_info_log *log);

/* Sets `program` to one with a single reference, or to NULL if the outcome is not TS_COMPILED. */
enum ts_outcome ts_glsl_link(const struct ts_glsl_link_request *request,
                             struct ts_glsl_program **program, struct ts_info_log *log);

#endif

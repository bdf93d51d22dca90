/* Shader and program objects (section 2.15), and the program objects of the ARB assembly languages.
 * They belong to their share group, and need its lock. Each `create` gives NULL for want of memory.
 */
#ifndef TS_OBJECT_PROGRAM_H
#define TS_OBJECT_PROGRAM_H

#include "core/glsl/glsl.h"
#include "core/object/executable.h"

/* What glShaderSource was given. It never changes. */
struct ts_shader_text {
    struct ts_ref ref;
    struct ts_glsl_source source;
    const char *whole; /* All its strings, and a null. */
};

/* Shaders and programs have one table of names, and each begins with this. */
struct ts_glsl_object {
    struct ts_ref ref;
    GLuint name;
    GLenum kind; /* GL_SHADER or GL_PROGRAM */
    /* A deleted object keeps its name for as long as it has users: the programs that a shader is
     * attached to, or the contexts in which a program is current. */
    bool deleted;
    int users;
    struct ts_info_log log;
};

struct ts_shader {
    struct ts_glsl_object object;
    enum ts_shader_type type;
    struct ts_shader_text *text;
    struct ts_shader_text *compiled; /* NULL unless the last compilation succeeded. */
};

/* The locations that names are to get. It owns the names. */
struct ts_locations {
    struct ts_glsl_binding *at;
    int count;
};

struct ts_program {
    struct ts_glsl_object object;
    struct ts_executable *executable; /* NULL unless the last link succeeded. */
    bool validated;
    bool binary_hint, next_binary_hint; /* A link makes it take effect. */

    /* For the next link. */
    struct ts_shader **shaders; /* It retains them. */
    int shader_count;
    struct ts_locations attributes, fragment_outputs;
    const char **captured; /* One allocation, with the names. */
    int captured_count;
    bool captures_separately;
};

struct ts_assembly {
    struct ts_ref ref;
    GLuint name;
    enum ts_shader_type type;
    char *text;
    GLsizei length;
    struct ts_executable *executable;             /* NULL until it has had a valid text. */
    float locals[TS_ARB_MAX_LOCAL_PARAMETERS][4]; /* Like uniforms, these need no lock. */
};

/* A string whose length is negative, or not given, ends at a null. */
struct ts_shader_text *ts_shader_text_create(enum ts_shader_type type, int count,
                                             const char *const *strings, const int *lengths);
struct ts_shader *ts_shader_create(enum ts_shader_type type);
struct ts_program *ts_program_create(void);
struct ts_assembly *ts_assembly_create(enum ts_shader_type type, GLuint name);

/* These return false, with nothing changed, if there is no memory. */
bool ts_program_add_shader(struct ts_program *program, struct ts_shader *shader);
bool ts_bind_location(struct ts_locations *locations, struct ts_glsl_binding binding);
bool ts_program_capture(struct ts_program *program, int count, const char *const *names);

#endif

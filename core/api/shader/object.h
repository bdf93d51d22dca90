/* What the entry points of shader and program objects share. */
#ifndef TS_API_SHADER_OBJECT_H
#define TS_API_SHADER_OBJECT_H

#include "core/api/objects.h"

/* Names a new object, which may be NULL. Gives 0, with the error set, if there is no memory. */
GLuint ts_name_glsl_object(struct ts_context *ctx, void *object);

/* `kind` is GL_SHADER, GL_PROGRAM, or 0 for either. Both give NULL, with the error set, if there is
 * no such object. The first needs the share group's lock. The second takes it, and leaves it to
 * the caller if there is an object. */
void *ts_find_glsl_object(struct ts_context *ctx, GLuint name, GLenum kind);
void *ts_lock_glsl_object(struct ts_context *ctx, GLuint name, GLenum kind);

/* With the share group locked. A deleted object goes with its last user. */
void ts_remove_user(struct ts_context *ctx, struct ts_glsl_object *object);

/* Sets the error if there was no memory, and tells debug output why a text was rejected. */
void ts_report_outcome(struct ts_context *ctx, enum ts_outcome outcome,
                       const struct ts_info_log *log);

/* The answers of glGetShaderiv and glGetProgramiv that only that kind has. False for a bad pname.
 */
bool ts_shader_parameter(const struct ts_shader *shader, GLenum pname, GLint *value);
bool ts_program_parameter(struct ts_context *ctx, const struct ts_program *program, GLenum pname,
                          GLint *value);

/* What the last link gave, which is empty if it failed. */
const struct ts_glsl_program *ts_linked(const struct ts_program *program);

bool ts_check_strings(struct ts_context *ctx, GLsizei count, const GLchar *const *strings);

/* Where a query's text goes. */
struct ts_text_reply {
    GLsizei room;    /* With the null. */
    GLsizei *length; /* May be NULL. */
    GLchar *text;
};

bool ts_check_room(struct ts_context *ctx, GLsizei room);
/* Gives as much of the text and its suffix as fits, or the error for a negative room. */
void ts_reply_text(struct ts_context *ctx, struct ts_text_reply reply, const char *text,
                   const char *suffix);

static inline const char *ts_name_suffix(const struct ts_glsl_resource *resource)
{
    return resource->is_array ? "[0]" : "";
}

/* As GL counts it: with the null, but 0 if there is no text. */
static inline GLint ts_text_size(const char *text)
{
    return *text ? (GLint)strlen(text) + 1 : 0;
}

static inline GLint ts_name_size(const struct ts_glsl_resource *resource)
{
    return ts_text_size(resource->name) + (GLint)strlen(ts_name_suffix(resource));
}

#endif

/* Shader objects (section 2.15.1), and what ARB_ES2_compatibility adds to them. */
#include "core/api/extensions.h"
#include "core/api/shader/object.h"

static const GLenum shader_types[TS_SHADER_TYPES] = {[TS_VERTEX_SHADER] = GL_VERTEX_SHADER,
                                                     [TS_GEOMETRY_SHADER] = GL_GEOMETRY_SHADER,
                                                     [TS_FRAGMENT_SHADER] = GL_FRAGMENT_SHADER};

/* -1, with the error set, if there is none. */
static int find_shader_type(struct ts_context *ctx, GLenum name)
{
    for (int type = 0; type < TS_SHADER_TYPES; type++)
        if (shader_types[type] == name && (type != TS_GEOMETRY_SHADER || ctx->version >= 32))
            return type;
    ts_bad_enum(ctx, "shader type", name);
    return -1;
}

GLuint ts_CreateShader(struct ts_context *ctx, GLenum name)
{
    int type = find_shader_type(ctx, name);
    return type < 0 ? 0 : ts_name_glsl_object(ctx, ts_shader_create(type));
}

bool ts_check_strings(struct ts_context *ctx, GLsizei count, const GLchar *const *strings)
{
    for (int i = 0; i < count; i++) {
        if (!strings || !strings[i]) {
            ts_error(ctx, GL_INVALID_VALUE, "string %d is NULL", i);
            return false;
        }
    }
    return ts_check_count(ctx, count);
}

void ts_ShaderSource(struct ts_context *ctx, GLuint name, GLsizei count,
                     const GLchar *const *strings, const GLint *lengths)
{
    struct ts_shader *shader =
        ts_check_strings(ctx, count, strings) ? ts_lock_glsl_object(ctx, name, GL_SHADER) : NULL;
    if (!shader)
        return;
    struct ts_shader_text *text = ts_shader_text_create(shader->type, count, strings, lengths);
    if (text) {
        ts_rebind(shader->text, NULL);
        shader->text = text;
    } else {
        ts_out_of_memory(ctx);
    }
    ts_unlock_shared(ctx);
}

void ts_CompileShader(struct ts_context *ctx, GLuint name)
{
    struct ts_shader *shader = ts_lock_glsl_object(ctx, name, GL_SHADER);
    if (!shader)
        return;
    enum ts_outcome outcome = TS_REJECTED;
    struct ts_glsl_support support = ts_glsl_support_of(ctx);
    if (shader->text)
        outcome = ts_glsl_compile(&support, &shader->text->source, &shader->object.log);
    else
        shader->object.log = (struct ts_info_log){"error: the shader has no source\n"};
    shader->compiled = ts_rebind(shader->compiled, outcome == TS_COMPILED ? shader->text : NULL);
    ts_report_outcome(ctx, outcome, &shader->object.log);
    ts_unlock_shared(ctx);
}

bool ts_shader_parameter(const struct ts_shader *shader, GLenum pname, GLint *value)
{
    if (pname == GL_SHADER_TYPE)
        *value = (GLint)shader_types[shader->type];
    else if (pname == GL_COMPILE_STATUS)
        *value = shader->compiled != NULL;
    else if (pname == GL_SHADER_SOURCE_LENGTH)
        *value = shader->text ? (GLint)strlen(shader->text->whole) + 1 : 0;
    else
        return false;
    return true;
}

void ts_GetShaderSource(struct ts_context *ctx, GLuint name, GLsizei bufSize, GLsizei *length,
                        GLchar *source)
{
    const struct ts_shader *shader = ts_lock_glsl_object(ctx, name, GL_SHADER);
    if (!shader)
        return;
    ts_reply_text(ctx, (struct ts_text_reply){bufSize, length, source},
                  shader->text ? shader->text->whole : "", "");
    ts_unlock_shared(ctx);
}

/* The compiler keeps nothing between calls. */
void ts_ReleaseShaderCompiler(struct ts_context *ctx)
{
    (void)ctx;
}

/* There are no binary formats. */
void ts_ShaderBinary(struct ts_context *ctx, GLsizei count, const GLuint *shaders,
                     GLenum binaryFormat, const void *binary, GLsizei length)
{
    (void)shaders, (void)binary;
    if (ts_check_count(ctx, count) && ts_check_count(ctx, length))
        ts_bad_enum(ctx, "binary format", binaryFormat);
}

/* Every precision has 32 bits. */
void ts_GetShaderPrecisionFormat(struct ts_context *ctx, GLenum shadertype, GLenum precisiontype,
                                 GLint *range, GLint *precision)
{
    bool valid = precisiontype >= GL_LOW_FLOAT && precisiontype <= GL_HIGH_INT;
    bool has_precisions = shadertype == GL_VERTEX_SHADER || shadertype == GL_FRAGMENT_SHADER;
    if (!ts_check_enum(ctx, has_precisions, "shader type", shadertype) ||
        !ts_check_enum(ctx, valid, "precision type", precisiontype))
        return;
    bool integer = precisiontype >= GL_LOW_INT;
    range[0] = integer ? 31 : 127;
    range[1] = integer ? 30 : 127;
    *precision = integer ? 0 : 23;
}

/* Recipes for programs, and for what OpenGL 3 draws with and into. */
#include "core/context/context.h"
#include "tests/fuzz/recipes.h"

void use_shaders(void)
{
    static const char *const uses[] = {
        "glUniform4fv ? 1\nglUniform4f\nglUniformMatrix4fv ? 1\nglUniform1i",
        "glUniform4fv\nglUniform2ui",
        "glUniform*",
        "glGetUniform*\nglGetActive*",
        "glBindBufferBase GL_UNIFORM_BUFFER 0 5\nglBufferData GL_UNIFORM_BUFFER 112",
        "glBindBufferRange GL_UNIFORM_BUFFER\nglUniformBlockBinding",
        "glShaderSource\nglCompileShader\nglLinkProgram",
        "glBindAttribLocation\nglTransformFeedbackVaryings\nglLinkProgram",
        "glDetachShader\nglAttachShader\nglValidateProgram",
        "glDeleteShader\nglDeleteProgram",
        "glUseProgram",
    };
    play("build_program %u", random_bits());
    if (random_int(0, 3))
        play("%s", uses[4]);
    play_some(uses, COUNT_OF(uses), 3);
}

void use_assembly(void)
{
    play("glUseProgram 0\nglBindProgramARB %1$d\nglProgramStringARB %1$d "
         "GL_PROGRAM_FORMAT_ASCII_ARB\n"
         "glEnable %1$d\nglProgramEnvParameter4fARB %1$d\nglProgramLocalParameter4fARB %1$d",
         maybe() ? GL_VERTEX_PROGRAM_ARB : GL_FRAGMENT_PROGRAM_ARB);
}

void draw_with_attributes(void)
{
    static const char *const settings[] = {
        "glVertexAttribPointer\nglEnableVertexAttribArray",
        "glVertexAttribIPointer\nglEnableVertexAttribArray",
        "glVertexAttribPointer ? 4 GL_INT_2_10_10_10_REV",
        "glVertexAttribDivisor",
        "glVertexAttrib*",
        "glDisableVertexAttribArray",
        "glEnable GL_PRIMITIVE_RESTART\nglPrimitiveRestartIndex",
        "glEnable GL_PRIMITIVE_RESTART_FIXED_INDEX",
        "glEnable GL_PROGRAM_POINT_SIZE\nglEnable GL_CLIP_DISTANCE1",
        "glBindBuffer GL_ELEMENT_ARRAY_BUFFER 4\nglBufferData GL_ELEMENT_ARRAY_BUFFER 200",
    };
    static const char *const draws[] = {"glDrawArrays*", "glDrawArrays*", "glDrawElements*",
                                        "glDrawRangeElements*", "glMultiDraw*"};
    bool core = ts_current->api == TS_API_CORE;
    if (!ts_current->shading.executable)
        use_shaders();
    if (core)
        play("glGenVertexArrays 1\nglBindVertexArray 1\nglGenBuffers 5");
    if (core || maybe())
        play("glBindBuffer GL_ARRAY_BUFFER 1\nglBufferData GL_ARRAY_BUFFER %d",
             random_int(0, 2000));
    play("glVertexAttribPointer 0 ? %s\nglEnableVertexAttribArray 0",
         maybe() ? "GL_FLOAT 0 0" : "");
    play_some(settings, COUNT_OF(settings), 3);
    play_some(draws, COUNT_OF(draws), 3);
}

void record_feedback(void)
{
    static const char *const others[] = {
        "glPauseTransformFeedback\nglResumeTransformFeedback",
        "glBeginQuery GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN",
        "glBeginQuery GL_PRIMITIVES_GENERATED",
        "glEndQuery\nglGetQueryObject*",
        "glEnable GL_RASTERIZER_DISCARD",
        "glBindBufferRange GL_TRANSFORM_FEEDBACK_BUFFER",
    };
    static const GLenum modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES};
    use_shaders();
    play(
        "glGenBuffers 5\nglGenTransformFeedbacks 1\nglBindTransformFeedback GL_TRANSFORM_FEEDBACK");
    for (int i = 0; i < 2; i++)
        play("glBindBufferBase GL_TRANSFORM_FEEDBACK_BUFFER %d %d\n"
             "glBufferData GL_TRANSFORM_FEEDBACK_BUFFER %d",
             i, 2 + i, random_int(0, 3000));
    play_some(others, COUNT_OF(others), 2);
    play("glBeginTransformFeedback %u", random_pick(modes));
    draw_with_attributes();
    play_some(others, COUNT_OF(others), 2);
    if (random_int(0, 7))
        play("glEndTransformFeedback\nglDisable GL_RASTERIZER_DISCARD\nglDrawTransformFeedback");
}

/* Each is an internal format, and a format and type that ES too takes for it. */
static const char *const formats[][2] = {
    {"GL_RGBA8", "GL_RGBA GL_UNSIGNED_BYTE"},
    {"GL_SRGB8_ALPHA8", "GL_RGBA GL_UNSIGNED_BYTE"},
    {"GL_R8", "GL_RED GL_UNSIGNED_BYTE"},
    {"GL_RG8_SNORM", "GL_RG GL_BYTE"},
    {"GL_RGB565", "GL_RGB GL_UNSIGNED_SHORT_5_6_5"},
    {"GL_RGB10_A2", "GL_RGBA GL_UNSIGNED_INT_2_10_10_10_REV"},
    {"GL_RGBA16F", "GL_RGBA GL_HALF_FLOAT"},
    {"GL_RG32F", "GL_RG GL_FLOAT"},
    {"GL_R11F_G11F_B10F", "GL_RGB GL_FLOAT"},
    {"GL_RGB9_E5", "GL_RGB GL_FLOAT"},
    {"GL_RGBA8UI", "GL_RGBA_INTEGER GL_UNSIGNED_BYTE"},
    {"GL_R32I", "GL_RED_INTEGER GL_INT"},
    {"GL_DEPTH_COMPONENT16", "GL_DEPTH_COMPONENT GL_UNSIGNED_SHORT"},
    {"GL_DEPTH32F_STENCIL8", "GL_DEPTH_STENCIL GL_FLOAT_32_UNSIGNED_INT_24_8_REV"},
};
enum { DEPTH_FORMATS = 2 };

static void load_blocks(GLenum target, int width, int height)
{
    static const struct {
        GLenum name;
        int bytes;
    } kinds[] = {
        {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 8},  {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, 16},
        {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 16}, {GL_COMPRESSED_SIGNED_RED_RGTC1, 8},
        {GL_COMPRESSED_RG_RGTC2, 16},           {GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, 8},
        {GL_COMPRESSED_RGBA8_ETC2_EAC, 16},     {GL_COMPRESSED_SIGNED_RG11_EAC, 16}};
    int kind = random_int(0, COUNT_OF(kinds) - 1), bytes = kinds[kind].bytes;
    bool layered = target == GL_TEXTURE_2D_ARRAY;
    play("glCompressedTexImage%dD %u 0 %u %d %d %s 0 %d", 2 + layered, target, kinds[kind].name,
         width, height, layered ? "1" : "", (width + 3) / 4 * ((height + 3) / 4) * bytes);
    play("glCompressedTexSubImage%dD %u 0 %s %u %d", 2 + layered, target,
         layered ? "0 0 0 4 4 1" : "? ? 4 4", kinds[kind].name, bytes);
    play("glGetCompressedTexImage %1$u 0\nglGetnCompressedTexImageARB %1$u 0 400", target);
}

/* Gives the texture's name. */
static int make_texture_of(const char *const format[2], int width, int height)
{
    static const GLenum targets[] = {GL_TEXTURE_2D,
                                     GL_TEXTURE_2D,
                                     GL_TEXTURE_2D_ARRAY,
                                     GL_TEXTURE_3D,
                                     GL_TEXTURE_CUBE_MAP,
                                     GL_TEXTURE_1D_ARRAY,
                                     GL_TEXTURE_2D_MULTISAMPLE,
                                     GL_TEXTURE_2D_MULTISAMPLE_ARRAY,
                                     GL_TEXTURE_BUFFER};
    /* Names go with targets, since a texture keeps its first. */
    int choice = random_int(0, COUNT_OF(targets) - 1), name = 1 + choice;
    GLenum target = targets[choice];
    bool layered = target == GL_TEXTURE_2D_ARRAY || target == GL_TEXTURE_3D;
    play("glGenTextures 9\nglActiveTexture GL_TEXTURE0\nglBindTexture %u %d", target, name);
    if (target == GL_TEXTURE_BUFFER)
        play("glTexBuffer %u %s", target, format[0]);
    else if (target == GL_TEXTURE_2D_MULTISAMPLE)
        play("glTexImage2DMultisample %u 4 %s %d %d 1", target, format[0], width, height);
    else if (target == GL_TEXTURE_2D_MULTISAMPLE_ARRAY)
        play("glTexImage3DMultisample %u 4 %s %d %d 2 1", target, format[0], width, height);
    else if (target == GL_TEXTURE_CUBE_MAP || random_int(0, 5) == 0)
        play("glTexStorage%dD %u ? %s %d %d", 2 + layered, target, format[0], width, width);
    else if (random_int(0, 4) == 0)
        load_blocks(target, width, height);
    else
        play("glTexImage%dD %u 0 %s %d %d %s 0 %s", 2 + layered, target, format[0], width, height,
             layered ? "3" : "", format[1]);
    if (maybe())
        play("glGenerateMipmap %u", target);
    else
        play("glTexParameteri %1$u GL_TEXTURE_MIN_FILTER GL_NEAREST\n"
             "glTexParameteri %1$u GL_TEXTURE_MAG_FILTER GL_NEAREST",
             target);
    return name;
}

void make_sized_texture(void)
{
    static const char *const uses[] = {
        "glGenSamplers 2\nglBindSampler 0\nglSamplerParameter*\nglSamplerParameteri",
        "glTexParameteri ? GL_TEXTURE_SWIZZLE_G GL_ALPHA",
        "glTexParameteri ? GL_TEXTURE_COMPARE_MODE GL_COMPARE_REF_TO_TEXTURE",
        "glTexParameteri ? GL_TEXTURE_BASE_LEVEL 1",
        "glEnable GL_TEXTURE_CUBE_MAP_SEAMLESS",
        "glGenSamplers 2\nglSamplerParameter* ? GL_TEXTURE_BORDER_COLOR",
        "glTexSubImage*",
        "glTexSubImage3D ? 0 0 0 0 1 1 1",
        "glCopyTexSubImage3D ? 0 0 0 0 ? ? 1 1",
        "glCopyTexSubImage*",
        "glGetTexImage",
    };
    int width = random_int(1, 20), height = random_int(1, 20);
    make_texture_of(random_pick(formats), width, height);
    play_some(uses, COUNT_OF(uses), 2);
}

void make_sized_framebuffer(void)
{
    static const char *const uses[] = {
        "glClearBuffer*",
        "glClearBufferfi GL_DEPTH_STENCIL 0",
        "glBlitFramebuffer",
        "glReadPixels",
        "glReadnPixels*",
        "glBindFramebuffer ? 0\nglBlitFramebuffer",
        "glDrawBuffers 2",
        "glEnable GL_FRAMEBUFFER_SRGB",
        "glEnablei GL_BLEND\nglColorMaski",
        "glEnable GL_SAMPLE_ALPHA_TO_COVERAGE\nglEnable GL_SAMPLE_MASK\nglSampleMaski",
    };
    int name = random_int(1, 5), width = random_int(1, 40), height = random_int(1, 40);
    int samples = random_int(0, 3) ? 0 : 4;
    bool textured = maybe();
    play("glGenFramebuffers 5\nglGenRenderbuffers 5\nglBindFramebuffer GL_FRAMEBUFFER %d", name);
    for (int i = 0; i < 3; i++) {
        int colors = COUNT_OF(formats) - DEPTH_FORMATS;
        const char *const *format =
            formats[i < 2 ? random_int(0, colors - 1) : colors + random_int(0, DEPTH_FORMATS - 1)];
        GLenum point = i < 2 ? GL_COLOR_ATTACHMENT0 + i : GL_DEPTH_ATTACHMENT;
        if (i > 0 && maybe())
            continue;
        if (textured) {
            int texture = make_texture_of(format, width, height);
            play("glFramebufferTexture%s GL_FRAMEBUFFER %u %d 0", maybe() ? "" : "Layer", point,
                 texture);
        } else {
            play("glBindRenderbuffer GL_RENDERBUFFER %1$d\n"
                 "glRenderbufferStorageMultisample GL_RENDERBUFFER %2$d %3$s %4$d %5$d\n"
                 "glFramebufferRenderbuffer GL_FRAMEBUFFER %6$u GL_RENDERBUFFER %1$d",
                 1 + i, samples, format[0], width, height, point);
        }
    }
    play_some(uses, COUNT_OF(uses), 3);
}

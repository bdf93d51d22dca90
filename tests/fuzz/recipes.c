/* Turns bytes into calls. Each four bytes choose one command or one recipe, and seed its
 * arguments. Recipes make the runs of calls that chance alone would take too long to find. */
#include "tests/fuzz/recipes.h"
#include "core/base/settings.h"
#include "core/context/context.h"

enum { STEP_BYTES = 4, FIRST_RECIPE = 96 };

static const struct ts_settings *fixed_settings;

static void draw_primitive(void)
{
    static const char *const others[] = {"glColor4*",    "glColor3*",           "glNormal3*",
                                         "glTexCoord2*", "glTexCoord4*",        "glMultiTexCoord*",
                                         "glEdgeFlag",   "glSecondaryColor3*",  "glFogCoordf",
                                         "glIndexf",     "glMaterial*",         "glEvalCoord*",
                                         "glEvalPoint*", "glArrayElement",      "glCallList",
                                         "glVertex4*",   "glPrimitiveRestartNV"};
    const char *vertex = maybe() ? "glVertex2f" : maybe() ? "glVertex3f" : "glVertex4f";
    play("glBegin %d", random_int(GL_POINTS, GL_POLYGON));
    for (int i = random_int(1, maybe() ? 6 : 24); i > 0; i--) {
        if (maybe())
            play_some(others, COUNT_OF(others), 2);
        play("%s", vertex);
    }
    play("glEnd");
}

static void draw_arrays(void)
{
    static const char *const arrays[] = {
        "glColorPointer",
        "glNormalPointer",
        "glTexCoordPointer",
        "glEdgeFlagPointer",
        "glSecondaryColorPointer",
        "glFogCoordPointer",
        "glIndexPointer",
        "glVertexAttribPointer",
        "glEnableVertexAttribArray",
        "glDisableVertexAttribArray",
        "glInterleavedArrays",
        "glClientActiveTexture",
        "glEnableClientState",
        "glDisableClientState",
        "glColorPointer GL_BGRA GL_UNSIGNED_BYTE",
        "glEnableClientState GL_PRIMITIVE_RESTART_NV\nglPrimitiveRestartIndexNV"};
    static const char *const draws[] = {"glDrawArrays", "glDrawElements*", "glDrawRangeElements*",
                                        "glMultiDraw*"};
    play("glVertexPointer ? %s\nglEnableClientState GL_VERTEX_ARRAY", maybe() ? "GL_FLOAT" : "?");
    play_some(arrays, COUNT_OF(arrays), 4);
    play_some(draws, COUNT_OF(draws), 3);
}

static void draw_pixels(void)
{
    static const char *const draws[] = {"glBitmap",     "glDrawPixels", "glCopyPixels",
                                        "glReadPixels", "glPixelZoom",  "glClear",
                                        "glAccum"};
    play("%s", maybe() ? "glRasterPos2f" : "glWindowPos2i");
    play_some(draws, COUNT_OF(draws), 4);
    /* A large image is read in place, by the tiles. */
    static const char *const zooms[] = {"1 1", "1 -1", "0.2 0.2", "? ?"};
    if (random_int(0, 7) == 0) {
        play("glWindowPos2i 0 %d", 250 * maybe());
        play("glPixelZoom %s", random_pick(zooms));
        play("glDrawPixels %d 250", random_int(250, 400));
    }
}

static void set_fragment_state(void)
{
    static const char *const settings[] = {
        "glEnable GL_DEPTH_TEST\nglDepthFunc",
        "glEnable GL_STENCIL_TEST\nglStencilFunc\nglStencilOp",
        "glEnable GL_BLEND\nglBlend*",
        "glEnable GL_BLEND\nglBlendFunc GL_SRC_ALPHA GL_ONE_MINUS_SRC_ALPHA",
        "glEnable GL_BLEND\nglBlendFunc ? GL_ONE",
        "glEnable GL_BLEND\nglBlendFunc GL_ONE",
        "glEnable GL_COLOR_SUM",
        "glEnable GL_ALPHA_TEST\nglAlphaFunc",
        "glEnable GL_COLOR_LOGIC_OP\nglEnable GL_INDEX_LOGIC_OP\nglLogicOp",
        "glEnable GL_FOG\nglFogf",
        "glEnable GL_SCISSOR_TEST\nglScissor",
        "glEnable GL_LINE_SMOOTH\nglEnable GL_POINT_SMOOTH\nglEnable GL_POLYGON_SMOOTH",
        "glEnable GL_LINE_STIPPLE\nglLineStipple\nglEnable GL_POLYGON_STIPPLE\nglPolygonStipple",
        "glEnable GL_POINT_SPRITE\nglTexEnvi GL_POINT_SPRITE GL_COORD_REPLACE 1",
        "glEnable GL_POLYGON_OFFSET_FILL\nglEnable GL_POLYGON_OFFSET_LINE\nglPolygonOffset",
        "glPointSize\nglLineWidth\nglPolygonMode",
        "glBeginQuery GL_SAMPLES_PASSED",
        "glEnable",
        "glDisable",
    };
    play_some(settings, COUNT_OF(settings), 3);
}

static void set_vertex_state(void)
{
    static const char *const settings[] = {
        "glEnable GL_LIGHTING\nglEnable GL_LIGHT0\nglLightfv GL_LIGHT0\nglLightfv GL_LIGHT0",
        "glLightModelf\nglEnable GL_COLOR_MATERIAL\nglColorMaterial",
        "glEnable GL_CLIP_PLANE1\nglClipPlane GL_CLIP_PLANE1",
        "glEnable GL_TEXTURE_GEN_S\nglTexGeni GL_S GL_TEXTURE_GEN_MODE\nglTexGenfv GL_S",
        "glEnable GL_TEXTURE_GEN_R\nglTexGeni GL_R GL_TEXTURE_GEN_MODE GL_REFLECTION_MAP",
        "glEnable GL_TEXTURE_GEN_T\nglTexGend GL_T GL_TEXTURE_GEN_MODE GL_SPHERE_MAP",
        "glEnable GL_MAP2_VERTEX_3\nglMap2f GL_MAP2_VERTEX_3\nglMapGrid2f\nglEvalMesh2",
        "glEnable GL_MAP1_VERTEX_4\nglMap1d GL_MAP1_VERTEX_4\nglMapGrid1f\nglEvalMesh1",
        "glEnable GL_AUTO_NORMAL\nglEnable GL_NORMALIZE",
        "glEnable GL_DEPTH_CLAMP\nglDepthRange\nglClipControl",
        "glShadeModel GL_FLAT\nglProvokingVertex",
        "glFeedbackBuffer\nglRenderMode GL_FEEDBACK",
        "glSelectBuffer\nglRenderMode GL_SELECT\nglPushName",
        "glRenderMode GL_RENDER",
        "glRenderMode GL_RENDER",
        "glMatrixMode\nglRotatef",
        "glLoadIdentity",
        "glPushMatrix",
    };
    play_some(settings, COUNT_OF(settings), 2);
}

static void set_pixel_state(void)
{
    static const char *const settings[] = {
        "glPixelStorei",
        "glPixelStorei GL_PACK_INVERT_MESA 1",
        "glPixelTransferf",
        "glPixelTransferi GL_MAP_COLOR 1\nglPixelMap*",
        "glEnable GL_COLOR_TABLE\nglColorTable GL_COLOR_TABLE",
        "glEnable GL_CONVOLUTION_1D\nglConvolutionFilter1D GL_CONVOLUTION_1D",
        "glEnable GL_CONVOLUTION_2D\nglConvolutionFilter2D GL_CONVOLUTION_2D",
        "glEnable GL_SEPARABLE_2D\nglSeparableFilter2D GL_SEPARABLE_2D",
        "glConvolutionParameteri ? GL_CONVOLUTION_BORDER_MODE GL_CONSTANT_BORDER",
        "glConvolutionParameterf ? GL_CONVOLUTION_BORDER_MODE GL_REPLICATE_BORDER",
        "glEnable GL_HISTOGRAM\nglHistogram GL_HISTOGRAM",
        "glEnable GL_MINMAX\nglMinmax GL_MINMAX",
    };
    play_some(settings, COUNT_OF(settings), 2);
}

static void load_texture(GLenum target, int dimensions)
{
    static const GLenum formats[] = {GL_RGBA,  GL_RGBA,      GL_RGB,
                                     GL_ALPHA, GL_INTENSITY, GL_DEPTH_COMPONENT};
    GLenum format = random_pick(formats);
    bool cube = target == GL_TEXTURE_CUBE_MAP;
    int border = random_int(0, 5) == 0;
    int width = (maybe() ? 1 << random_int(0, 5) : random_int(1, 20)) + 2 * border;
    int height = cube || maybe() ? width : random_int(1, 9) + 2 * border;
    for (int face = 0; face < (cube ? 6 : 1); face++) {
        GLenum image = cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face : target;
        if (dimensions == 1)
            play("glTexImage1D %u 0 %u %d %d", image, format, width, border);
        else
            play("glTexImage%dD %u 0 %u %d %d %s %d", dimensions, image, format, width, height,
                 dimensions == 3 ? "?" : "", border);
    }
}

static void make_texture(void)
{
    static const GLenum targets[][2] = {{GL_TEXTURE_2D, 2},        {GL_TEXTURE_2D, 2},
                                        {GL_TEXTURE_1D, 1},        {GL_TEXTURE_3D, 3},
                                        {GL_TEXTURE_RECTANGLE, 2}, {GL_TEXTURE_CUBE_MAP, 2}};
    static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                   GL_MIRRORED_REPEAT};
    const GLenum *chosen = random_pick(targets);
    GLenum target = chosen[0];
    play("glActiveTexture %d", GL_TEXTURE0 + maybe() * random_int(0, 7));
    play("glBindTexture %1$u\nglEnable %1$u\nglTexParameteri %1$u GL_GENERATE_MIPMAP 1", target);
    int filter = maybe() ? GL_NEAREST + maybe() : GL_NEAREST_MIPMAP_NEAREST + random_int(0, 3);
    play("glTexParameteri %u GL_TEXTURE_MIN_FILTER %d", target, filter);
    play("glTexParameteri %u GL_TEXTURE_MAG_FILTER %d", target, GL_NEAREST + maybe());
    for (int axis = 0; axis < 2; axis++)
        play("glTexParameteri %u %d %u", target, GL_TEXTURE_WRAP_S + axis, random_pick(wraps));
    load_texture(target, (int)chosen[1]);
    if (maybe())
        play("glTexSubImage%uD %u 0", chosen[1], target);
    if (maybe())
        play("glTexParameteri %1$u GL_TEXTURE_COMPARE_MODE "
             "GL_COMPARE_R_TO_TEXTURE\nglTexParameterf %1$u",
             target);
}

static void set_environment(void)
{
    static const GLenum modes[] = {GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE, GL_COMBINE};
    static const GLenum functions[] = {GL_REPLACE,  GL_ADD,      GL_ADD_SIGNED, GL_INTERPOLATE,
                                       GL_SUBTRACT, GL_DOT3_RGB, GL_DOT3_RGBA};
    play("glTexEnvi GL_TEXTURE_ENV GL_TEXTURE_ENV_MODE %u", random_pick(modes));
    int part = GL_COMBINE_RGB + maybe(), source = GL_SRC0_RGB + random_int(0, 2);
    play("glTexEnvi GL_TEXTURE_ENV %d %u", part, random_pick(functions));
    play("glTexEnvi GL_TEXTURE_ENV %d %d\nglTexEnvf", source, GL_TEXTURE0 + random_int(0, 7));
}

static void make_framebuffer(void)
{
    int name = random_int(1, 5), width = random_int(1, 70), height = random_int(1, 70);
    play("glBindFramebuffer GL_FRAMEBUFFER %d", name);
    play("glBindTexture GL_TEXTURE_2D %d", name);
    play("glTexImage2D GL_TEXTURE_2D 0 %d %d %d 0", GL_RGB + maybe(), width, height);
    play("glFramebufferTexture2D GL_FRAMEBUFFER GL_COLOR_ATTACHMENT0 GL_TEXTURE_2D %d 0", name);
    play("glBindRenderbuffer GL_RENDERBUFFER %d", name);
    play("glRenderbufferStorage GL_RENDERBUFFER GL_DEPTH24_STENCIL8 %d %d", width, height);
    play("glFramebufferRenderbuffer GL_FRAMEBUFFER GL_DEPTH_ATTACHMENT GL_RENDERBUFFER %d",
         name * maybe());
    play("glFramebufferRenderbuffer GL_FRAMEBUFFER GL_STENCIL_ATTACHMENT GL_RENDERBUFFER %d",
         name * maybe());
    if (maybe())
        play("glBindFramebuffer ? 0\nglBlitFramebuffer");
}

static void make_buffer(void)
{
    static const GLenum targets[] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER,
                                     GL_PIXEL_UNPACK_BUFFER};
    GLenum target = random_pick(targets);
    play("glBindBuffer %1$u\nglBufferData %1$u %2$d", target, random_int(0, maybe() ? 300 : 12000));
}

/* Objects and calls whose valid arguments chance would not find. */
static void use_objects(void)
{
    static const char *const uses[] = {
        "glGenVertexArrays 2\nglBindVertexArray",
        "glBindVertexArray",
        "glCopyBufferSubData GL_ARRAY_BUFFER",
        "glMapBufferRange ? ? ? 0x12\nglFlushMappedBufferRange\nglUnmapBuffer",
        "glInvalidate*",
        "glFenceSync GL_SYNC_GPU_COMMANDS_COMPLETE 0\nglClientWaitSync ? 1\nglGetSynciv",
        "glFenceSync GL_SYNC_GPU_COMMANDS_COMPLETE 0\nglWaitSync ? 0 -1",
        "glObjectPtrLabel\nglGetObjectPtrLabel",
        "glObjectLabel\nglGetObjectLabel",
        "glEnable GL_DEBUG_OUTPUT\nglDebugMessage*\nglDebugMessageInsert ? ? ? ? -1",
        "glDebugMessageControl ? ? GL_DONT_CARE\nglGetDebugMessageLog",
        "glPushDebugGroup",
        "glPopDebugGroup",
        "glBeginQuery\nglEndQuery\nglQueryCounter\nglGetQueryObject*",
        "glEndQuery\nglBeginConditionalRender\nglRectf\nglClear\nglEndConditionalRender",
    };
    play_some(uses, COUNT_OF(uses), 3);
}

static void play_any(void);

static void make_list(void)
{
    int name = random_int(1, 5);
    play("glNewList %d %d", name, GL_COMPILE + maybe());
    for (int i = random_int(1, 4); i > 0; i--)
        play_any();
    play("glEndList\nglCallList %d", name);
}

static void push_and_pop(void)
{
    const char *kind = maybe() ? "" : "Client";
    play("glPush%sAttrib", kind);
    play_any();
    play("glPop%sAttrib", kind);
}

/* Anything but opening anew. Which allocation fails would depend on the settings. */
static void disturb(void)
{
    play("%s", world_commands[random_int(1, world_command_count - (fixed_settings ? 2 : 1))].name);
}

/* The first few enclose others. Those and the next are for the compatibility profile alone. */
enum { ENCLOSING_RECIPES = 2, CLASSIC_RECIPES = 12 };

static void (*const recipes[])(void) = {
    make_list,
    push_and_pop,
    draw_primitive,
    draw_primitive,
    draw_primitive,
    draw_arrays,
    draw_pixels,
    draw_pixels,
    set_vertex_state,
    set_pixel_state,
    set_environment,
    use_assembly,
    set_fragment_state,
    set_fragment_state,
    make_texture,
    make_framebuffer,
    make_buffer,
    use_objects,
    disturb,
    use_shaders,
    draw_with_attributes,
    draw_with_attributes,
    record_feedback,
    make_sized_texture,
    make_sized_framebuffer,
};

static void play_recipe(int first, int choice)
{
    if (ts_current->api != TS_API_COMPATIBILITY)
        first = CLASSIC_RECIPES;
    recipes[first + choice % (COUNT_OF(recipes) - first)]();
}

/* The vertex attributes have so many forms that they would crowd out all else. */
static void play_command(void)
{
    static const char *const starts[] = {"gl*",       "gl*",     "glA*", "glB*",  "glCl*",
                                         "glCo*",     "glD*",    "glE*", "glF*",  "glG*",
                                         "glL*",      "glMa*",   "glP*", "glRe*", "glTexImage*",
                                         "glTexSub*", "glCopy*", "glS*", "glU*"};
    play("%s", random_pick(starts));
}

static void play_any(void)
{
    if (maybe())
        play_recipe(ENCLOSING_RECIPES, random_int(0, 999));
    else
        play_command();
}

static void open_randomly(void)
{
    /* Mostly RGBA with every buffer, on one thread, so that coverage is the same each time. */
    int config = maybe() ? 62 : random_int(0, WORLD_API - 1);
    config += maybe() ? 0 : WORLD_API * random_int(TS_API_CORE, TS_API_ES);
    int threads = random_int(0, 7) ? 0 : random_int(1, 2);
    bool large = random_int(0, 15) == 0;
    int width = random_int(0, large ? 400 : 140), height = large ? 260 : random_int(0, 80);
    int isa = random_int(0, 2);
    struct ts_settings settings = {isa, 1 + threads, .fast_paths = random_int(0, 3) > 0};
    if (fixed_settings)
        settings = *fixed_settings;
    play("open %d %d %d %d %d %d", config, width, height, settings.isa, settings.fast_paths,
         settings.threads - 1);
}

void begin_with_bytes(const uint8_t *bytes, size_t size, const struct ts_settings *settings)
{
    fixed_settings = settings;
    for (size_t i = 0; i + STEP_BYTES <= size; i += STEP_BYTES) {
        random_seed(bytes[i + 1] | bytes[i + 2] << 8 | bytes[i + 3] << 16);
        if (i == 0)
            open_randomly();
        else if (bytes[i] >= FIRST_RECIPE)
            play_recipe(0, bytes[i]);
        else
            play_command();
    }
}

uint64_t play_bytes(const uint8_t *bytes, size_t size, const struct ts_settings *settings)
{
    begin_with_bytes(bytes, size, settings);
    close_world();
    return take_digest();
}

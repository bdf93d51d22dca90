/* Random primitives in random states give the same bits however they are drawn. */
#include "tests/core/api/framebuffer/support.h"
#include "tests/support/canvas.h"
#include "tests/support/program.h"

enum { WIDTH = 301, HEIGHT = 135 };

static void maybe_enable(GLenum capability, int one_in)
{
    (random_int(1, one_in) == 1 ? glEnable : glDisable)(capability);
}

static void load_level(GLenum target, GLenum format, int width, int height)
{
    static GLubyte texels[40 * 40 * 4 * 4];
    GLenum source = format == GL_DEPTH_COMPONENT ? format : GL_RGBA;
    random_fill(texels, sizeof texels);
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, (GLint)format, width, 0, source, GL_UNSIGNED_BYTE, texels);
    else if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, GL_RGBA, width, height, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    else if (target != GL_TEXTURE_CUBE_MAP)
        glTexImage2D(target, 0, (GLint)format, width, height, 0, source, GL_UNSIGNED_BYTE, texels);
    for (int face = 0; face < 6 && target == GL_TEXTURE_CUBE_MAP; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, width, width, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, &texels[face]);
}

static void choose_texture(void)
{
    static const GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_2D,
                                     GL_TEXTURE_1D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP};
    static const GLenum formats[] = {GL_RGBA, GL_RGBA, GL_RGB, GL_ALPHA, GL_DEPTH_COMPONENT};
    static const GLint wraps[] = {GL_REPEAT,        GL_REPEAT,          GL_CLAMP,
                                  GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT};
    static const GLint filters[] = {GL_NEAREST,
                                    GL_LINEAR,
                                    GL_NEAREST_MIPMAP_NEAREST,
                                    GL_LINEAR_MIPMAP_NEAREST,
                                    GL_NEAREST_MIPMAP_LINEAR,
                                    GL_LINEAR_MIPMAP_LINEAR};
    static const GLint modes[] = {GL_MODULATE, GL_MODULATE, GL_REPLACE, GL_ADD, GL_BLEND};
    for (int i = 0; i < COUNT_OF(targets); i++)
        glDisable(targets[i]);
    if (random_int(0, 1))
        return;
    GLenum target = random_pick(targets);
    glEnable(target);
    glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    int width = random_int(1, 40), height = random_int(1, 40);
    load_level(target, random_pick(formats), width, height);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, random_pick(wraps));
    glTexParameteri(target, GL_TEXTURE_WRAP_T, random_pick(wraps));
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, random_pick(filters));
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filters[random_int(0, 1)]);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, random_pick(modes));
}

static void choose_state(void)
{
    static const GLenum common[] = {GL_DEPTH_TEST, GL_BLEND};
    static const GLenum rare[] = {GL_ALPHA_TEST,     GL_STENCIL_TEST,   GL_FOG,
                                  GL_COLOR_SUM,      GL_POINT_SMOOTH,   GL_LINE_SMOOTH,
                                  GL_POLYGON_SMOOTH, GL_LINE_STIPPLE,   GL_SCISSOR_TEST,
                                  GL_LIGHTING,       GL_COLOR_LOGIC_OP, GL_POLYGON_OFFSET_FILL};
    static const GLenum factors[] = {GL_ONE, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA};
    for (int i = 0; i < COUNT_OF(common); i++)
        maybe_enable(common[i], 2);
    for (int i = 0; i < COUNT_OF(rare); i++)
        maybe_enable(rare[i], 7);
    for (int unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        choose_texture();
    }
    glBlendFunc(factors[random_int(0, 1)], random_pick(factors));
    glDepthFunc(random_pick(((GLenum[]){GL_LESS, GL_LEQUAL, GL_GREATER})));
    glDepthMask(random_int(0, 3) > 0);
    glShadeModel(random_int(0, 3) ? GL_SMOOTH : GL_FLAT);
    glFogi(GL_FOG_MODE, random_pick(((GLint[]){GL_LINEAR, GL_EXP, GL_EXP2})));
    glLineWidth(random_int(0, 1) ? 1 : random_float(0.5F, 6));
    glPointSize(random_float(0.5F, 9));
}

static void draw_primitives(void)
{
    float reach = random_pick(((float[]){3, 20, 400})), zoom = random_float(0.01F, 2);
    float x = random_float(0, WIDTH), y = random_float(0, HEIGHT);
    bool in_perspective = random_int(0, 1), colored = random_int(0, 2);
    glBegin(random_int(GL_POINTS, GL_POLYGON));
    for (int i = random_int(3, reach > 100 ? 8 : 200); i > 0; i--) {
        float w = in_perspective ? random_float(0.5F, 3) : 1;
        GLubyte colors[7];
        random_fill(colors, sizeof colors);
        if (colored)
            glColor4ubv(colors);
        glSecondaryColor3ubv(&colors[4]);
        for (int unit = 0; unit < 2; unit++)
            glMultiTexCoord3f(GL_TEXTURE0 + unit, 0.5F + random_float(-zoom, zoom),
                              0.5F + random_float(-zoom, zoom), random_float(-1, 1));
        glVertex4f(w * (x + random_float(-reach, reach)), w * (y + random_float(-reach, reach)),
                   w * random_float(-1.1F, 1.1F), w);
    }
    glEnd();
}

static void prepare_scene(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glScissor(33, 17, 200, 90);
    glAlphaFunc(GL_GREATER, 0.3F);
    glStencilFunc(GL_GEQUAL, 2, 3);
    glStencilOp(GL_INVERT, GL_DECR_WRAP, GL_INCR);
    glLogicOp(GL_XOR);
    glLineStipple(2, 0x3F27);
    glPolygonOffset(1, 2);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
}

static void draw_scene(void)
{
    prepare_scene();
    for (int i = 0; i < 25; i++) {
        choose_state();
        draw_primitives();
        draw_primitives();
    }
    expect_no_error();
}

TEST_EACH(every_instruction_set_thread_count_and_fast_path_gives_the_same_bits, 24)
{
    expect_invariant(WIDTH, HEIGHT, draw_scene, _i);
}

/* Untextured meshes, wires and dots. Ends on a coarse grid bring up the ties of every rule. */
static void draw_specks(void)
{
    static const GLenum modes[] = {GL_POINTS, GL_LINES, GL_LINE_STRIP, GL_TRIANGLES,
                                   GL_TRIANGLE_STRIP};
    prepare_scene();
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    for (int i = 0; i < 40; i++) {
        maybe_enable(GL_DEPTH_TEST, 2);
        maybe_enable(GL_SCISSOR_TEST, 4);
        maybe_enable(GL_LIGHTING, 4);
        maybe_enable(GL_POLYGON_OFFSET_FILL, 4);
        glDepthFunc(random_int(GL_LESS, GL_ALWAYS));
        glDepthMask(random_int(0, 3) > 0);
        glShadeModel(random_int(0, 3) ? GL_SMOOTH : GL_FLAT);
        glPolygonMode(GL_BACK, random_int(GL_POINT, GL_FILL));
        glPointSize((float)random_int(1, 4));
        int reach = random_pick(((int[]){2, 4, 30, 1500})),
            grid = random_pick(((int[]){1, 2, 4, 256}));
        int x = random_int(0, WIDTH), y = random_int(0, HEIGHT);
        glBegin(random_pick(modes));
        for (int n = random_int(3, reach > 100 ? 12 : 150); n > 0; n--) {
            GLubyte color[4];
            random_fill(color, sizeof color);
            float w = random_int(0, 1) ? 1 : 2, z = random_float(-1, 1);
            float dx = (float)random_int(-reach * grid, reach * grid) / (float)grid;
            float dy = (float)random_int(-reach * grid, reach * grid) / (float)grid;
            glColor4ubv(color);
            glVertex4f(w * ((float)x + dx), w * ((float)y + dy), w * z, w);
        }
        glEnd();
    }
    expect_no_error();
}

TEST_EACH(so_it_is_with_primitives_of_few_pixels, 30)
{
    expect_invariant(WIDTH, HEIGHT, draw_specks, _i);
}

/* Upright images, at their own size or larger, as toolkits and video players draw them. */
static void draw_upright_images(void)
{
    GLuint program = use_program(NULL, "uniform sampler2D image; void main() {"
                                       "    gl_FragColor = texture2D(image, gl_TexCoord[0].st); }");
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 12; i++) {
        int width = random_int(1, 40), height = random_int(1, 40), zoom = random_int(1, 3);
        load_level(GL_TEXTURE_2D, GL_RGBA, width, height);
        GLint filter = random_int(0, 2) ? GL_LINEAR : GL_NEAREST;
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, i % 3 ? GL_CLAMP_TO_EDGE : GL_REPEAT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, i % 5 < 3 ? GL_CLAMP_TO_EDGE : GL_REPEAT);
        glUseProgram(i % 2 ? program : 0);
        float x = (float)random_int(0, 4 * WIDTH) / 4, y = (float)random_int(0, HEIGHT);
        glBegin(GL_QUADS);
        for (int corner = 0; corner < 4; corner++) {
            int right = corner == 1 || corner == 2, up = corner >= 2;
            glTexCoord2i(right, up);
            glVertex2f(x + (float)(right * width * zoom), y - (float)(up * height * zoom));
        }
        glEnd();
    }
    expect_no_error();
}

TEST_EACH(so_it_is_with_upright_images, 12)
{
    expect_invariant(WIDTH, HEIGHT, draw_upright_images, _i);
}

static void choose_stencil(void)
{
    static const GLenum functions[] = {GL_ALWAYS, GL_ALWAYS, GL_NOTEQUAL, GL_GEQUAL};
    static const GLenum operations[] = {GL_ZERO,      GL_REPLACE,   GL_INCR,  GL_DECR,
                                        GL_INCR_WRAP, GL_DECR_WRAP, GL_INVERT};
    maybe_enable(GL_STENCIL_TEST, 3);
    GLenum function = random_pick(functions);
    int changing = random_int(0, 3);
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++) {
        GLenum chosen[] = {GL_KEEP, GL_KEEP, GL_KEEP, GL_KEEP};
        chosen[changing] = random_pick(operations);
        glStencilFuncSeparate(face, function, random_int(0, 255), random_int(1, 7));
        glStencilOpSeparate(face, chosen[0], chosen[1], chosen[2]);
        glStencilMaskSeparate(face, random_int(0, 1) ? 255 : random_int(0, 255));
    }
}

/* Layer upon layer, so that shading waits, and coarse depth has something to reject. */
static void draw_layers(void)
{
    bool reversed = random_int(0, 1);
    const GLenum usual[] = {reversed ? GL_GREATER : GL_LESS, reversed ? GL_GEQUAL : GL_LEQUAL};
    glClearDepth(!reversed);
    static const GLenum formats[] = {GL_DEPTH_COMPONENT16, GL_DEPTH24_STENCIL8,
                                     GL_DEPTH_COMPONENT32, GL_DEPTH32F_STENCIL8};
    int samples = random_int(0, 1) * 4;
    GLuint object = random_int(0, 2)
                        ? new_framebuffer(GL_RGBA8, random_pick(formats), samples, WIDTH, HEIGHT)
                        : 0;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glAlphaFunc(GL_GREATER, 0.3F);
    glPolygonOffset(-1, -300);
    for (int i = 0; i < 40; i++) {
        choose_stencil();
        (random_int(0, 7) ? glEnable : glDisable)(GL_DEPTH_TEST);
        maybe_enable(GL_ALPHA_TEST, 6);
        maybe_enable(GL_POLYGON_OFFSET_FILL, 3);
        glDepthFunc(random_int(0, 5) ? random_pick(usual)
                                     : (GLenum)random_int(GL_NEVER, GL_ALWAYS));
        glDepthMask(random_int(0, 3) > 0);
        bool colors = random_int(0, 3);
        glColorMask(colors, colors, colors, colors);
        glClear(random_int(0, 9) ? 0 : GL_DEPTH_BUFFER_BIT);
        float tilt = random_pick(((float[]){0, 0.01F, 1}));
        glBegin(GL_TRIANGLES);
        for (int n = 3 * random_int(1, 12), level = 0; n > 0; n--) {
            level = n % 3 ? level : random_int(-4, 4);
            glColor4f(random_float(0, 1), random_float(0, 1), 0.5F, random_float(0, 1));
            glVertex3f(random_float(-WIDTH, 2 * WIDTH), random_float(-HEIGHT, 2 * HEIGHT),
                       (float)level / 5 + random_float(-tilt, tilt));
        }
        glEnd();
    }
    if (object)
        blit_all(object, 0, GL_COLOR_BUFFER_BIT, WIDTH, HEIGHT);
    expect_no_error();
}

TEST_EACH(so_it_is_with_hidden_layers_and_stencil_operations, 30)
{
    expect_invariant(WIDTH, HEIGHT, draw_layers, _i);
}

static const char *const fragment_shaders[] = {
    "void main() { gl_FragColor = gl_Color + gl_SecondaryColor * gl_FogFragCoord; }",
    "uniform sampler2D image;"
    "void main() { gl_FragColor = gl_Color * texture2DProj(image, gl_TexCoord[0].stq); }",
    "uniform sampler2D image;"
    "void main() { vec4 texel = texture2D(image, gl_TexCoord[1].st, gl_TexCoord[0].p);"
    "    gl_FragColor = texture2D(image, texel.rg) + dFdx(texel); if (texel.b < 0.3) discard; }",
    "uniform samplerCube sky;"
    "void main() { gl_FragColor = textureCube(sky, gl_TexCoord[0].stp) + fwidth(gl_Color); }",
    "void main() { gl_FragDepth = fract(gl_FragCoord.z * 3.0); vec4 sum = gl_Color;"
    "    for (float x = gl_TexCoord[0].s; x < 1.5; x += 0.4) sum = fract(sum * 1.7 + x);"
    "    gl_FragColor = sum; }",
};

static void draw_shaded_scene(void)
{
    prepare_scene();
    for (int i = 0; i < 15; i++) {
        choose_state();
        glDeleteProgram(use_program(NULL, random_pick(fragment_shaders)));
        draw_primitives();
        draw_primitives();
    }
    expect_no_error();
}

TEST_EACH(so_it_is_with_fragment_shaders, 12)
{
    expect_invariant(WIDTH, HEIGHT, draw_shaded_scene, _i);
}

/* A few frames have the same bits on every machine. Other tests say that such pictures are right;
 * these hashes hold each architecture and compiler to the very same one. A change that corrects a
 * picture brings a new hash. */
#include "tests/core/api/framebuffer/support.h"
#include "tests/support/program.h"

#include <stdlib.h>

enum { WIDTH = 200, HEIGHT = 90, TEXTURE = 32 };

/* Each random number has a statement of its own, since the order of arguments is not fixed. */
static void draw_shapes(GLenum mode, int vertices)
{
    glBegin(mode);
    for (int i = 0; i < vertices; i++) {
        float v[12];
        for (int k = 0; k < COUNT_OF(v); k++)
            v[k] = (float)random_int(0, 1024) / 1024;
        float w = 1 + v[11];
        glColor4fv(v);
        glNormal3f(v[4] - 0.5F, v[5] - 0.5F, 0.75F);
        glTexCoord2f(4 * v[6], 4 * v[7]);
        glVertex4f(w * WIDTH * v[8], w * HEIGHT * v[9], w * (v[10] - 0.5F), w);
    }
    glEnd();
}

static void draw_classic(void)
{
    static GLubyte texels[TEXTURE * TEXTURE * 4];
    random_fill(texels, sizeof texels);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, TEXTURE, TEXTURE, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 texels);
    const GLenum enables[] = {GL_TEXTURE_2D, GL_DEPTH_TEST, GL_FOG,         GL_LIGHTING,
                              GL_LIGHT0,     GL_BLEND,      GL_LINE_SMOOTH, GL_COLOR_MATERIAL};
    for (int i = 0; i < COUNT_OF(enables); i++)
        glEnable(enables[i]);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_shapes(GL_TRIANGLES, 90);
    draw_shapes(GL_LINES, 20);
    glWindowPos2i(7, 9);
    glPixelZoom(1.5F, 2);
    glDrawPixels(TEXTURE, TEXTURE, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void draw_shaded(void)
{
    use_program(
        "varying vec3 normal; void main() {"
        "    gl_Position = ftransform(); gl_FrontColor = gl_Color;"
        "    normal = normalize(gl_Normal); gl_TexCoord[0] = gl_MultiTexCoord0; }",
        "uniform sampler2D image; varying vec3 normal; void main() {"
        "    vec2 at = gl_TexCoord[0].st; float light = pow(normalize(normal).z, 9.0);"
        "    vec4 waves = vec4(sin(9.0 * at.s), atan(at.t, at.s), exp(-at.t), fwidth(at.s));"
        "    gl_FragColor = mix(texture2D(image, at), gl_Color * waves, light); }");
    draw_classic();
}

static void draw_multisampled(void)
{
    GLuint framebuffer = new_framebuffer(GL_SRGB8_ALPHA8, GL_DEPTH_COMPONENT32F, 4, WIDTH, HEIGHT);
    glEnable(GL_FRAMEBUFFER_SRGB);
    draw_shaded();
    GLuint resolved = new_framebuffer(GL_SRGB8_ALPHA8, 0, 0, WIDTH, HEIGHT);
    blit_all(framebuffer, resolved, GL_COLOR_BUFFER_BIT, WIDTH, HEIGHT);
    blit_all(resolved, 0, GL_COLOR_BUFFER_BIT, WIDTH, HEIGHT);
    expect_no_error();
}

static const struct {
    void (*draw)(void);
    uint32_t hash;
} frames[] = {
    {draw_classic, 0x24951864},
    {draw_shaded, 0xD04889CF},
    {draw_multisampled, 0x20AE5C85},
};

TEST_EACH(a_frame_has_the_same_hash_on_every_machine, COUNT_OF(frames))
{
    expect_invariant(WIDTH, HEIGHT, frames[_i].draw, 0);
    uint32_t *words = render_with(ts_settings, WIDTH, HEIGHT, frames[_i].draw, 0);
    uint32_t hash = 2166136261U; /* FNV-1a, over the colours. */
    for (int i = 0; i < 4 * WIDTH * HEIGHT; i++)
        hash = (hash ^ ((const uint8_t *)words)[i]) * 16777619;
    free(words);
    expect(hash == frames[_i].hash, "the hash is 0x%08X", hash);
}

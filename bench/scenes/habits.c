/* Habits of real programs that a rasterizer finds hard: much that is hidden, stencil, slivers,
 * samples, and shaders with loops. */
#include "bench/scenes/scenes.h"

#include <math.h>

static float share(unsigned n)
{
    return (float)(scatter(n) % 1024) / 1024;
}

/* Upright, at a place that depends on `n`, and turning slowly. */
static void draw_panel(unsigned n, float size)
{
    glPushMatrix();
    glTranslatef(6 * share(3 * n) - 3, 3 * share(3 * n + 1) - 1.5F, -4 * share(3 * n + 2));
    glRotatef(80 * share(~n) - 40 + 10 * sinf(frame * 0.05F), 0, 1, 0);
    glColor3f(share(n), 0.6F, 1 - share(n));
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        float x = corner == 1 || corner == 2, y = corner >= 2;

        glTexCoord2f(x, y);
        glVertex2f(size * (x - 0.5F), size * (y - 0.5F));
    }
    glEnd();
    glPopMatrix();
}

static void draw_panels(int first, int count, float size)
{
    glLoadIdentity();
    glTranslatef(0, 0, -4);
    for (int i = first; i < first + count; i++)
        draw_panel(i, size);
}

static void hidden_walls(void)
{
    deep_view();
    draw_panels(0, 400, 2);
}

static void cut_out_leaves(void)
{
    if (frame == 0) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SPRITE, SPRITE, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     sprite);
        glEnable(GL_TEXTURE_2D);
        glAlphaFunc(GL_GREATER, 0.1F);
        glEnable(GL_ALPHA_TEST);
    }
    deep_view();
    draw_panels(0, 200, 1.2F);
}

static void shadow_volumes(void)
{
    deep_view();
    glClear(GL_STENCIL_BUFFER_BIT);
    draw_panels(0, 20, 2);

    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_STENCIL_TEST);
    glDepthMask(GL_FALSE);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
    draw_panels(20, 80, 1.5F);

    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glStencilFunc(GL_EQUAL, 1, 1);
    glDisable(GL_DEPTH_TEST);
    blend_over();
    glColor4f(0, 0, 0, 0.5F);
    glRectf(-4, -2, 4, 2);
    glPopAttrib();
}

static void slivers(void)
{
    enum { COUNT = 2000 };

    flat_view();
    glBegin(GL_TRIANGLE_FAN);
    glVertex2i(WIDTH / 2, HEIGHT / 2);
    for (int i = 0; i <= COUNT; i++) {
        float angle = (float)(2 * M_PI) * i / COUNT + frame * 0.01F;

        glColor3f(0.5F + 0.5F * cosf(angle), 0.7F, 0.5F + 0.5F * sinf(angle));
        glVertex2f(WIDTH * (0.5F + 0.48F * cosf(angle)), HEIGHT * (0.5F + 0.48F * sinf(angle)));
    }
    glEnd();
}

static void four_samples(void)
{
    deep_view();
    draw_panels(0, 2000, 0.2F);
}

static void ray_marching(void)
{
    static const char *const text =
        "uniform float time;"
        "float distance_to(vec3 p) {"
        "    vec3 cell = vec3(mod(p.x + time, 4.0) - 2.0, p.y, mod(p.z, 4.0) - 2.0);"
        "    return min(length(cell) - 0.8, p.y + 1.0);"
        "}"
        "void main() {"
        "    vec3 ray = normalize(vec3((gl_FragCoord.xy - vec2(640.0, 460.0)) / 720.0, 1.0));"
        "    vec3 p = vec3(0.0, 1.5, 0.0);"
        "    for (int i = 0; i < 48; i++) {"
        "        float gap = distance_to(p);"
        "        if (gap < 0.01 || p.z > 30.0) break;"
        "        p += gap * ray;"
        "    }"
        "    float light = (distance_to(p + vec3(0.03, 0.08, -0.05)) - distance_to(p)) * 10.0;"
        "    gl_FragColor = vec4(vec3(1.0, 0.8, 0.6) * light * exp(-0.1 * p.z), 1.0);"
        "}";
    static GLuint program;

    if (!program) {
        GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);

        program = glCreateProgram();
        glShaderSource(shader, 1, &text, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glLinkProgram(program);
        glUseProgram(program);
    }
    flat_view();
    glUniform1f(glGetUniformLocation(program, "time"), frame * 0.02F);
    glRecti(0, 0, WIDTH, HEIGHT);
}

const struct scene habit_scenes[] = {
    SCENE(hidden_walls),
    SCENE(cut_out_leaves),
    {"shadow_volumes", shadow_volumes, .stencil_bits = 8},
    SCENE(slivers),
    {"four_samples", four_samples, .samples = 4},
    SCENE(ray_marching),
    {0},
};

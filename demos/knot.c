/* A lit, turning knot, with bitmap text and a translucent image over it. */
#include "demos/demo.h"

#include <math.h>

enum { RINGS = 720, SIDES = 48, RINGS_PER_BAND = 12, SIDES_PER_BAND = 6 };
enum { MOSAIC_SIZE = 96, TILE_SIZE = 12, MARGIN = 24 };

#define TAU (2 * (float)M_PI)

struct vector {
    float x, y, z;
};

static struct vector mix(float s, struct vector a, float t, struct vector b)
{
    return (struct vector){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z};
}

static struct vector unit_normal(struct vector a, struct vector b)
{
    struct vector c = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};

    return mix(1 / sqrtf(c.x * c.x + c.y * c.y + c.z * c.z), c, 0, c);
}

/* The (2, 5) torus knot. */
static struct vector spine(int ring)
{
    float t = TAU * (float)(ring % RINGS) / RINGS;
    float radius = 2 + 0.85F * cosf(5 * t);

    return (struct vector){radius * cosf(2 * t), radius * sinf(2 * t), 0.85F * sinf(5 * t)};
}

static void send_vertex(int ring, int side)
{
    struct vector center = spine(ring);
    struct vector along = mix(1, spine(ring + 1), -1, center);
    struct vector across = unit_normal(along, center);
    float angle = TAU * (float)(side % SIDES) / SIDES;
    struct vector normal = mix(cosf(angle), across, sinf(angle), unit_normal(along, across));
    struct vector point = mix(1, center, 0.42F, normal);

    glNormal3f(normal.x, normal.y, normal.z);
    glVertex3f(point.x, point.y, point.z);
}

/* One channel of a colour wheel, with `hue` in turns. */
static float wheel(float hue, int channel)
{
    return 0.55F + 0.45F * cosf(TAU * (hue - (float)channel / 3));
}

/* One square of the mosaic that covers the tube. */
static void send_patch(int first_ring, int first_side)
{
    float hue = (float)first_ring / RINGS;
    float shade = (first_ring / RINGS_PER_BAND + first_side / SIDES_PER_BAND) % 2 ? 1 : 0.72F;

    glColor3f(shade * wheel(hue, 0), shade * wheel(hue, 1), shade * wheel(hue, 2));
    for (int side = first_side; side < first_side + SIDES_PER_BAND; side++) {
        glBegin(GL_QUAD_STRIP);
        for (int ring = first_ring; ring <= first_ring + RINGS_PER_BAND; ring++) {
            send_vertex(ring, side);
            send_vertex(ring, side + 1);
        }
        glEnd();
    }
}

static GLuint make_knot(void)
{
    GLuint list = glGenLists(1);

    glNewList(list, GL_COMPILE);
    for (int ring = 0; ring < RINGS; ring += RINGS_PER_BAND)
        for (int side = 0; side < SIDES; side += SIDES_PER_BAND)
            send_patch(ring, side);
    glEndList();
    return list;
}

static void set_lights(void)
{
    glLightfv(GL_LIGHT0, GL_POSITION, (const GLfloat[]){-1, 1.5F, 2, 0});
    glLightfv(GL_LIGHT1, GL_POSITION, (const GLfloat[]){2, -1, 0.3F, 0});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (const GLfloat[]){0.2F, 0.25F, 0.4F, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const GLfloat[]){0.7F, 0.7F, 0.7F, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 60);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glEnable(GL_COLOR_MATERIAL);
}

static void draw_knot(const struct demo *demo, GLuint knot)
{
    double aspect = (double)demo->width / demo->height;

    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-aspect, aspect, -1, 1, 3, 20);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -10.5F);
    glRotated(-35 * cos(demo->seconds * 0.4), 1, 0.4, 0);
    glRotated(demo->seconds * 15, 0, 0, 1);

    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_LIGHTING);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glCallList(knot);
    glPopAttrib();
}

/* An image that is made anew for each frame: tiles, with clear joints between them. */
static void draw_mosaic(const struct demo *demo)
{
    static GLubyte pixels[MOSAIC_SIZE][MOSAIC_SIZE][4];

    for (int y = 0; y < MOSAIC_SIZE; y++) {
        for (int x = 0; x < MOSAIC_SIZE; x++) {
            int diagonal = x / TILE_SIZE + y / TILE_SIZE;
            float hue = (float)(diagonal / 20.0 - demo->seconds / 8);

            for (int channel = 0; channel < 3; channel++)
                pixels[y][x][channel] = (GLubyte)(255 * wheel(hue, channel));
            pixels[y][x][3] = x % TILE_SIZE < 2 || y % TILE_SIZE < 2 ? 0 : 220;
        }
    }
    glWindowPos2i(MARGIN, demo->height - MARGIN - MOSAIC_SIZE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glDrawPixels(MOSAIC_SIZE, MOSAIC_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glDisable(GL_BLEND);
}

static void draw_caption(const struct demo *demo)
{
    glColor3f(1, 1, 1);
    demo_text(demo, MARGIN, MARGIN + 2 * DEMO_LINE_HEIGHT, "%s", glGetString(GL_RENDERER));
    glColor3f(0.6F, 0.65F, 0.75F);
    demo_text(demo, MARGIN, MARGIN + DEMO_LINE_HEIGHT, "%d lit triangles, %.0f frames/s",
              2 * RINGS * SIDES, demo->frames_per_second);
    demo_text(demo, MARGIN, MARGIN, "Escape quits");
}

int main(int argc, char **argv)
{
    struct demo demo = {.title = "Tessera: knot",
                        .purpose = "Turns a lit knot, with bitmap text and an image over it.",
                        .width = 960,
                        .height = 540};

    demo_read_arguments(&demo, argc, argv);
    demo_open(&demo);
    set_lights();
    glClearColor(0.06F, 0.07F, 0.1F, 1);

    GLuint knot = make_knot();
    while (demo_next_frame(&demo)) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        draw_knot(&demo, knot);
        draw_mosaic(&demo);
        draw_caption(&demo);
    }
    return 0;
}

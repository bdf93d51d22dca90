/* Many small primitives, sent in each of the ways that there are. */
#include "bench/scenes/scenes.h"

static void lit_view(void)
{
    deep_view();
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_CULL_FACE);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0.6F, 0.6F, 0.6F, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 30);
}

static void send_strips(int step)
{
    for (int row = 0; row < GRID; row += step) {
        glLoadName(row);
        glBegin(GL_QUAD_STRIP);
        for (int column = 0; column <= GRID; column += step)
            for (int side = step; side >= 0; side -= step) {
                const struct vertex *v = &mesh[(row + side) * (GRID + 1) + column];
                glNormal3fv(v->normal);
                glVertex3fv(v->position);
            }
        glEnd();
    }
}

static void call_torus(int step)
{
    if (!glIsList(1)) {
        glNewList(1, GL_COMPILE);
        send_strips(step);
        glEndList();
    }
    glCallList(1);
}

static void mesh_immediate(void)
{
    lit_view();
    send_strips(2);
}
static void mesh_list(void)
{
    lit_view();
    call_torus(1);
}

static void mesh_buffers(void)
{
    if (frame == 0) {
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, sizeof mesh, mesh, GL_STATIC_DRAW);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
        glInterleavedArrays(GL_N3F_V3F, 0, NULL);
    }
    lit_view();
    glDrawElements(GL_TRIANGLES, GRID * GRID * 6, GL_UNSIGNED_INT, NULL);
}

static void many_objects(void)
{
    lit_view();
    glEnable(GL_NORMALIZE);
    for (int i = 0; i < 1000; i++) {
        int layer = i / 100;

        glPushMatrix();
        glTranslatef(i % 10 * 0.3F - 1.4F, i / 10 % 10 * 0.3F - 1.4F, layer * 0.2F - 1);
        glScalef(0.07F, 0.07F, 0.07F);
        glMaterialfv(GL_FRONT, GL_DIFFUSE, (GLfloat[]){i % 7 / 6.0F, i % 5 / 4.0F, 0.6F, 1});
        call_torus(80);
        glPopMatrix();
    }
}

static void wireframe(void)
{
    deep_view();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    call_torus(8);
}

static void smooth_lines(void)
{
    flat_view();
    blend_over();
    glEnable(GL_LINE_SMOOTH);
    glLineWidth(2);
    for (int curve = 0; curve < 20; curve++) {
        glColor3ub(255, curve * 12, 255 - curve * 12);
        glBegin(GL_LINE_STRIP);
        for (int x = 0; x <= WIDTH; x += 4)
            glVertex2f(x, 50 + curve * 32 + 40 * floats[curve * 9 * WIDTH + (x + frame) % WIDTH]);
        glEnd();
    }
}

static void point_cloud(void)
{
    deep_view();
    glPointSize(2);
    glInterleavedArrays(GL_C3F_V3F, 0, mesh);
    glDrawArrays(GL_POINTS, 0, (GRID + 1) * (GRID + 1));
}

static void picking(void)
{
    static GLuint hits[4 * GRID];
    deep_view();
    glSelectBuffer(4 * GRID, hits);
    glRenderMode(GL_SELECT);
    glInitNames();
    glPushName(0);
    glTranslatef(3, 0, 0);
    call_torus(2);
    int count = glRenderMode(GL_RENDER);
    flat_view();
    glRecti(0, 0, 4 * count, HEIGHT);
}

const struct scene geometry_scenes[] = {
    SCENE(mesh_immediate), SCENE(mesh_list), SCENE(mesh_buffers),
    SCENE(many_objects),   SCENE(wireframe), SCENE(smooth_lines),
    SCENE(point_cloud),    SCENE(picking),   {0},
};

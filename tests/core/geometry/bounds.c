/* Parts of lists and buffers that are dropped by their bounds. */
#include "tests/core/geometry/recording.h"

#include "core/context/context.h"
#include "core/context/geometry_snapshot.h"
#include "core/context/shader_snapshot.h"
#include "core/geometry/bounds.h"

#include <stdio.h>

enum { STEPS = 6000, ENOUGH_DRAWS = 8 };

static const char *const shaders[] = {
    NULL,
    "void main() { gl_Position = ftransform(); gl_FrontColor = vec4(1); }",
    "uniform vec3 shift = vec3(0.0); void main() {"
    "    vec4 eye = gl_ModelViewMatrix * vec4(gl_Vertex.xyz - shift, 1.0);"
    "    gl_Position = gl_ProjectionMatrix * eye;"
    "    gl_FrontColor = vec4(1);"
    "}",
    /* This one has no bounds. */
    "void main() {"
    "    gl_Position = gl_ModelViewProjectionMatrix * vec4(mod(gl_Vertex.xy, 300.0), 0, 1);"
    "    gl_FrontColor = vec4(1);"
    "}",
};

static void use_shader(int number)
{
    char text[400];
    use_version_33();
    if (!shaders[number])
        return;
    snprintf(text, sizeof text, "#version 120\n%s", shaders[number]);
    use_program(text, NULL);
}

TEST_EACH(a_box_is_out_of_view_only_beyond_a_plane, 3)
{
    static const struct {
        struct ts_bounds bounds;
        bool outside;
    } boxes[] = {
        {{{-9, 0, 0, 1}, {-1, 9, 0, 1}}, true},
        {{{-9, 0, 0, 1}, {0, 9, 0, 1}}, false},
        {{{0, SIZE + 1, 0, 1}, {9, 99, 0, 1}}, true},
        {{{-99, -99, 0, 1}, {99, 99, 0, 1}}, false},
        {{{0, 0, 2, 1}, {9, 9, 3, 1}}, true},
        {{{-INFINITY, 0, 0, 1}, {-1, 9, 0, 1}}, false},
    };
    struct ts_context *ctx = canvas_open(SIZE, SIZE)->ctx;
    use_shader(_i);
    struct ts_geometry_snapshot state;
    ck_assert(ts_snapshot_geometry(ctx, &state));
    if (state.shaders)
        ctx->vertex.derived.shaders.position = ts_snapshot_position(ctx);
    ck_assert_int_eq(ts_placing_attribute(state.shaders), TS_POSITION);
    for (int i = 0; i < COUNT_OF(boxes); i++)
        expect(ts_is_out_of_view(&state, &boxes[i].bounds) == boxes[i].outside, "box %d", i);
}

/* A wavy band, far longer than the canvas is wide. */
static float band[STEPS][2];

static void load_band(float y)
{
    for (int i = 0; i < STEPS; i++) {
        band[i][0] = (float)i / 4;
        band[i][1] = y + (float)(i % 2) * 3 + 4 * sinf((float)i / 50);
    }
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof band, band, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static int shader_number;

static void draw_bands(void)
{
    use_shader(shader_number);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    load_band(0);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        glNewList(1, GL_COMPILE);
        glDrawArrays(mode, 0, STEPS);
        glEndList();
        for (int i = 0; i < 2 * ENOUGH_DRAWS; i++) {
            glLoadIdentity();
            glTranslatef(30, random_float(0, SIZE), 0);
            glRotatef(random_float(0, 360), 0, 0, 1);
            glTranslatef(random_float(-STEPS / 4.0F, 0), 0, 0);
            i % 2 ? glCallList(1) : glDrawArrays(mode, 0, STEPS);
        }
    }
}

TEST_EACH(bounds_change_no_picture, COUNT_OF(shaders))
{
    shader_number = _i;
    expect_invariant(SIZE, SIZE, draw_bands, _i);
}

TEST(a_write_to_the_buffer_ends_its_bounds)
{
    GLuint hits[4];
    canvas_open(SIZE, SIZE);
    glSelectBuffer(COUNT_OF(hits), hits);
    load_band(-50);
    for (int i = 0; i < ENOUGH_DRAWS; i++)
        glDrawArrays(GL_POINTS, 0, STEPS);
    ck_assert_int_eq(count_pixels(WHITE), 0);
    glBufferSubData(GL_ARRAY_BUFFER, 5000 * sizeof *band, sizeof *band, FLOATS(9.5F, 9.5F));
    for (int i = 0; i < 4 * ENOUGH_DRAWS; i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glDrawArrays(GL_POINTS, 0, STEPS);
        expect_pixel(9, 9, WHITE);
        glRenderMode(GL_SELECT);
        glDrawArrays(GL_POINTS, 0, STEPS);
        ck_assert_int_eq(glRenderMode(GL_RENDER), 1);
    }
}

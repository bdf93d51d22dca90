/* Section 2.14: lights, materials and colour indices. */
#include "tests/core/geometry/probe.h"

struct light {
    float colors[3][4]; /* Ambient, diffuse and specular. */
    float position[4], direction[3], exponent, cutoff, attenuation[3];
};

static void randomize(float *values, int count, float low, float high)
{
    for (int i = 0; i < count; i++)
        values[i] = random_float(low, high);
}

static struct light set_random_light(GLenum name)
{
    struct light light = {.exponent = random_float(0, 4), .cutoff = random_int(0, 1) ? 180 : 70};
    randomize(light.position, 3, -5, 5);
    light.position[3] = (float)random_int(0, 2);
    randomize(light.direction, 3, -1, 1);
    randomize(light.attenuation, 3, 0.1F, 0.4F);
    for (int i = 0; i < 3; i++) {
        randomize(light.colors[i], 4, 0, 0.4F);
        glLightfv(name, GL_AMBIENT + i, light.colors[i]);
        glLightf(name, GL_CONSTANT_ATTENUATION + i, light.attenuation[i]);
    }
    glLightfv(name, GL_POSITION, light.position);
    glLightfv(name, GL_SPOT_DIRECTION, light.direction);
    glLightf(name, GL_SPOT_EXPONENT, light.exponent);
    glLightf(name, GL_SPOT_CUTOFF, light.cutoff);
    glEnable(name);
    return light;
}

static float dot(const float *a, const float *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static float normalize(float *v)
{
    float length = sqrtf(dot(v, v));
    for (int i = 0; i < 3; i++)
        v[i] /= length;
    return length;
}

struct surface {
    float position[3], normal[3], to_eye[3], shininess;
};

/* The factors of the ambient, diffuse and specular terms. */
static void model_light(struct light light, const struct surface *surface, float factors[3])
{
    float w = light.position[3], to_light[3], half_way[3];
    for (int i = 0; i < 3; i++)
        to_light[i] = w != 0 ? light.position[i] / w - surface->position[i] : light.position[i];
    float distance = normalize(to_light);
    const float *k = light.attenuation;
    float strength = w != 0 ? 1 / (k[0] + k[1] * distance + k[2] * distance * distance) : 1;
    normalize(light.direction);
    float cosine = -dot(to_light, light.direction);
    if (light.cutoff != 180)
        strength *= cosine >= cos(light.cutoff * M_PI / 180) ? powf(cosine, light.exponent) : 0;
    for (int i = 0; i < 3; i++)
        half_way[i] = to_light[i] + surface->to_eye[i];
    normalize(half_way);
    factors[0] = strength;
    factors[1] = strength * fmaxf(dot(surface->normal, to_light), 0);
    factors[2] = factors[1] > 0
                     ? strength * powf(fmaxf(dot(surface->normal, half_way), 0), surface->shininess)
                     : 0;
}

static struct surface set_random_surface(bool local_viewer)
{
    struct surface surface = {.to_eye = {0, 0, 1}, .shininess = random_float(0, 40)};
    randomize(surface.position, 3, 0.1F, 0.9F);
    randomize(surface.normal, 3, -1, 1);
    normalize(surface.normal);
    for (int i = 0; i < 3 && local_viewer; i++)
        surface.to_eye[i] = -surface.position[i];
    normalize(surface.to_eye);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, local_viewer);
    glNormal3fv(surface.normal);
    glMaterialf(GL_FRONT, GL_SHININESS, surface.shininess);
    return surface;
}

TEST(random_lights_and_materials_follow_the_equation)
{
    canvas_open(SIZE, SIZE);
    glEnable(GL_LIGHTING);
    for (int round = 0; round < 400; round++) {
        struct surface surface = set_random_surface(round % 2);
        float material[4][4], expected[3];
        for (int part = 0; part < 4; part++) {
            randomize(material[part], 4, 0, part < 3 ? 1 : 0.2F);
            glMaterialfv(GL_FRONT, part < 3 ? GL_AMBIENT + part : GL_EMISSION, material[part]);
        }
        for (int c = 0; c < 3; c++)
            expected[c] = material[3][c] + 0.2F * material[0][c];
        for (int i = 0; i < 8; i++) {
            glDisable(GL_LIGHT0 + i);
            if (random_int(0, 2))
                continue;
            struct light light = set_random_light(GL_LIGHT0 + i);
            float factors[3];
            model_light(light, &surface, factors);
            for (int k = 0; k < 9; k++)
                expected[k % 3] +=
                    factors[k / 3] * light.colors[k / 3][k % 3] * material[k / 3][k % 3];
        }
        expect_floats(
            probe_vertex(surface.position[0], surface.position[1], surface.position[2]).color,
            fminf(expected[0], 1), fminf(expected[1], 1), fminf(expected[2], 1), material[1][3]);
    }
}

/* A face that looks at the viewer then shows its diffuse colour as it is. */
static void open_lit(const struct ts_config *config)
{
    canvas_open_with(config, SIZE, SIZE, NULL);
    use_window_coordinates(SIZE, SIZE);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(0, 0, 0, 1));
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
}

TEST(a_light_is_placed_by_the_modelview_when_it_is_given)
{
    open_lit(&full_config);
    glTranslatef(1, 2, 3);
    glScalef(2, 2, 2);
    glLightfv(GL_LIGHT3, GL_POSITION, FLOATS(1, 1, 1, 1));
    glLightfv(GL_LIGHT3, GL_SPOT_DIRECTION, FLOATS(1, 0, 0));
    float values[4];
    glGetLightfv(GL_LIGHT3, GL_POSITION, values);
    expect_floats(values, 3, 4, 5, 1);
    glGetLightfv(GL_LIGHT3, GL_SPOT_DIRECTION, values);
    expect_floats(values, 2, 0, 0);
}

TEST(back_faces_take_the_back_material_and_the_reversed_normal)
{
    open_lit(&full_config);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 0, 0, 1));
    glMaterialfv(GL_BACK, GL_DIFFUSE, FLOATS(0, 1, 0, 1));
    glRecti(8, 0, 0, 8);
    expect_pixel(4, 4, RED);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glRecti(8, 0, 16, 8);
    glNormal3f(0, 0, -1);
    glRecti(8, 0, 0, 8);
    expect_pixel(4, 4, GREEN);
    expect_pixel(12, 4, RED);
}

TEST(separate_specular_light_goes_to_the_secondary_colour)
{
    open_lit(&full_config);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(0, 0, 1, 1));
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glRasterPos2i(1, 1);
    expect_state(GL_CURRENT_RASTER_COLOR, 1, 0, 0, 1);
    expect_state(GL_CURRENT_RASTER_SECONDARY_COLOR, 0, 0, 1);
    glRecti(0, 0, 8, 8);
    expect_pixel(4, 4, RED | BLUE);
}

/* Bit 0 puts the change inside one glBegin, and bit 1 puts it all in a list. */
TEST_EACH(a_material_applies_from_the_next_vertex_on, 4)
{
    open_lit(&full_config);
    if (_i & 2)
        glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    for (int x = 0; x < SIZE; x++) {
        if (!(_i & 1))
            glEnd();
        if (x % 20 == 2)
            glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(x % 40 == 2, x % 40 != 2, 0, 1));
        if (!(_i & 1))
            glBegin(GL_POINTS);
        glVertex2f((float)x + 0.5F, 0.5F);
    }
    glEnd();
    if (_i & 2) {
        glEndList();
        glCallList(1);
    }
    for (int x = 0; x < SIZE; x++)
        expect_pixel(x, 0, x < 2 ? 0xFFCCCCCC : (x - 2) % 40 < 20 ? RED : GREEN);
    expect_floats(probe_vertex(1, 1, 0).color, 0, 1, 0, 1);
}

TEST(a_material_keeps_the_last_colour_that_it_followed)
{
    open_lit(&full_config);
    glColorMaterial(GL_FRONT, GL_DIFFUSE);
    glColor3f(0, 0, 1);
    glEnable(GL_COLOR_MATERIAL);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 1, 0, 1));
    expect_floats(probe_vertex(1, 1, 0).color, 0, 0, 1, 1);
    glColor3f(0, 1, 0);
    glDisable(GL_COLOR_MATERIAL);
    glColor3f(1, 0, 0);
    expect_floats(probe_vertex(1, 1, 0).color, 0, 1, 0, 1);
    float back[4];
    glGetMaterialfv(GL_BACK, GL_DIFFUSE, back);
    expect_floats(back, 0.8F, 0.8F, 0.8F, 1);
}

TEST(popping_lighting_restores_materials_and_what_they_follow)
{
    open_lit(&full_config);
    glRecti(0, 0, 4, 4);
    glPushAttrib(GL_LIGHTING_BIT);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(1, 0, 0);
    glRecti(4, 0, 8, 4);
    glPopAttrib();
    glRecti(8, 0, 12, 4);
    expect_pixel(5, 1, RED);
    expect_pixel(9, 1, 0xFFCCCCCC);
}

TEST(indices_are_lit_between_the_three_material_indices)
{
    open_lit(&(struct ts_config){.index_mode = true});
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, FLOATS(10, 50, 90));
    glMaterialf(GL_FRONT, GL_SHININESS, 2);
    glNormal3f(0.8F, 0, 0.6F);
    float d = 0.6F, s = 0.36F;
    expect_floats(probe_vertex(1, 1, 0).color, 10 + d * (1 - s) * 40 + s * 80);
    glNormal3f(0, 0, 2);
    glRecti(0, 0, 4, 4);
    expect_pixel(1, 1, 90);
    glDisable(GL_LIGHTING);
    glIndexi(77);
    glRasterPos2i(1, 1);
    expect_state(GL_CURRENT_RASTER_INDEX, 77);
}

TEST(values_out_of_range_are_rejected)
{
    open_lit(&full_config);
    static const struct {
        GLenum pname;
        float value;
    } bad[] = {{GL_SPOT_CUTOFF, 91},
               {GL_SPOT_EXPONENT, 129},
               {GL_LINEAR_ATTENUATION, -1},
               {GL_SPOT_CUTOFF, NAN}};
    for (int i = 0; i < COUNT_OF(bad); i++) {
        glLightf(GL_LIGHT0, bad[i].pname, bad[i].value);
        expect_error(GL_INVALID_VALUE);
    }
    glMaterialf(GL_FRONT, GL_SHININESS, 129);
    expect_error(GL_INVALID_VALUE);
    glLightf(GL_LIGHT0 + 8, GL_SPOT_EXPONENT, 1);
    expect_error(GL_INVALID_ENUM);
    glColorMaterial(GL_FRONT, GL_SHININESS);
    expect_error(GL_INVALID_ENUM);
    expect_floats(probe_vertex(1, 1, 0).color, 0.8F, 0.8F, 0.8F, 1);
}

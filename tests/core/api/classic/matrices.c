/* Section 2.11: matrices, normals and generated texture coordinates. */
#include "tests/core/geometry/probe.h"

static const GLenum modes[][4] = {
    {GL_MODELVIEW, GL_MODELVIEW_MATRIX, GL_TRANSPOSE_MODELVIEW_MATRIX,
     GL_MAX_MODELVIEW_STACK_DEPTH},
    {GL_PROJECTION, GL_PROJECTION_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX,
     GL_MAX_PROJECTION_STACK_DEPTH},
    {GL_TEXTURE, GL_TEXTURE_MATRIX, GL_TRANSPOSE_TEXTURE_MATRIX, GL_MAX_TEXTURE_STACK_DEPTH},
    {GL_COLOR, GL_COLOR_MATRIX, GL_TRANSPOSE_COLOR_MATRIX, GL_MAX_COLOR_MATRIX_STACK_DEPTH},
};

TEST_EACH(matrices_multiply_on_the_right, COUNT_OF(modes))
{
    canvas_open_with(&full_config, SIZE, SIZE, NULL);
    glMatrixMode(modes[_i][0]);
    glTranslatef(1, 2, 3);
    glRotatef(90, 0, 0, 5);
    glScalef(2, 3, 4);
    expect_state(modes[_i][1], 0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 1, 2, 3, 1);
    expect_state(modes[_i][2], 0, -3, 0, 1, 2, 0, 0, 2, 0, 0, 4, 3, 0, 0, 0, 1);
}

TEST_EACH(a_full_or_empty_stack_gives_an_error_and_keeps_its_matrices, COUNT_OF(modes))
{
    canvas_open_with(&full_config, SIZE, SIZE, NULL);
    glMatrixMode(modes[_i][0]);
    int depth = (int)*state_of(modes[_i][3]);
    for (int i = 1; i < depth; i++) {
        glPushMatrix();
        glTranslatef(1, 0, 0);
    }
    expect_no_error();
    glPushMatrix();
    expect_error(GL_STACK_OVERFLOW);
    for (int i = depth - 1; i >= 0; i--) {
        expect_floats(state_of(modes[_i][1]) + 12, (float)i);
        glPopMatrix();
    }
    expect_error(GL_STACK_UNDERFLOW);
}

TEST(rotation_is_counterclockwise_about_any_axis)
{
    canvas_open(SIZE, SIZE);
    glRotatef(120 - 720, 1, 1, 1);
    expect_state(GL_MODELVIEW_MATRIX, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1);
}

TEST(frustum_follows_its_formula_and_rejects_flat_volumes)
{
    canvas_open(SIZE, SIZE);
    glFrustum(0, 2, -1, 3, 1, 5);
    glFrustum(0, 1, 0, 1, 0, 1);
    expect_error(GL_INVALID_VALUE);
    glOrtho(1, 1, 0, 1, 0, 1);
    expect_error(GL_INVALID_VALUE);
    expect_state(GL_MODELVIEW_MATRIX, 1, 0, 0, 0, 0, 0.5F, 0, 0, 1, 0.5F, -1.5F, -1, 0, 0, -2.5F,
                 0);
}

TEST(each_unit_has_its_own_texture_matrix)
{
    canvas_open(SIZE, SIZE);
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 2, 2);
    glActiveTexture(GL_TEXTURE1);
    glTranslatef(5, 0, 0);
    glTexCoord2f(1, 2);
    glMultiTexCoord2f(GL_TEXTURE1, 1, 2);
    glRasterPos2i(1, 1);
    expect_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 6, 2, 0, 1);
    expect_floats(probe_vertex(1, 1, 0).texcoord, 2, 4, 0, 1);
}

static void generate(GLenum mode, int count)
{
    for (int i = 0; i < count; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, (GLint)mode);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
}

TEST(an_eye_plane_is_fixed_by_the_modelview_when_it_is_given)
{
    canvas_open(SIZE, SIZE);
    glTranslatef(10, 0, 0);
    glTexGenfv(GL_S, GL_EYE_PLANE, FLOATS(1, 0, 0, 0));
    glTexGenfv(GL_S, GL_OBJECT_PLANE, FLOATS(2, 0, 0, 1));
    glTranslatef(5, 0, 0);
    glTexCoord4f(9, 8, 7, 6);
    generate(GL_EYE_LINEAR, 1);
    expect_floats(probe_vertex(3, 1, 0).texcoord, 8, 8, 7, 6);
    generate(GL_OBJECT_LINEAR, 1);
    expect_floats(probe_vertex(3, 1, 0).texcoord, 7, 8, 7, 6);
}

TEST(reflections_follow_the_eye_vector_and_the_normal)
{
    canvas_open(SIZE, SIZE);
    glNormal3f(0, 0, 1);
    generate(GL_REFLECTION_MAP, 3);
    expect_floats(probe_vertex(0.3F, 0, -0.4F).texcoord, 0.6F, 0, 0.8F, 1);
    generate(GL_SPHERE_MAP, 2);
    expect_floats(probe_vertex(0.3F, 0, -0.4F).texcoord, 0.3F / sqrtf(3.6F) + 0.5F, 0.5F);
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    expect_error(GL_INVALID_ENUM);
}

TEST(normals_take_the_inverse_transpose_and_are_rescaled_on_request)
{
    canvas_open(SIZE, SIZE);
    generate(GL_NORMAL_MAP, 3);
    glScalef(2, 4, 8);
    glNormal3f(6, 16, 0);
    expect_floats(probe_vertex(1, 1, 0).texcoord, 3, 4, 0);
    glEnable(GL_RESCALE_NORMAL);
    expect_floats(probe_vertex(1, 1, 0).texcoord, 24, 32, 0);
    glEnable(GL_NORMALIZE);
    expect_floats(probe_vertex(1, 1, 0).texcoord, 0.6F, 0.8F, 0);
}

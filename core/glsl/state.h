/* The fixed pipeline's state, as GLSL's built-in uniforms and the ARB programs' `state` read it.
 *
 * A context keeps one of these, and hands it to code as TS_UNIFORMS_STATE. It has to bring up to
 * date only the groups in a program's `state_read`. The members are in the order of the GLSL
 * specification's declarations (1.20, section 7.5), and matrices go column by column. */
#ifndef TS_GLSL_STATE_H
#define TS_GLSL_STATE_H

#include "core/shader/interface.h"

#include <stddef.h>

enum { TS_PROGRAM_MATRICES = 8 };

enum ts_matrix_form {
    TS_FORM_PLAIN,
    TS_FORM_INVERSE,
    TS_FORM_TRANSPOSE,
    TS_FORM_INVERSE_TRANSPOSE,
    TS_MATRIX_FORMS,
};

/* Each kind of matrix has a group for each form: TS_STATE_PROJECTION + TS_FORM_INVERSE, say. */
enum ts_state_group {
    TS_STATE_MODELVIEW = 0,
    TS_STATE_PROJECTION = TS_STATE_MODELVIEW + TS_MATRIX_FORMS,
    TS_STATE_MODELVIEW_PROJECTION = TS_STATE_PROJECTION + TS_MATRIX_FORMS,
    TS_STATE_TEXTURE_MATRICES = TS_STATE_MODELVIEW_PROJECTION + TS_MATRIX_FORMS,
    TS_STATE_PROGRAM_MATRICES = TS_STATE_TEXTURE_MATRICES + TS_MATRIX_FORMS,
    TS_STATE_NORMAL = TS_STATE_PROGRAM_MATRICES + TS_MATRIX_FORMS,
    TS_STATE_DEPTH_RANGE,
    TS_STATE_CLIP_PLANES,
    TS_STATE_POINT,
    TS_STATE_MATERIALS,
    TS_STATE_LIGHTS,         /* With the light model's ambient colour. */
    TS_STATE_LIGHT_PRODUCTS, /* With the scene's colours. */
    TS_STATE_ENVIRONMENT_COLORS,
    TS_STATE_TEXGEN,
    TS_STATE_FOG,
};

struct ts_builtin_uniforms {
    float modelview[TS_MATRIX_FORMS][16];
    float projection[TS_MATRIX_FORMS][16];
    float modelview_projection[TS_MATRIX_FORMS][16];
    float texture_matrices[TS_MATRIX_FORMS][TS_SHADER_MAX_TEXCOORDS][16];
    float program_matrices[TS_MATRIX_FORMS][TS_PROGRAM_MATRICES][16];
    float normal_matrix[9], normal_scale;

    struct {
        float near, far, difference;
    } depth_range;
    float clip_planes[TS_SHADER_MAX_CLIP_PLANES][4];
    struct {
        float size, least_size, greatest_size, fade_threshold, attenuation[3];
    } point;

    /* In pairs, the front comes first. */
    struct {
        float emission[4], ambient[4], diffuse[4], specular[4], shininess;
    } materials[2];
    struct {
        float ambient[4], diffuse[4], specular[4], position[4], half_vector[4];
        float spot_direction[3], spot_exponent, spot_cutoff, spot_cos_cutoff, attenuation[3];
    } lights[TS_SHADER_MAX_LIGHTS];
    float model_ambient[4];
    /* The alpha of a scene colour or of a product is that of the material's diffuse colour. */
    float scene_colors[2][4];
    struct {
        float ambient[4], diffuse[4], specular[4];
    } light_products[2][TS_SHADER_MAX_LIGHTS];

    float environment_colors[TS_SHADER_MAX_TEXCOORDS][4];
    /* For s, t, r and q. */
    float eye_planes[4][TS_SHADER_MAX_TEXCOORDS][4], object_planes[4][TS_SHADER_MAX_TEXCOORDS][4];
    struct {
        float color[4], density, start, end, scale; /* The scale is 1 / (end - start). */
    } fog;
};

/* The number of the word where a member begins. */
#define TS_STATE_WORD(member) ((int)(offsetof(struct ts_builtin_uniforms, member) / sizeof(float)))

#endif

/* ARB_vertex_program and ARB_fragment_program. */
#include "core/glsl/arb.h"

#include "tests/core/glsl/harness.h"

#include <string.h>

static struct ts_arb_program assembled;

static enum ts_outcome assemble(const char *text)
{
    if (assembled.code)
        ts_release(&assembled.code->ref);
    enum ts_shader_type type = text[5] == 'v' ? TS_VERTEX_SHADER : TS_FRAGMENT_SHADER;
    return ts_arb_compile(type, text, strlen(text), &assembled, &info_log);
}

static void expect_color(const char *text, const float color[4])
{
    expect_verdict(assemble(text), NULL);
    run_code(assembled.code, 4);
    int slot = text[5] == 'v' ? TS_SLOT_COLOR : TS_SLOT_FRAG_COLOR;
    for (int i = 0; i < 4; i++)
        expect(outputs[slot + i][0].f == color[i], "component %d is %g", i, outputs[slot + i][0].f);
}

/* `a` is (1, -2, 0.5, 4) and `b` is (2, 3, -1, 2). */
static const struct {
    char language;
    const char *instruction;
    float result[4];
} instructions[] = {
    {'v', "MAD o, a, b, -a.w", {-2, -10, -4.5F, 4}},
    {'v', "SUB o.xz, a.wzyx, b", {2, 0, -1, 1}},
    {'v', "DP3 o.x, a, b; DP4 o.y, a, b; DPH o.z, a, b", {-4.5F, 3.5F, -2.5F, 1}},
    {'v', "XPD o.xyz, a, b", {0.5F, 2, 7, 1}},
    {'v', "DST o, a, b", {1, -6, 0.5F, 2}},
    {'v', "LIT o, b", {1, 2, 9, 1}},
    {'v', "LIT o, -b", {1, 0, 0, 1}},
    {'v', "EXP o, a.y", {0.25F, 0, 0.25F, 1}},
    {'v', "LOG o.xy, -b.y", {1, 1.5F, 0, 1}},
    {'v', "RSQ o.x, -a.w; RCP o.y, a.y; POW o.z, a.w, a.z; FRC o.w, -a.z", {0.5F, -0.5F, 2, 0.5F}},
    {'v', "SGE o.xy, a, 1; SLT o.zw, a, b", {1, 0, 0, 0}},
    {'v', "SWZ o, a, -w, 0, -1, y", {-4, 0, -1, -2}},
    {'f', "CMP o, a, b, {7}", {7, 3, 0, 1}},
    {'f', "LRP o, a.b, a, b", {1.5F, 0.5F, -0.25F, 3}},
    {'f', "MOV_SAT o.rgb, a", {1, 0, 0.5F, 1}},
    {'f', "TXP o, a.wwww, texture[2], 2D", {203, 204, 205, 206}},
    {'f', "TXB o, b, texture, CUBE", {19, 20, 21, 22}},
};

TEST_EACH(instructions_compute_what_the_extensions_say, COUNT_OF(instructions))
{
    static const float a[] = {1, -2, 0.5F, 4}, b[] = {2, 3, -1, 2};
    for (int i = 0; i < 4; i++) {
        uniforms[TS_UNIFORMS_DEFAULT][4 * 3 + i].f = a[i];
        uniforms[TS_UNIFORMS_ENVIRONMENT][4 * 7 + i].f = b[i];
    }
    expect_color(text_of("!!ARB%cp1.0 PARAM a = program.local[3]; PARAM b = program.env[7];"
                         "OUTPUT o = result.color; %s; END",
                         instructions[_i].language, instructions[_i].instruction),
                 instructions[_i].result);
}

TEST(an_address_register_indexes_parameters_of_any_kind)
{
    builtin_uniforms.modelview[TS_FORM_INVERSE_TRANSPOSE][4 * 2 + 1] = 6;
    builtin_uniforms.lights[3].spot_exponent = 7;
    uniforms[TS_UNIFORMS_ENVIRONMENT][4 * 5].f = 8;
    inputs[0][TS_SLOT_IN_GENERIC + 4][0].f = 1.5F;
    expect_color(
        "!!ARBvp1.0 ADDRESS A; PARAM env[] = {program.env[2..9]};"
        "PARAM p[] = {5, state.matrix.modelview.inverse.row[1..2], state.light[3].attenuation};"
        "ARL A.x, vertex.attrib[1].x; MOV result.color.x, p[A.x - 1];"
        "MOV result.color.y, p[A.x + 1]; MOV result.color.z, p[A.x + 2].w;"
        "MOV result.color.w, env[A.x + 2].x; END",
        (float[]){5, 6, 7, 8});
}

TEST(the_fog_option_blends_the_result)
{
    builtin_uniforms.fog.end = 4;
    builtin_uniforms.fog.scale = 0.25F;
    builtin_uniforms.fog.color[1] = 1;
    inputs[0][TS_SLOT_FOG_COORD][0].f = 1;
    expect_color("!!ARBfp1.0 OPTION ARB_fog_linear; MOV result.color, {1, 0, 0, .5}; END",
                 (float[]){0.75F, 0.25F, 0, 0.5F});
}

TEST(kil_discards_where_any_component_is_negative_and_counts_as_a_texture_instruction)
{
    expect_verdict(assemble("!!ARBfp1.0 TEMP t; MOV t, fragment.texcoord[1]; KIL t; END"), NULL);
    inputs[0][TS_SLOT_TEXCOORD + 7][2].f = -1;
    run_code(assembled.code, 4);
    ck_assert(execution.alive[1] && !execution.alive[2]);
    ck_assert(assembled.instructions == 2 && assembled.texture_instructions == 1);
    ck_assert(assembled.texture_indirections == 2 && assembled.temporaries == 1);
}

static const struct verdict verdicts[] = {
    {"!!ARBvp1.0 # nothing\nEND and anything after it", NULL},
    {"!!ARBvp2.0 END", "must begin with"},
    {"!!ARBvp1.0 TEMP t;", "expected an instruction"},
    {"!!ARBvp1.0 TEMP t, t; END", "already declared"},
    {"!!ARBvp1.0 TEMP MOV; END", "cannot be a name"},
    {"!!ARBvp1.0 TEMP t; SIN t, t.x; END", "expected an instruction"},
    {"!!ARBvp1.0 TEMP t; RCP t, t; END", "one component"},
    {"!!ARBvp1.0 TEMP t; MOV t.yx, t; END", "in order"},
    {"!!ARBvp1.0 PARAM p = 1; MOV p, p; END", "cannot be used"},
    {"!!ARBvp1.0 PARAM p[3] = {1, 2}; END", "room for 3"},
    {"!!ARBvp1.0 TEMP t; ADD t, vertex.normal, vertex.attrib[2]; END", "aliases"},
    {"!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.position, 1; END", "cannot be written"},
    {"!!ARBfp1.0 OPTION ARB_fog_exp; OPTION ARB_fog_exp2; END", "contradicts"},
    {"!!ARBfp1.0 TEMP t; TEX t, t, texture, 2D; TEX t, t, texture, 3D; END", "two targets"},
    {"!!ARBfp1.0 TEMP t; TEX t, t, texture, SHADOW2D; END", "expected one of"},
};

TEST_EACH(programs_are_checked, COUNT_OF(verdicts))
{
    expect_verdict(assemble(verdicts[_i].text), verdicts[_i].error);
}

TEST(an_error_gives_its_position)
{
    expect_verdict(assemble("!!ARBfp1.0\nMOV result.color, x; END"), "2(19): error: `x` is not");
    ck_assert_int_eq(assembled.error_position, 29);
}

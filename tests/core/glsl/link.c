/* Linking, and what a program tells the API (OpenGL 3.3, section 2.11). */
#include "tests/core/glsl/harness.h"

#define PLACE "void main() { gl_Position = vec4(0); }"
#define V150 "V#version 150\n"
#define F150 "F#version 150\n"

static const struct {
    const char *texts[4], *error;
} programs[] = {
    {{"V" PLACE}, NULL},
    {{"Fvarying float v; void main() { gl_FragColor = vec4(v); }"}, NULL},
    {{"Vvoid f() {}"}, "no main()"},
    {{"Vvoid main() {}"}, "does not write gl_Position"},
    {{"V" PLACE, "V" PLACE}, "defined twice"},
    {{"Vvoid f(); void main() { f(); gl_Position = vec4(0); }"}, "never defined"},
    {{"Vvoid f(); void g() { f(); }" PLACE, "Vvoid g(); void f() { g(); }"}, "calls itself"},
    {{"Vfloat g;" PLACE, "Vint g;"}, "both as float and as int"},
    {{"Vfloat a[2];" PLACE, "Vfloat a[]; void f() { a[2]; }"}, "indexed beyond"},
    {{"Vuniform float u;" PLACE, "Funiform vec2 u; void main() {}"}, "both as float and as vec2"},
    {{V150 "uniform int u = 1;" PLACE, F150 "uniform int u = 2; void main() {}"}, "initializers"},
    {{"V" PLACE, "Fvarying float v; void main() { v; }"}, "no such output"},
    {{"V" PLACE, "Fvarying float v; void main() {}"}, NULL},
    {{"Vvarying float v;" PLACE, "Fvarying float v; void main() { gl_FragDepth = v; }"},
     "does not write `v`"},
    {{"Vvarying float v;" PLACE, "Fvarying float v; void main() { float unused = v; }"}, NULL},
    {{"Vvarying vec2 v;" PLACE, "Fvarying float v; void main() {}"}, "written as vec2"},
    {{V150 "flat out float v;" PLACE, F150 "in float v; void main() {}"}, "interpolations"},
    {{V150 "out vec4 v[33];" PLACE, F150 "in vec4 v[33]; void main() { v[0]; }"}, "128 components"},
    {{V150 "out B { float a; };" PLACE, F150 "in B { float b; }; void main() {}"}, "block `B`"},
    {{V150 "uniform B { float a; };" PLACE, F150 "uniform B { int a; }; void main() {}"},
     "block `B`"},
    {{V150 PLACE, "G#version 150\nlayout(points) in; void main() {}"}, "output primitive"},
    {{"V#version 100\n" PLACE, "Fvoid main() {}"}, "ES shader"},
    {{"V#version 100\nuniform int u; void main() { u; }",
      "F#version 100\nuniform int u; void main() { u; }"},
     "precisions"},
    {{"V#version 300 es\nstruct S { int i; }; uniform S s[2]; void main() {}",
      "F#version 300 es\nstruct S { int i; }; uniform S s[2]; void main() {}"},
     "precisions"},
    {{"Vattribute mat4 a, b, c, d, e; void main() { gl_Position = (a * b * c * d * e)[0]; }"},
     "not fit"},
    {{"Funiform sampler2D s[17]; void main() { gl_FragColor = texture2D(s[0], vec2(0)); }"},
     "16 samplers"},
};

TEST_EACH(shaders_link_only_if_they_agree, COUNT_OF(programs))
{
    expect_verdict(link_texts((struct ts_glsl_link_request){0}, programs[_i].texts),
                   programs[_i].error);
    ck_assert((program == NULL) == (programs[_i].error != NULL));
}

TEST(shaders_of_one_type_share_their_globals_and_functions)
{
    expect_link("Vuniform float u; float g, a[]; float f(float);"
                "void main() { g = 2.0; a[1] = 4.0; gl_Position = vec4(f(u), g, 0, 0); }",
                "Vfloat g, a[3], h = 10.0; float f(float v) { g += h; return v * a[1]; }");
    uniform_named("u")->f = 3;
    run_code(program->code[TS_VERTEX_SHADER], 1);
    ck_assert_float_eq(outputs[TS_SLOT_POSITION][0].f, 12);
    ck_assert_float_eq(outputs[TS_SLOT_POSITION + 1][0].f, 12);
    ck_assert_ptr_null(program->code[TS_FRAGMENT_SHADER]);
}

TEST(a_layout_comes_before_a_binding_and_the_rest_fill_the_gaps)
{
    const struct ts_glsl_binding attributes[] = {{"a", 9, 0}, {"b", 3, 0}},
                                 colors[] = {{"e", 0, 1}};
    struct ts_glsl_link_request request = {.attributes = attributes,
                                           .attribute_count = 2,
                                           .fragment_outputs = colors,
                                           .fragment_output_count = 1};
    expect_verdict(
        link_texts(
            request,
            TEXTS("V#version 330\nlayout(location = 1) in vec4 a; in ivec2 b; in float c, unused; "
                  "in mat2x3 m;"
                  "void main() { gl_Position = a * b.y * c * m[1].z; }",
                  "F#version 330\nout vec4 d, e; void main() { d = vec4(1); e = vec4(2); }")),
        NULL);

    ck_assert_int_eq(program->attributes.count, 4);
    ck_assert_int_eq(resource_named(&program->attributes, "a")->location, 1);
    ck_assert_int_eq(resource_named(&program->attributes, "b")->location, 3);
    ck_assert_int_eq(resource_named(&program->attributes, "c")->location, 0);
    ck_assert_int_eq(resource_named(&program->attributes, "m")->location, 4);
    ck_assert_uint_eq(resource_named(&program->attributes, "m")->type, GL_FLOAT_MAT2x3);
    inputs[0][TS_SLOT_IN_GENERIC + 4 * 1][0].f = 2;
    inputs[0][TS_SLOT_IN_GENERIC + 4 * 3 + 1][0].i = 3;
    inputs[0][TS_SLOT_IN_GENERIC][0].f = 5;
    inputs[0][TS_SLOT_IN_GENERIC + 4 * 5 + 2][0].f = 7;
    run_code(program->code[TS_VERTEX_SHADER], 1);
    ck_assert_float_eq(outputs[TS_SLOT_POSITION][0].f, 210);

    run_code(program->code[TS_FRAGMENT_SHADER], 1);
    ck_assert_float_eq(outputs[TS_SLOT_FRAG_DATA][0].f, 1);
    ck_assert_float_eq(outputs[TS_SLOT_SECOND_SOURCE][0].f, 2);
}

TEST_EACH(attributes_of_es_3_may_not_share_a_location_even_if_unused, 5)
{
    static const struct {
        const char *version, *declarations, *error;
    } cases[] = {
        {"300 es", "in float a, b;", "shares its location"},
        {"300 es", "in float a; layout(location = 0) in mat3 m;", "shares its location"},
        {"300 es", "in float a; layout(location = 0) in mat2 m;", NULL},
        {"100", "attribute float a, b;", NULL},
        {"330", "in float a, b;", NULL},
    };
    const struct ts_glsl_binding bindings[] = {{"a", 2, 0}, {"b", 2, 0}};
    struct ts_glsl_link_request request = {.attributes = bindings, .attribute_count = 2};
    const char *version = cases[_i].version;
    expect_verdict(link_texts(request, TEXTS(text_of("V#version %s\n%s" PLACE, version,
                                                     cases[_i].declarations),
                                             text_of("F#version %s\nvoid main() {}", version))),
                   cases[_i].error);
}

TEST(uniforms_are_taken_apart_and_each_element_has_a_location)
{
    expect_link(
        "V#version 120\nstruct S { bool b; vec2 v[3]; };"
        "uniform S s[2]; uniform float unused, never; uniform bvec2 set = bvec2(0, 1);"
        "void main() { gl_Position = vec4(s[1].v[2], set); if (false) gl_Position.x = never; }");
    ck_assert_int_eq(program->uniforms.count, 5);
    ck_assert_int_eq(program->location_count, 9);
    ck_assert_int_eq(uniform_named("set")[1].i, 1);

    int element;
    const struct ts_glsl_resource *v = ts_glsl_find(&program->uniforms, "s[1].v[2]", &element);
    ck_assert_str_eq(v->name, "s[1].v");
    ck_assert(element == 2 && v->size == 3 && v->type == GL_FLOAT_VEC2 && v->block == -1);
    ck_assert_ptr_eq(&program->uniforms.at[program->uniform_at_location[v->location + 2]], v);
    const char *const wrong[] = {"s",       "s[1]",   "s[1].v[3]", "s[1].v[02]",
                                 "s[1].v[", "set[0]", "never"};
    for (int i = 0; i < COUNT_OF(wrong); i++)
        expect(!ts_glsl_find(&program->uniforms, wrong[i], &element), "%s", wrong[i]);

    uniform_named("s[1].v")[5].f = 6;
    uniform_named("set")[0].i = 256;
    run_code(program->code[TS_VERTEX_SHADER], 1);
    ck_assert_float_eq(outputs[TS_SLOT_POSITION + 1][0].f, 6);
    ck_assert_float_eq(outputs[TS_SLOT_POSITION + 2][0].f, 1);
}

/* The block and its offsets are the example in ARB_uniform_buffer_object. */
TEST(a_block_is_laid_out_by_std140)
{
    expect_link(
        V150 "struct F { int d; bvec2 e; };"
             "struct O { uvec3 j; vec2 k; float l[2]; vec2 m; mat3 n[2]; };"
             "layout(std140) uniform Example { float a; vec2 b; vec3 c; F f; float g; float h[2];"
             "    mat2x3 i; O o[2]; };"
             "uniform Rows { float pad; layout(row_major) mat2x3 m; } rows[2];"
             "void main() { gl_Position = vec4(o[1].n[1][2].y, rows[1].m[1]); }");
    static const struct {
        const char *name;
        int offset;
    } members[] = {{"b", 8},        {"c", 16},       {"f.d", 32},     {"f.e", 40},
                   {"g", 48},       {"h", 64},       {"i", 96},       {"o[0].j", 128},
                   {"o[0].k", 144}, {"o[0].l", 160}, {"o[0].m", 192}, {"o[0].n", 208},
                   {"o[1].j", 304}, {"o[1].n", 384}, {"Rows.m", 16}};
    for (int i = 0; i < COUNT_OF(members); i++)
        ck_assert_int_eq(resource_named(&program->uniforms, members[i].name)->offset,
                         members[i].offset);
    ck_assert_int_eq(resource_named(&program->uniforms, "o[0].n")->array_stride, 48);
    ck_assert_int_eq(program->block_count, 3);
    ck_assert_int_eq(program->blocks[0].bytes, 480);
    ck_assert_int_eq(program->blocks[2].bytes, 64);
    ck_assert_str_eq(program->blocks[2].name, "Rows[1]");

    uniforms[TS_UNIFORMS_BLOCK][(384 + 48 + 32 + 4) / 4].f = 1;
    for (int row = 0; row < 3; row++)
        uniforms[TS_UNIFORMS_BLOCK + 2][4 + 4 * row + 1].f = (float)(row + 2);
    run_code(program->code[TS_VERTEX_SHADER], 1);
    for (int i = 0; i < 4; i++)
        ck_assert_float_eq(outputs[TS_SLOT_POSITION + i][0].f, i + 1);
}

static const char *const varying_texts[] = {
    V150 "in float a; out vec2 read, ignored; flat out int n; out B { float kept[3]; } b;"
         "void main() { gl_Position = vec4(a); read = vec2(a, sin(a)); ignored = vec2(cos(a));"
         "    n = 4; b.kept[1] = 5.0; }",
    F150
    "centroid in vec2 read; flat in int n; out vec4 c; void main() { c = vec4(read.x, n, 0, 0); }",
    NULL};

TEST(only_what_the_fragment_shader_reads_is_worked_out)
{
    expect_verdict(link_texts((struct ts_glsl_link_request){0}, varying_texts), NULL);
    ck_assert_int_eq(program->code[TS_VERTEX_SHADER]->output_count, 4 + 2);
    ck_assert_int_eq(program->position_code->output_count, 4);
    const struct ts_port *ports = program->code[TS_FRAGMENT_SHADER]->inputs;
    ck_assert_int_eq(program->interpolation[ports[0].slot], TS_INTERPOLATE_CENTROID);
    ck_assert_int_eq(program->interpolation[ports[1].slot], TS_INTERPOLATE_FLAT);
}

static enum ts_outcome link_capturing(const char *first, const char *second)
{
    const char *names[] = {first, second};
    return link_texts((struct ts_glsl_link_request){.captured = names, .captured_count = 2},
                      varying_texts);
}

TEST(transform_feedback_keeps_what_it_names)
{
    expect_verdict(link_capturing("B.kept[1]", "ignored"), NULL);
    const struct ts_glsl_resource *captured = program->captured.at;
    ck_assert(captured[0].size == 1 && captured[1].type == GL_FLOAT_VEC2);
    run_code(program->code[TS_VERTEX_SHADER], 1);
    ck_assert_float_eq(outputs[captured[0].slot][0].f, 5);
    ck_assert_float_eq(outputs[captured[1].slot + 1][0].f, 1);

    expect_verdict(link_capturing("gl_Position", "B.kept[3]"), "no output `B.kept[3]`");
    expect_verdict(link_capturing("B.kept", "B.kept[1]"), "twice");
}

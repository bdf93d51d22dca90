/* What expressions, statements and built-in functions compute. */
#include "tests/core/glsl/harness.h"

#include <math.h>

#define FRAGMENT_CODE (program->code[TS_FRAGMENT_SHADER])

/* Each is true. `one` is a constant 1.0 in one run, and an input in another. */
static const char *const truths[] = {
    "int(one * 7.0) / -2 == -3 && int(one * 7.0) % 4 == 3 && int(-1.9 * one) == -1",
    "uint(one * 4e9) / 3u == 1333333333u && float(uint(one) << 31) == 2147483648.0",
    "-int(one * 8.0) >> 1 == -4 && ~uint(one) >> 28 == 15u && (int(one) ^ 3 | 4 & 5) == 6",
    "bvec2(vec2(one, 0)) == bvec2(true, false) && float(one > 0.0 ^^ true) == 0.0",
    "mat2(1, 2, 3, 4) * vec2(one, 10) == vec2(31, 42) && vec2(one, 10) * mat2(1, 2, 3, 4) == "
    "vec2(21, 43)",
    "mat2(one, 2, 3, 4) * mat3x2(5, 6, 7, 8, 0, 1) == mat3x2(23, 34, 31, 46, 3, 4)",
    "mat3(mat2(2.0 * one)) == mat3(2, 0, 0, 0, 2, 0, 0, 0, 1) && vec3(mat2(one, 2, 3, 4)).z == 3.0",
    "vec4(1, 2, 3, 4).wzy[int(one)] == 3.0 && float[](5, 6, 7)[int(one) + 1] == 7.0",
    "vec2(one, -0.0) == vec2(1, 0) && float[](one, 2) != float[](1, 3)",
    "floor(-1.5 * one) == -2.0 && ceil(-1.5 * one) == -1.0 && trunc(-1.5 * one) == -1.0",
    "roundEven(2.5 * one) == 2.0 && fract(-0.25 * one) == 0.75 && mod(-one, 3.0) == 2.0",
    "sign(vec3(-2, 0, 2) * one) == vec3(-1, 0, 1) && abs(int(-3.0 * one)) == 3 && sign(int(-5.0 * "
    "one)) == -1",
    "clamp(vec2(-1, 9) * one, 0.0, 2.0) == vec2(0, 2) && max(uint(one), 0x80000000u) == "
    "0x80000000u",
    "max(0.0, sqrt(-one)) == 0.0 && min(sqrt(-one), one) == 1.0 && min(one, sqrt(-one)) == 1.0",
    "mix(2.0, 6.0, one / 4.0) == 3.0 && mix(vec2(1), vec2(2), bvec2(one, 0)) == vec2(2, 1)",
    "step(one, vec3(0, 1, 2)) == vec3(0, 1, 1) && smoothstep(0.0, 4.0, one) == 0.15625",
    "isnan(sqrt(-one)) && isinf(one / 0.0) && !isinf(one) && !isnan(one)",
    "pow(-3.0 * one, 2.0) == 9.0 && pow(0.0, one - 1.0) == 1.0 && pow(0.0, 3.0 * one) == 0.0",
    "pow(vec4(2.0 * one), vec4(1, 5, 12, 100)) == vec4(2, 32, 4096, exp2(100.0))",
    "exp2(10.0 * one) == 1024.0 && log2(one / 8.0) == -3.0 && cos(one - 1.0) == 1.0",
    "length(vec2(3, 4) * one) == 5.0 && distance(vec2(4, 5), vec2(one)) == 5.0",
    "cross(vec3(one, 2, 3), vec3(4, 5, 6)) == vec3(-3, 6, -3) && normalize(vec2(0, 4) * one) == "
    "vec2(0, 1)",
    "reflect(vec2(one, -1), vec2(0, 1)) == vec2(1, 1) && faceforward(one, one, one) == -1.0",
    "refract(vec2(0, -one), vec2(0, 1), 0.5) == vec2(0, -1) && refract(vec2(one, 0), vec2(0, 1), "
    "2.0) == vec2(0)",
    "outerProduct(vec2(one, 2), vec3(3, 4, 5)) == transpose(mat2x3(3, 4, 5, 6, 8, 10))",
    "determinant(mat3(one, 2, 3, 0, 1, 4, 5, 6, 0)) == 1.0",
    "inverse(mat3(one, 2, 3, 0, 1, 4, 5, 6, 0)) == mat3(-24, 18, 5, 20, -15, -4, -5, 4, 1)",
    "all(lessThanEqual(ivec2(one, 2), ivec2(1, 3))) && !any(not(equal(vec2(one), vec2(1))))",
    "floatBitsToUint(one) == 0x3F800000u && intBitsToFloat(int(one) << 30) == 2.0",
    "packUnorm4x8(vec4(one, 0, 0.5, 2)) == 0xFF8000FFu && packSnorm2x16(vec2(-one, 1)) == "
    "0x7FFF8001u",
    "unpackSnorm4x8(0x807F0081u * uint(one)) == vec4(-1, 0, 1, -1)",
    "packHalf2x16(vec2(-2.0 * one, 1e9)) == 0x7C00C000u && packHalf2x16(vec2(one / 16777216.0, "
    "2049)) == 0x68000001u",
    "unpackHalf2x16(0x00013555u * uint(one)) == vec2(0.333251953125, 1.0 / 16777216.0)",
};

TEST_EACH(expressions_give_the_same_folded_and_at_run_time, 2 * COUNT_OF(truths))
{
    shade(text_of("#extension GL_ARB_shading_language_packing : require\n"
                  "void main() { %s; color = vec4(%s); }",
                  _i % 2 ? "float one = x" : "const float one = 1.0", truths[_i / 2]));
    expect(color_at(1, 0) == 1, "%s", truths[_i / 2]);
    expect(_i % 2 || !FRAGMENT_CODE->input_count, "it is not folded");
}

static const struct {
    const char *name;
    double (*exact)(double);
    double low, high, error; /* The error is relative, for results above 1. */
} functions[] = {
    {"sin", sin, -10000, 10000, 1e-6}, {"cos", cos, -10000, 10000, 1e-6},
    {"sin", sin, -4, 4, 3e-7},         {"cos", cos, -4, 4, 3e-7},
    {"tan", tan, -1.57, 1.57, 1e-6},   {"asin", asin, -1, 1, 1e-6},
    {"acos", acos, -1, 1, 1e-6},       {"atan", atan, -20, 20, 1e-6},
    {"exp2", exp2, -10, 100, 3e-7},    {"exp", exp, -5, 5, 1e-6},
    {"log2", log2, 0.001, 5, 3e-7},    {"log", log, 1, 1e30, 3e-7},
    {"sinh", sinh, -5, 5, 1e-6},       {"cosh", cosh, -5, 5, 1e-6},
    {"tanh", tanh, -100, 100, 1e-6},   {"asinh", asinh, -5, 5, 1e-6},
    {"acosh", acosh, 1.1, 50, 1e-6},   {"atanh", atanh, -0.9, 0.9, 1e-6},
};

TEST_EACH(the_polynomials_are_as_close_as_the_manual_says, COUNT_OF(functions))
{
    shade(text_of("void main() { color = vec4(%s(x)); }", functions[_i].name));
    union word *x = inputs[0][TS_SLOT_VARYING];
    for (int round = 0; round < 40; round++) {
        for (int lane = 0; lane < TS_SHADER_LANES; lane++)
            x[lane].f = random_float((float)functions[_i].low, (float)functions[_i].high);
        run_code(FRAGMENT_CODE, TS_SHADER_LANES);
        for (int lane = 0; lane < TS_SHADER_LANES; lane++) {
            double exact = functions[_i].exact(x[lane].f);
            expect(fabs(color_at(lane, 0) - exact) <= functions[_i].error * fmax(1, fabs(exact)),
                   "%s(%.9g) gives %.9g", functions[_i].name, x[lane].f, color_at(lane, 0));
        }
    }
}

TEST(noise_is_continuous_and_spreads_evenly_around_zero)
{
    shade("void main() { vec2 p = vec2(x * 1.37, 5); color = vec4(noise2(p), noise2(p + 1e-3)); }");
    float sum = 0, least = 1, most = -1;
    for (int lane = 0; lane < TS_SHADER_LANES; lane++) {
        float value = color_at(lane, 0);
        expect(fabsf(value - color_at(lane, 2)) < 0.02F && value != color_at(lane, 1), "%d", lane);
        sum += value;
        least = fminf(least, value);
        most = fmaxf(most, value);
    }
    expect(fabsf(sum) < 0.15F * TS_SHADER_LANES && least >= -1 && least < -0.6F && most > 0.6F &&
               most <= 1,
           "sum %g, from %g to %g", sum, least, most);
}

/* Statements. These programs are C as well, so the C compiler gives what each lane has to. */

#define PROGRAM(name, ...)                                \
    static int name##_in_c(int n){__VA_ARGS__} TEST(name) \
    {                                                     \
        expect_as_in_c(#__VA_ARGS__, name##_in_c);        \
    }

static void expect_as_in_c(const char *body, int (*in_c)(int))
{
    shade(text_of("int f(int n) { %s } void main() { color = vec4(f(int(x))); }", body));
    for (int lane = 0; lane < TS_SHADER_LANES; lane++)
        expect(color_at(lane, 0) == (float)in_c(lane), "lane %d has %g, and not %d", lane,
               color_at(lane, 0), in_c(lane));
}

/* clang-format off */
PROGRAM(each_lane_goes_round_its_own_number_of_times,
    int steps = 0;
    while (n > 1) { n = n % 2 == 0 ? n / 2 : 3 * n + 1; steps++; }
    return steps;)

PROGRAM(break_continue_and_return_leave_only_what_they_should,
    int sum = 0;
    for (int i = 0; i < n; i++) {
        if (i % 3 == 0) continue;
        for (int j = 0; j < 4; j++) { if (j * i > 50) break; if (sum > 700) return -sum - i; sum += j; }
        if (i == 90) break;
        sum++;
    }
    return sum;)

PROGRAM(variables_that_swap_in_a_loop_keep_their_own_values,
    int a = 1, b = 2, c = 3;
    do { int t = a; a = b; b = c; c = t; } while (--n > 0);
    return 100 * a + 10 * b + c;)

PROGRAM(a_counter_that_the_body_changes_is_not_taken_for_a_constant,
    int sum = 0;
    for (int i = 0; i < 6; i++) { if (n > 40 && sum < n) i--; sum += 7; }
    return sum;)

PROGRAM(a_switch_falls_through_and_continues_its_loop,
    int sum = 0;
    for (int i = 0; i < 3; i++) {
        switch ((n + i) % 6) { case 0: default: sum += 10; break; case 2: continue; case 3: case 4: sum += 100; }
        sum *= 2;
    }
    return sum;)

PROGRAM(the_right_side_of_a_logical_operator_runs_only_where_it_counts,
    int a = 0;
    if (n > 9 && (a += 1) > 0) a += 10;
    if (n < 50 || (a += 100) < 0) a += 1000;
    return a;)

PROGRAM(small_and_large_arrays_can_be_indexed_by_each_lane,
    int small[3], large[40];
    for (int i = 0; i < 40; i++) { large[i] = i * n; small[i % 3] = i; }
    if (n % 2 == 0) { large[n % 40] = -1; small[n % 3] += n; }
    return large[n * 7 % 40] + large[n % 40] + small[(n + 3) % 3];)
/* clang-format on */

TEST(arguments_are_copied_in_and_then_out)
{
    shade("float g = 1.0; struct S { vec2 v[2]; };"
          "float f(inout float a, out int b, float c) { a += c; g = a; b = 7; c = 0.0; return g; }"
          "void main() { S s = S(vec2[](vec2(1), vec2(2, 3))); int i = 1; float b;"
          "    float r = f(s.v[i--].y, b, f(g, i, x) - 1.0);"
          "    color = vec4(r, s.v[1].y, b, i); }");
    ck_assert_float_eq(color_at(5, 0), 8);
    ck_assert_float_eq(color_at(5, 1), 8);
    ck_assert_float_eq(color_at(5, 2), 7);
    ck_assert_float_eq(color_at(5, 3), 7);
}

TEST(an_index_out_of_range_stays_within_its_array)
{
    shade("uniform float before = 9, u[3] = float[](1, 2, 3), after = 9;"
          "const float table[] = float[](4, 5, 6);"
          "void main() { int i = (int(x) - 64) * 30000000;"
          "    float guard[20], a[20]; guard[int(x) % 20] = 0.0; a[i] = 1.0; vec2 v; v[i] = 8.0;"
          "    color = vec4(u[i], table[i], guard[i] + before - after, v.x + v.y); }");
    for (int lane = 0; lane < TS_SHADER_LANES; lane++)
        expect(color_at(lane, 0) == (lane > 64 ? 3 : 1) &&
                   color_at(lane, 1) == (lane > 64 ? 6 : 4) && color_at(lane, 2) == 0 &&
                   color_at(lane, 3) == 8,
               "lane %d", lane);
    ck_assert_uint_eq(FRAGMENT_CODE->late_sources,
                      1 << TS_UNIFORMS_DEFAULT | 1 << TS_UNIFORMS_TABLE);
}

static const struct {
    const char *sampler, *call;
    int target, kind;
    float red; /* By the harness's model. */
} lookups[] = {
    {"2D", "texture(s, vec2(1, 2))", TS_LOOKUP_2D, TS_LOOKUP_IMPLICIT, 5},
    {"2D", "textureOffset(s, vec2(1, 2), ivec2(-8, 7), 3)", TS_LOOKUP_2D, TS_LOOKUP_BIAS, 26},
    {"2D", "textureProj(s, vec4(2, 4, 9, 2))", TS_LOOKUP_2D, TS_LOOKUP_IMPLICIT, 5},
    {"1DShadow", "textureProjLod(s, vec4(2, 9, 4, 2), 1)", TS_LOOKUP_1D, TS_LOOKUP_LEVEL, 18},
    {"CubeShadow", "texture(s, vec4(1, 1, 1, 2))", TS_LOOKUP_CUBE, TS_LOOKUP_IMPLICIT, 16},
    {"2DArray", "textureGrad(s, vec3(0, 0, 1), vec2(1), vec2(0, 1))", TS_LOOKUP_2D_ARRAY,
     TS_LOOKUP_GRADIENTS, 38},
    {"2DMS", "texelFetch(s, ivec2(1, 2), 3)", TS_LOOKUP_MULTISAMPLE, TS_LOOKUP_FETCH, 26},
    {"Buffer", "intBitsToFloat(textureSize(s))", TS_LOOKUP_BUFFER, TS_LOOKUP_SIZE, 0},
};

TEST_EACH(a_texture_function_hands_its_arguments_to_the_look_up, COUNT_OF(lookups))
{
    shade(text_of("uniform sampler%s s; void main() { color = vec4(%s); }", lookups[_i].sampler,
                  lookups[_i].call));
    uniform_named("s")->i = 3;
    run_code(FRAGMENT_CODE, 4);
    ck_assert_int_eq(last_lookup.form.target, lookups[_i].target);
    ck_assert_int_eq(last_lookup.form.kind, lookups[_i].kind);
    ck_assert_int_eq(last_lookup.form.offset_s, _i == 1 ? -8 : 0);
    ck_assert_int_eq(last_lookup.form.offset_t, _i == 1 ? 7 : 0);
    ck_assert_float_eq(color_at(3, 0), 300 + lookups[_i].red);
    ck_assert(FRAGMENT_CODE->needs_quads == (lookups[_i].kind <= TS_LOOKUP_BIAS));
}

TEST(built_in_uniforms_read_the_state_and_say_which_they_read)
{
    expect_link(
        "Vuniform int i; void main() { gl_Position = vec4(gl_LightSource[i].spotCosCutoff,"
        "gl_TextureMatrixInverse[2][3].y, gl_BackLightProduct[7].specular.z, gl_Fog.scale); }");
    builtin_uniforms.lights[5].spot_cos_cutoff = 1;
    builtin_uniforms.texture_matrices[TS_FORM_INVERSE][2][13] = 2;
    builtin_uniforms.light_products[1][7].specular[2] = 3;
    builtin_uniforms.fog.scale = 4;
    uniform_named("i")->i = 5;
    run_code(program->code[TS_VERTEX_SHADER], 1);
    for (int i = 0; i < 4; i++)
        ck_assert_float_eq(outputs[TS_SLOT_POSITION + i][0].f, i + 1);
    ck_assert_uint_eq(program->state_read[TS_VERTEX_SHADER],
                      1ULL << TS_STATE_LIGHTS | 1ULL << TS_STATE_LIGHT_PRODUCTS |
                          1ULL << TS_STATE_FOG |
                          1ULL << (TS_STATE_TEXTURE_MATRICES + TS_FORM_INVERSE));
}

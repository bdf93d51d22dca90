/* What the passes make of a shader. */
#include "core/shader/operations.h"
#include "tests/core/glsl/harness.h"

#include <string.h>

#define CODE (program->code[TS_FRAGMENT_SHADER])

static char listing[2048];

static void collect(const char *line)
{
    size_t length = strlen(listing);
    expect(length + strlen(line) + 2 <= sizeof listing, "the listing is too long");
    memcpy(stpcpy(listing + length, line), "\n", 2);
}

TEST(the_dump_shows_uniform_work_in_the_prologue_and_a_fused_body)
{
    expect_link(
        "Funiform float u; void main() { gl_FragDepth = gl_FragCoord.z * sqrt(u) + (1.0 + 1.0); }");
    ts_dump_code(CODE, collect);
    ck_assert_str_eq(listing, text_of("prologue\n"
                                      "    0 s2 = UNIFORM 0[0]\n"
                                      "    1 s0 = SQRT s2\n"
                                      "    2 s1 = CONSTANT 0x40000000 (2)\n"
                                      "inputs\n"
                                      "      r0: slot %d\n"
                                      "body\n"
                                      "    0 r0 = MUL_ADD r0 s0 s1\n"
                                      "outputs\n"
                                      "      r0: slot %d\n",
                                      TS_SLOT_FRAG_COORD + 2, TS_SLOT_FRAG_DEPTH));
}

TEST_EACH(a_matrix_times_a_vector_is_one_step_a_row, 2)
{
    expect_link(text_of("Vuniform mat4 m; void main() { gl_Position = m * %s; }",
                        _i ? "vec4(gl_Vertex.xyz, 1.0)" : "gl_Vertex"));
    ck_assert_int_eq(program->code[TS_VERTEX_SHADER]->body_length, 4);
}

TEST(equal_values_are_worked_out_once_and_unused_ones_never)
{
    shade("uniform sampler2D s; float f(float v) { return sin(v) + texture(s, vec2(v)).g; }"
          "void main() { float unused = cos(x); for (int i = 0; i < x; i++) unused++;"
          "    color = vec4(f(x), f(x), sin(x), x); }");
    ck_assert_int_eq(CODE->body_length, 3);
    ck_assert_int_eq(last_lookup.form.channels, 2);
}

TEST(a_look_up_with_no_weight_is_left_out)
{
    shade("uniform sampler2D s; void main() {"
          "    color = texture(s, vec2(x, 1)) * 0.0 + 2.0 * texture(s, vec2(x, 0)); }");
    ck_assert_int_eq(count_steps(CODE, TS_OP_LOOKUP), 1);
    expect(color_at(9, 0) == 18, "%g", color_at(9, 0));
}

TEST(a_long_loop_that_lanes_leave_stays_a_loop)
{
    shade("void main() { color = vec4(0); for (int i = 0; i < 40; i++) {"
          "    if (color.r >= x) break; color.r += 2.0; } }");
    ck_assert_int_eq(count_steps(CODE, TS_OP_WHILE), 1);
    expect(color_at(9, 0) == 10 && color_at(100, 0) == 80, "%g", color_at(9, 0));
}

TEST(a_short_loop_is_unrolled_though_lanes_leave_it)
{
    shade("uniform float w[8]; void main() { for (int i = 0; i < 8; i++) {"
          "    if (x < w[i]) break; color.r += w[i]; } }");
    ck_assert_int_eq(count_steps(CODE, TS_OP_WHILE) + count_steps(CODE, TS_OP_FETCH), 0);
}

TEST(a_uniform_loop_counts_in_scalars_and_needs_no_masks)
{
    shade("uniform int n = 3; uniform float w[50]; void main() { float sum = x;"
          "    for (int i = 0; i < n; i++) sum += w[i] * x; color = vec4(sum); }");
    int vector_steps = 0;
    for (int i = 0; i < CODE->body_length; i++)
        vector_steps +=
            CODE->body[i].operation < TS_FIRST_SPECIAL_OPERATION && CODE->body[i].result.stride;
    ck_assert_int_eq(vector_steps, 2); /* One to begin the sum, and one in the loop. */
}

TEST(a_long_shader_uses_few_registers)
{
    shade("void main() { float v = x; for (int i = 0; i < 60; i++) v = sin(v) * x; color = "
          "vec4(v); }");
    ck_assert_int_eq(CODE->body_length, 120);
    ck_assert_uint_eq(CODE->memory_size, 2 * (size_t)TS_REGISTER_BYTES);
}

TEST(what_no_round_changes_is_worked_out_before_the_loop)
{
    shade("uniform int n = 3; void main() { float sum = 0.0;"
          "    for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) sum += sqrt(x) * float(i);"
          "    color = vec4(sum); }");
    int loops = 0;
    for (const struct ts_step *step = CODE->body; step < CODE->body + CODE->body_length; step++) {
        loops += (step->operation == TS_OP_WHILE) - (step->operation == TS_OP_REPEAT);
        expect(step->operation != TS_OP_SQRT || loops == 0, "the root is in a loop");
        expect(step->operation != TS_OP_MUL || loops == 1, "the product is in %d loops", loops);
    }
    expect(color_at(16, 0) == 4 * 3 * (0 + 1 + 2), "%g", color_at(16, 0));
}

TEST(a_uniform_branch_needs_no_selects)
{
    shade("uniform bool b = true; void main() { color = vec4(x); if (b) color.r = sqrt(x); }");
    ck_assert_int_eq(count_steps(CODE, TS_OP_SELECT), 0);
    expect(color_at(9, 0) == 3 && color_at(9, 1) == 9, "%g", color_at(9, 0));
}

TEST(branches_within_branches_take_one_select_a_value)
{
    shade("void main() { color = vec4(x); if (x > 2.0) { if (x < 5.0) color.rg += vec2(1, 2); } }");
    ck_assert_int_eq(count_steps(CODE, TS_OP_SELECT) + count_steps(CODE, TS_OP_SELECT_SUM), 2);
    for (int lane = 0; lane < 7; lane++)
        expect(color_at(lane, 1) == lane + (lane > 2 && lane < 5 ? 2 : 0), "lane %d", lane);
}

TEST(negations_join_the_arithmetic_around_them)
{
    shade("uniform float u = 2; void main() { color = vec4(-x * u, u + -x, -x * -x, u - -x); }");
    ck_assert_int_eq(count_steps(CODE, TS_OP_XOR), 0);
    for (int i = 0; i < 4; i++)
        expect(color_at(3, i) == ((float[]){-6, -1, 9, 5})[i], "channel %d", i);
}

/* What the executor does besides arithmetic, on each instruction set. */
#include "core/base/settings.h"
#include "tests/core/glsl/harness.h"
#include <stdlib.h>

#define CODE (program->code[TS_FRAGMENT_SHADER])
#define TEST_ON_EACH_SET(name) TEST_EACH(name, TS_ISA_AVX512 + 1)

static void use_instruction_set(int isa)
{
    ts_settings_load();
    ts_settings.isa = isa < (int)ts_best_isa() ? (enum ts_isa)isa : ts_best_isa();
}

TEST_ON_EACH_SET(derivatives_are_differences_within_each_four_lanes)
{
    use_instruction_set(_i);
    shade("void main() { color = vec4(dFdx(x * x), dFdy(x * x), fwidth(-x), dFdx(1.0)); }");
    ck_assert(CODE->needs_quads);
    for (int lane = 0; lane < TS_SHADER_LANES; lane++) {
        int left = lane & ~1, below = lane & ~2;
        expect(color_at(lane, 0) == 2 * left + 1 && color_at(lane, 1) == 4 * below + 4 &&
                   color_at(lane, 2) == 3 && color_at(lane, 3) == 0,
               "lane %d", lane);
    }
}

TEST_ON_EACH_SET(a_discarded_lane_still_serves_its_neighbours_derivatives)
{
    use_instruction_set(_i);
    shade("void main() { if (int(x) % 2 == 1) discard; color = vec4(dFdx(x * 3.0)); }");
    ck_assert(CODE->discards);
    for (int lane = 0; lane < TS_SHADER_LANES; lane++)
        expect(lane % 2 ? !execution.alive[lane] : execution.alive[lane] && color_at(lane, 0) == 3,
               "lane %d", lane);
}

TEST_ON_EACH_SET(a_batch_ends_when_all_of_its_own_lanes_are_discarded)
{
    use_instruction_set(_i);
    shade("uniform sampler2D s; void main() { if (x < 5.0) discard; color = textureLod(s, vec2(x), "
          "0); }");
    lookup_count = 0;
    ck_assert(!run_code(CODE, 5));
    ck_assert_int_eq(lookup_count, 0);
    ck_assert(run_code(CODE, 6));
}

TEST_ON_EACH_SET(a_branch_that_no_lane_takes_is_skipped)
{
    use_instruction_set(_i);
    shade(
        "uniform sampler2D s; uniform bool never; void main() {"
        "    if (x > 127.0) color += texture(s, vec2(1)); if (never) color += texture(s, vec2(2));"
        "    if (x > 126.0) color += texture(s, vec2(3)); }");
    ck_assert_int_eq(lookup_count, 1);
    ck_assert(color_at(126, 0) == 0 && color_at(127, 0) == 9);
}

TEST(endless_loops_end_and_share_one_limit)
{
    expect_link("Fvoid main() { float n = 0.0; for (;;) for (;;) n++; gl_FragColor = vec4(n); }");
    run_code(CODE, 1);
    ck_assert_float_eq(outputs[TS_SLOT_FRAG_COLOR][0].f, TS_MAX_LOOP_ROUNDS - 1);
}

TEST_ON_EACH_SET(integer_division_never_traps)
{
    use_instruction_set(_i);
    shade("void main() { int least = int(x) << 31; uint zero = uint(x) >> 9;"
          "    color = vec4(least / (int(zero) - 1), 7u / zero, 7 % int(zero), int(x * 1e30)); }");
    ck_assert_float_eq(color_at(1, 0), -0x1p31F);
    ck_assert_float_eq(color_at(1, 1), 0x1p32F);
    ck_assert_float_eq(color_at(1, 2), 7);
    ck_assert_float_eq(color_at(1, 3), 0x1.fffffep30F);
}

/* For each lane, a digit for each vertex, and a 0 for each end of a primitive. */
static int emitted[TS_SHADER_LANES];

static void record(const uint64_t lanes[2], bool vertex)
{
    fetch_outputs();
    for (int lane = 0; lane < TS_SHADER_LANES; lane++)
        if (lanes[lane / 64] >> lane % 64 & 1)
            emitted[lane] =
                10 * emitted[lane] + (vertex ? (int)outputs[TS_SLOT_POSITION][lane].f : 0);
}

static void emit_vertex(struct ts_execution *running, const uint64_t lanes[2])
{
    (void)running;
    record(lanes, true);
}

static void end_primitive(struct ts_execution *running, const uint64_t lanes[2])
{
    (void)running;
    record(lanes, false);
}

TEST_ON_EACH_SET(each_primitive_of_a_batch_emits_its_own_vertices)
{
    use_instruction_set(_i);
    expect_link(
        "V#version 150\nvoid main() { gl_Position = vec4(0); }",
        "G#version 150\nlayout(triangles) in; layout(line_strip, max_vertices = 4) out;"
        "void main() { for (int i = 0; i < gl_PrimitiveIDIn % 4; i++) {"
        "    gl_Position = gl_in[i].gl_Position; EmitVertex(); if (i == 1) EndPrimitive(); } }");
    for (int lane = 0; lane < TS_SHADER_LANES; lane++) {
        inputs[0][TS_SLOT_PRIMITIVE_ID][lane].i = lane;
        for (int vertex = 0; vertex < 3; vertex++)
            inputs[vertex][TS_SLOT_POSITION][lane].f = (float)(vertex + 1);
    }
    execution.emit_vertex = emit_vertex;
    execution.end_primitive = end_primitive;
    run_code(program->code[TS_GEOMETRY_SHADER], 70);
    for (int lane = 0; lane < TS_SHADER_LANES; lane++)
        ck_assert_int_eq(emitted[lane], lane < 70 ? ((int[]){0, 1, 120, 1203})[lane % 4] : 0);
}

/* Each loop and branch here is taken by one stretch of the lanes, within that of the one around. */
TEST(lanes_keep_their_values_while_only_others_go_on)
{
    shade("uniform sampler2D s; void main() { float sum = 0.0; int n = 0;"
          "    for (; n < 100; n++) { if (float(n) >= 40.0 - abs(x - 70.0)) break;"
          "        if (x > 50.0 && x < 85.0) { sum += texture(s, vec2(x, 0)).r;"
          "            if (x == 66.0) discard; }"
          "        sum += 1.0; }"
          "    color = vec4(sum, n, x, 0); }");
    for (int lane = 0; lane < TS_SHADER_LANES; lane++) {
        int rounds = abs(lane - 70) < 40 ? 40 - abs(lane - 70) : 0;
        int step = 1 + (lane > 50 && lane < 85 ? lane : 0);
        ck_assert_int_eq(execution.alive[lane], lane == 66 ? 0 : -1);
        expect(lane == 66 || (color_at(lane, 0) == rounds * step && color_at(lane, 1) == rounds &&
                              color_at(lane, 2) == lane),
               "lane %d has %g", lane, color_at(lane, 0));
    }
}

/* A shader is untrusted text. */
#include "core/glsl/arb.h"
#include "tests/core/glsl/harness.h"
#include "tests/support/faults.h"

#include <fenv.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A text is its first part, the second `count` times, the third, the fourth as often, and the last.
 * The repeated parts are formats, and get their number and the next one. */
struct pattern {
    const char *parts[5];
};

static char *expand(const struct pattern *pattern, int count)
{
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    fputs("F#version 130\nfloat x = gl_FragCoord.x; out float y; uniform int u; int a[2];\n", file);
    for (int part = 0; part < 5; part++)
        for (int i = 0; i < (part % 2 ? count : 1); i++)
            fprintf(file, pattern->parts[part], i + 1, i, i);
    fclose(file);
    return text;
}

static enum ts_outcome outcome_on_thread;

static void *link_on_thread(void *text)
{
    outcome_on_thread = link_plainly(text);
    return NULL;
}

static enum ts_outcome link_on_small_stack(const struct pattern *pattern, int count)
{
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    size_t size = 1 << 20; /* Their frames are several times as large. */
#else
    size_t size = 64 << 10;
#endif
    char *text = expand(pattern, count);
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes,
                              size < (size_t)PTHREAD_STACK_MIN ? (size_t)PTHREAD_STACK_MIN : size);
    ck_assert_int_eq(pthread_create(&thread, &attributes, link_on_thread, text), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    free(text);
    return outcome_on_thread;
}

static const struct pattern nestings[] = {
    {{"void main() { y = ", "(", "x", ")", "; }"}},
    {{"void main() { y = ", "sin(", "x", ")", "; }"}},
    {{"void main() { y = ", "- ", "x", "", "; }"}},
    {{"void main() { y = ", "x + (", "x", ")", "; }"}},
    {{"void main() { y = ", "x > %d.0 ? 1.0 : ", "x", "", "; }"}},
    {{"void main() { y = ", "a[", "u", "]", "; }"}},
    {{"void main() { y = vec2(x)", ".yx", ".x", "", "; }"}},
    {{"void main() { y = ", "float[", "1", "](1).length()", "; }"}},
    {{"void main() { ", "if (x > %d.0) { ", "y = x;", "}", "}"}},
    {{"void main() { ", "for (int i = 0; i < u; i++) ", "y += x;", "", "}"}},
    {{"void main() { ", "switch (u) { default: ", "y = x;", "}", "}"}},
    {{"void f0() { y = x; }", "void f%d() { f%d(); }", "void main() { f20(); }", "", ""}},
    {{"struct S0 { float f; };", "struct S%d { S%d s; };",
      "uniform S20 s, t; void main() { y = float(s == t); }", "", ""}},
    {{"#define F(a) a\nvoid main() { y = ", "F(", "x", ")", "; }"}},
    {{"#if ", "1 + (", "1", ")", "\n#endif\nvoid main() {}"}},
};

TEST_EACH(nesting_up_to_the_limit_fits_a_small_stack_and_more_is_refused, COUNT_OF(nestings))
{
    expect_verdict(link_on_small_stack(&nestings[_i], 20), NULL);
    for (int count = 30; count < 70; count += count < 58 ? 7 : 1)
        if (link_on_small_stack(&nestings[_i], count) != TS_COMPILED)
            expect_verdict(TS_REJECTED, "nested");
    if (strstr(nestings[_i].parts[1], "void f"))
        return; /* Only the calls that main makes count. See the next test. */
    expect_verdict(link_on_small_stack(&nestings[_i], 3000), "nested");
}

TEST(calls_count_as_nesting_once_they_are_inlined)
{
    struct pattern calls = {
        {"void f0() { y = x; }", "void f%d() { while (x > y) f%d(); }", "", "", ""}};
    calls.parts[2] = "void main() { f30(); }";
    expect_verdict(link_on_small_stack(&calls, 30), NULL);
    calls.parts[2] = "void main() { f40(); }";
    expect_verdict(link_on_small_stack(&calls, 40), "with its calls inlined");
    calls.parts[2] = "void main() { f3000(); }";
    expect_verdict(link_on_small_stack(&calls, 3000), "nested");
}

static const struct pattern chains[] = {
    {{"void main() { y = x", " + x * %d.0", "; }", "", ""}},
    {{"void main() { ", "if (x == %d.0) y = %d.0; else ", "y = x; }", "", ""}},
    {{"void main() { ", "if (x == %d.0) return; y += x;", "}", "", ""}},
    {{"void main() { switch (int(x)) { ", "case %d: y += x; break;", "} }", "", ""}},
    {{"#define M0 x\n", "#define M%d M%d\n", "void main() { y = M2000; }", "", ""}},
    {{"", "#if 1\n", "void main() {}\n", "#endif\n", ""}},
};

TEST_EACH(long_chains_are_not_nesting, COUNT_OF(chains))
{
    expect_verdict(link_on_small_stack(&chains[_i], 2000), NULL);
}

static const struct pattern explosions[] = {
    {{"#define M0 x\n", "#define M%d M%d + M%d\n", "void main() { y = M40; }", "", ""}},
    {{"#define M0\n", "#define M%d M%d M%d\n", "M40", "", ""}},
    {{"void f0() { y += x; }", "void f%d() { f%d(); f%d(); }", "void main() { f40(); }", "", ""}},
    {{"struct S0 { float f; };", "struct S%d { S%d a, b; };", "", "", ""}},
    {{"float big[60000]; void main() { y = big[u] = big[u + 1] + x; }", "", "", "", ""}},
};

TEST_EACH(a_short_text_cannot_ask_for_endless_work, COUNT_OF(explosions))
{
    ck_assert_int_eq(link_on_small_stack(&explosions[_i], 40), TS_REJECTED);
    expect(strstr(info_log.text, "more than") || strstr(info_log.text, "too large"), "%s",
           info_log.text);
}

static enum ts_outcome link_a_rich_program(void)
{
    static const char *const captured[] = {"v"};
    return link_texts(
        (struct ts_glsl_link_request){.captured = captured, .captured_count = 1},
        TEXTS("V#version 150\n#define N 3\nuniform B { mat4 m; }; in vec4 p; out vec4 v;"
              "void main() { for (int i = 0; i < N; i++) v += m * p; gl_Position = v; }",
              "F#version 150\nuniform sampler2D s; in vec4 v; out vec4 c;"
              "void main() { c = texture(s, v.xy); }"));
}

static enum ts_outcome assemble_a_program(void)
{
    static const char text[] = "!!ARBfp1.0 TEX result.color, fragment.texcoord, texture, 2D; END";
    struct ts_arb_program assembled;
    enum ts_outcome outcome =
        ts_arb_compile(TS_FRAGMENT_SHADER, text, strlen(text), &assembled, &info_log);
    if (outcome == TS_COMPILED)
        ts_release(&assembled.code->ref);
    return outcome;
}

TEST_EACH(any_allocation_may_fail, 2)
{
    for (long successes = 0;; successes++) {
        fail_allocation_after(successes);
        enum ts_outcome outcome = _i ? assemble_a_program() : link_a_rich_program();
        bool failed = stop_failing_allocations();
        expect(outcome == (failed ? TS_COMPILER_OUT_OF_MEMORY : TS_COMPILED), "%ld: %s", successes,
               info_log.text);
        if (!failed) {
            ck_assert_int_gt(successes, 1);
            return;
        }
    }
}

TEST(constants_fold_the_same_in_any_rounding_mode_and_raise_no_exception)
{
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    expect_link("V#version 120\nuniform vec2 u = vec2(0.7 + 1e-9, 1.0 / 0.0);"
                "void main() { gl_Position = u.xyxy; }");
    ck_assert_int_eq(fetestexcept(FE_ALL_EXCEPT), 0);
    ck_assert_int_eq(fegetround(), FE_UPWARD);
    ck_assert_uint_eq(uniform_named("u")->u, 0x3F333333);
}

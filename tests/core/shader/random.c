/* Random shaders give the same bits with and without the passes, on each instruction set, and in
 * batches of any size. */
#include "core/base/settings.h"
#include "tests/core/glsl/harness.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The grammar. `$` and a letter stands for one of that letter's rules. Each list begins with
 * `leaves` rules that end the recursion. */
static const char *const floats[] = {"f0",
                                     "f1",
                                     "g",
                                     "x.x",
                                     "x.y",
                                     "u.x",
                                     "u.y",
                                     "v.z",
                                     "1.0",
                                     "0.0",
                                     "2.0",
                                     "-0.375",
                                     "float(k)",
                                     "($f + $f)",
                                     "($f - $f)",
                                     "($f * $f)",
                                     "($f / $f)",
                                     "($f * $f + $f)",
                                     "(- $f)",
                                     "float($i)",
                                     "($b ? $f : $f)",
                                     "min($f, $f)",
                                     "max($f, $f)",
                                     "clamp($f, $f, $f)",
                                     "mix($f, $f, $f)",
                                     "sin($f)",
                                     "cos($f)",
                                     "pow($f, $f)",
                                     "pow($f, 5.0)",
                                     "pow($f, 100.0)",
                                     "step($f, $f)",
                                     "max(0.0, dot($v.xyz, $v.xyz))",
                                     "floor($f * $f)",
                                     "fract($f * $f)",
                                     "($f - $f - $f)",
                                     "(- $f * - $f)",
                                     "(($f * $f + $f) * $f + $f)",
                                     "exp2($f)",
                                     "log($f)",
                                     "floor($f)",
                                     "fract($f)",
                                     "round($f)",
                                     "mod($f, $f)",
                                     "sign($f)",
                                     "atan($f, $f)",
                                     "smoothstep($f, $f, $f)",
                                     "dot($v, $v)",
                                     "length($v.xyz)",
                                     "$v[$i & 3]",
                                     "small[$i & 3]",
                                     "large[$i & 15]",
                                     "table[$i & 7]",
                                     "us[$i & 7]",
                                     "(f0 += $f)",
                                     "(f1++)",
                                     "$c"};
static const char *const ints[] = {"i0",
                                   "k",
                                   "n",
                                   "int(x.z)",
                                   "0",
                                   "1",
                                   "3",
                                   "($i + $i)",
                                   "($i - $i)",
                                   "($i * $i)",
                                   "($i / $i)",
                                   "($i % 5)",
                                   "($i >> $i)",
                                   "($i ^ $i)",
                                   "int($f)",
                                   "int(uint($i) / 4u)",
                                   "int(uint($f))",
                                   "min($i, $i)",
                                   "int($b)",
                                   "(i0++)"};
static const char *const bools[] = {"(x.x > 0.0)", "(x.y > 3.5)", "(u.x > 0.0)", "(k == 1)",
                                    "b0",          "true",        "false",       "($f < $f)",
                                    "($f >= $f)",  "($i == $i)",  "($i > $i)",   "($b && $b)",
                                    "($b || $b)",  "(!$b)",       "($b ^^ $b)",  "($v != $v)"};
static const char *const vectors[] = {"v",
                                      "x",
                                      "u",
                                      "vec4($f, $f, $f, 1)",
                                      "($v * $f)",
                                      "($v + $v)",
                                      "$v.wzxy",
                                      "(m * $v)",
                                      "($b ? $v : $v)",
                                      "vec4(normalize($v.xyz), 0)",
                                      "vec4(cross($v.xyz, $v.zyx), 1)",
                                      "textureLod(s, $v.xy, $f)"};
static const char *const statements[] = {
    "f0 = $f;",
    "f1 += $f;",
    "g = $f;",
    "i0 = $i;",
    "b0 = $b;",
    "v.yw = $v.xy;",
    "v[$i & 3] = $f;",
    "small[$i & 3] = $f;",
    "large[$i & 15] += $f;",
    "{ float t = f0; f0 = f1; f1 = t; }",
    "if ($b) $j",
    "if ($b) $j",
    "{ $s $s $s }",
    "{ float f1 = $f; $s $s g += f1; }",
    "if ($b) { $s $s }",
    "if ($b) { $s } else { $s $s }",
    "if ($b) { $s $j } else if ($b) { $s }",
    "for (int k = 0; k < 3; k++) { $l $l }",
    "for (int k = 0; k < n; k++) { $l $l $l }",
    "for (int k = $i & 3; k < 4 && $b; k++) { $l $l }",
    "{ int r = 0; do { $l $l } while (++r < (n & 2) + int($b)); }",
    "switch ($i & 3) { case 0: $s case 2: $s if ($b) break; $s default: $s break; case 1: $s }"};

struct writer {
    FILE *file;
    int function; /* It may call those before it. */
    bool in_loop;
};

static void write_rule(struct writer w, const char *rule, int depth);

#define PICK(rules, leaves, depth) \
    (rules)[random_int(0, (depth) > 0 ? COUNT_OF(rules) - 1 : (leaves)-1)]

static const char *pick_jump(struct writer w)
{
    if (w.in_loop && random_int(0, 3))
        return random_int(0, 1) ? "break;" : "continue;";
    return random_int(0, 7) ? "return $f;" : "if (x.w > 3.0) discard;";
}

static void write_symbol(struct writer w, char symbol, int depth)
{
    /* The expressions of a statement have a depth of their own. */
    enum { STATEMENT = 10 };
    int inner = depth >= STATEMENT ? 2 : depth - 1;
    if (symbol == 's' || symbol == 'l') {
        w.in_loop |= symbol == 'l';
        write_rule(w, PICK(statements, 12, depth - STATEMENT),
                   depth > STATEMENT ? depth - 1 : depth);
    } else if (symbol == 'j') {
        write_rule(w, pick_jump(w), depth);
    } else if (symbol == 'c') {
        fprintf(w.file, w.function ? "function%d" : "first",
                random_int(0, w.function ? w.function - 1 : 0));
        write_rule(w, "($f, f1)", inner);
    } else {
        write_rule(w,
                   symbol == 'f'   ? PICK(floats, 13, inner)
                   : symbol == 'i' ? PICK(ints, 7, inner)
                   : symbol == 'b' ? PICK(bools, 7, inner)
                                   : PICK(vectors, 3, inner),
                   inner);
    }
}

static void write_rule(struct writer w, const char *rule, int depth)
{
    for (; *rule; rule++) {
        if (*rule == '$')
            write_symbol(w, *++rule, depth);
        else
            fputc(*rule, w.file);
    }
}

static char *random_shader(void)
{
    char *text;
    size_t size;
    struct writer w = {.file = open_memstream(&text, &size)};
    fputs("F#version 150 compatibility\n"
          "uniform B { vec4 u; mat4 m; float us[8]; int n; }; uniform sampler2D s;\n"
          "const float table[] = float[](3, 1, 4, 1, 5, 9, 2, 6); const int k = 2;\n"
          "vec4 x = gl_TexCoord[0], v; float g, small[4], large[16];\n"
          "float first(float a, out float b) { b = a * a; return a + 1.0; }\n",
          w.file);
    for (; w.function < 3; w.function++) {
        fprintf(w.file, "float function%d(float f0, inout float f1) { int i0 = n; bool b0;\n",
                w.function);
        write_rule(w, "$s\n$s\n$s\nreturn f0 + float(i0) + float(b0); }\n", 11 + w.function);
    }
    fputs("void main() { float f1 = x.y, f0 = function2(x.x, f1);\n"
          "gl_FragData[0] = vec4(f0, f1, g, dFdx(f0) + dFdy(g)); gl_FragData[1] = v;\n"
          "gl_FragData[2] = vec4(small[1], small[n & 3], large[3], large[int(x.z) & 15]); }\n",
          w.file);
    fclose(w.file);
    return text;
}

enum { RESULTS = 12, DERIVATIVE = 3 };

struct results {
    union word words[RESULTS][TS_SHADER_LANES];
    int32_t alive[TS_SHADER_LANES];
};

static void expect_results(const struct results *expected, int lanes, const char *text)
{
    for (int lane = 0; lane < lanes; lane++) {
        expect(execution.alive[lane] == expected->alive[lane], "lane %d of\n%.3000s", lane, text);
        /* A discarded lane does not keep a loop going, so its neighbours' derivatives may differ.
         */
        const int32_t *quad = &expected->alive[lane & ~3];
        bool whole_quad = quad[0] && quad[1] && quad[2] && quad[3];
        for (int i = 0; expected->alive[lane] && i < RESULTS; i++) {
            union word want = expected->words[i][lane], got = outputs[TS_SLOT_FRAG_DATA + i][lane];
            expect(got.u == want.u || (isnan(got.f) && isnan(want.f)) ||
                       (i == DERIVATIVE && !whole_quad),
                   "on %s, word %d of lane %d is %a, and not %a, in\n%.3000s",
                   ts_isa_name(ts_settings.isa), i, lane, got.f, want.f, text);
        }
    }
}

static void check_random_shader(void)
{
    static struct results expected;
    char *text = random_shader();
    for (int lane = 0; lane < TS_SHADER_LANES; lane++)
        for (int i = 0; i < 4; i++)
            inputs[0][TS_SLOT_TEXCOORD + i][lane].f = random_float(-4, 4);
    enum { WORD_OF_N = 4 + 16 + 8 * 4 };
    for (int i = 0; i < WORD_OF_N; i++)
        uniforms[TS_UNIFORMS_BLOCK][i].f = random_float(-2, 2);
    uniforms[TS_UNIFORMS_BLOCK][WORD_OF_N].i = random_int(0, 3);

    expect_verdict(link_texts((struct ts_glsl_link_request){.unoptimized = true}, TEXTS(text)),
                   NULL);
    ts_settings.isa = TS_ISA_BASELINE;
    run_code(program->code[TS_FRAGMENT_SHADER], TS_SHADER_LANES);
    memcpy(expected.words, outputs[TS_SLOT_FRAG_DATA], sizeof expected.words);
    memcpy(expected.alive, execution.alive, sizeof expected.alive);

    expect_link(text);
    for (enum ts_isa isa = TS_ISA_BASELINE; isa <= ts_best_isa(); isa++) {
        ts_settings.isa = isa;
        for (int i = 0; i < 2; i++) {
            int lanes = i ? 4 * random_int(1, 8) : TS_SHADER_LANES;
            run_code(program->code[TS_FRAGMENT_SHADER], lanes);
            expect_results(&expected, lanes, text);
        }
    }
    free(text);
}

/* SHADER_SEEDS makes each of the rounds longer. */
TEST_EACH(the_passes_change_no_result, 10)
{
    ts_settings_load();
    int seeds = ts_read_setting("SHADER_SEEDS", 1, 1000000, 15);
    for (int seed = 0; seed < seeds; seed++) {
        random_seed(1000000 * (uint64_t)_i + seed);
        check_random_shader();
    }
}

/* The preprocessor (GLSL 3.30, section 3.3). */
#include "tests/core/glsl/harness.h"

#include <string.h>

/* Each defines VALUE. */
static const struct {
    const char *text;
    int value;
} expansions[] = {
    {"#define F(a, b) a * b\n#define VALUE F(1 + 2, 3)", 7},
    {"#define F(a) (a + 1)\n#define VALUE F(F(F(0)))", 3},
    {"#define F(a) a\n#define G F\n#define VALUE G (4)", 4},
    {"#define F(a, b) b\n#define VALUE F((1, 2), 5)", 5},
    {"#define F() 6\n#define VALUE F()", 6},
    {"const int A = 2;\n#define A (A + B)\n#define B (A * 3)\n#define VALUE A", 8},
    {"#define JOIN(a, b) a ## b\n#define X1 9\n#define VALUE JOIN(X, 1) + JOIN(, 1) + JOIN(1, )",
     11},
    {"#define VAL\\\nUE 1 + \\\n 2", 3},
    {"#define VALUE 1 /* two\nlines */ + 1 // + 1", 2},
    {"#if 0\n#if 1 / 0\n#bad\n#endif\n#elif defined(X) || !defined Y\n#define VALUE "
     "1\n#else\n#endif",
     1},
    {"#if 1 + 2 * 3 == 7 && (1 << 4) == 0x10 && -7 / 2 == -3 && 010 == 8\n#define VALUE 1\n#endif",
     1},
    {"#if 1 || 1 / 0\n#define VALUE 1\n#elif 1 / 0\n#endif", 1},
    {"#define VALUE 1\n#undef VALUE\n#define VALUE 2\n#define VALUE  2", 2},
    {"#define VALUE __VERSION__ + GL_core_profile", 331},
    {"#line 40 2\nconst int here = __LINE__ + 100 * __FILE__;\n#define VALUE here", 240},
    {"#define F(a) a\nconst int v = F(\n#ifdef F\n1\n#else\n2\n#endif\n);\n#define VALUE v", 1},
};

TEST_EACH(macros_expand_as_in_c, COUNT_OF(expansions))
{
    shade(text_of("%s\nvoid main() { color = vec4(VALUE); }", expansions[_i].text));
    ck_assert_float_eq(color_at(0, 0), expansions[_i].value);
}

static const struct verdict directives[] = {
    {"F/* first */ #version 120\n", NULL},
    {"F\xEF\xBB\xBF#version 120\r\n#pragma whatever\r#\n", NULL},
    {"F#define A\n#version 120\n", "#version must come before"},
    {"F#version 400\n", "not supported"},
    {"F#version 300\n", "not supported"},
    {"F#version 120 core\n", "no such profile"},
    {"F#version 100 es\n", "no such profile"},
    {"F#if 1\n", "0:1(2): error: this condition has no #endif"},
    {"F#else\n", "without #if"},
    {"F#if 1\n#else\n#elif 1\n#endif\n", "after #else"},
    {"F#if 1 / 0\n#endif\n", "division by zero"},
    {"F#if UNKNOWN\n#endif\n", NULL},
    {"F#version 100\n#if UNKNOWN\n#endif\n", "no macro `UNKNOWN`"},
    {"F#define A 1\n#define A 2\n", "another definition"},
    {"F#define GL_mine 1\n", "reserved"},
    {"F#define F(a, a) a\n", "two parameters"},
    {"F#define F(a) a\nint i = F(1, 2);", "takes 1 arguments"},
    {"F#define F(a) a\nint i = F(1", "has no `)`"},
    {"F#error out of   luck\n", "#error out of luck"},
    {"F/* never closed", "no end"},
    {"F#extension GL_XYZ_none : require\n", "not supported"},
    {"F#extension all : enable\n", "`all`"},
    {"F#version 100\nprecision lowp float;\n#extension GL_EXT_frag_depth : enable\n",
     "before any code"},
    {"Ffloat f;\n#extension GL_ARB_shader_texture_lod : enable\n", NULL},
    {"F#if 0\n\"$@ is skipped\n#endif\n", NULL},
    {"F#if 0\n#if A\n#else B\n#endif A\n#endif\n", NULL},
    {"F#if 0\n#endif A\n", "at the end of a directive"},
    {"Ffloat $;", "no part of GLSL"},
};

TEST_EACH(directives_are_checked, COUNT_OF(directives))
{
    expect_verdict(compile_text(directives[_i].text), directives[_i].error);
}

TEST(an_unknown_extension_that_is_not_required_gets_a_warning)
{
    expect_verdict(compile_text("F#extension GL_XYZ_none : enable\n"), NULL);
    ck_assert_str_eq(info_log.text,
                     "0:1(12): warning: the extension GL_XYZ_none is not supported\n");
}

TEST(a_context_has_only_the_versions_and_extensions_that_it_offers)
{
    struct ts_glsl_support support = {.version = 120, .compatibility = true};
    struct ts_glsl_link_request request = {.support = &support};
    expect_verdict(link_texts(request, TEXTS("F#version 130\n")), "not supported");
    expect_verdict(link_texts(request, TEXTS("F#version 100\n")), "not supported");
    expect_verdict(link_texts(request, TEXTS("F#ifndef GL_ARB_draw_buffers\n#error none\n#endif")),
                   "#error none");
}

TEST(an_error_gives_the_number_of_its_string_with_the_line_and_column_there)
{
    const char *strings[] = {"#version 120\n", "", "float a;\nfloat b = \\\n  missing;"};
    int lengths[] = {13, 0, (int)strlen(strings[2])};
    struct ts_glsl_source source = {TS_VERTEX_SHADER, 3, strings, lengths};
    expect_verdict(ts_glsl_compile(&everything, &source, &info_log),
                   "2:3(3): error: `missing` is not declared\n");
}

TEST(before_version_330_a_line_directive_numbers_its_own_line)
{
    expect_verdict(compile_text("V#version 120\n#line 10\n?"), "0:11(1)");
    expect_verdict(compile_text("V#version 330\n#line 10\n?"), "0:10(1)");
}

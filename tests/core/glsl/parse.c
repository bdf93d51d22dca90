/* What each version accepts, and what its errors say. */
#include "tests/core/glsl/harness.h"

#define MAIN(body) "void main() { " body " }"
#define V120 "V#version 120\n"
#define V130 "V#version 130\n"
#define V150 "V#version 150\n"
#define F130 "F#version 130\n"
#define F330 "F#version 330\n"
#define G150 "G#version 150\n"
#define ES100 "F#version 100\nprecision mediump float;\n"
#define ES300 "F#version 300 es\nprecision mediump float;\n"

static const struct verdict verdicts[] = {
    /* Types and operators */
    {"V" MAIN("float f = 1;"), "must be of type float, but is of type int"},
    {V120 MAIN("float f = 1; vec2 v = ivec2(1) * f;"), NULL},
    {ES300 "uniform lowp sampler2DArrayShadow s;"
           "void main() { textureOffset(s, vec4(0), ivec2(0)); }",
     "no function `textureOffset`"},
    {ES300 MAIN("float f = 1;"), "must be of type float"},
    {V120 MAIN("int i = 1; i += 1.0;"), "`+=` does not apply to int and float"},
    {V120 MAIN("int i = 5 % 2;"), "`%` is not in GLSL 1.20; it needs #version 130"},
    {V120 MAIN("uint u;"), "`uint` is not in GLSL 1.20; it needs #version 130"},
    {V120 MAIN("float uint, flat;"), NULL},
    {V120 MAIN("float goto;"), "reserved word"},
    {V130 MAIN("uint u = 1u + 1;"), "does not apply to uint and int"},
    {V130 MAIN("int i = 4294967296;"), "32 bits"},
    {V120 MAIN("vec2 v = mat3x2(1) * vec3(1); vec3 w = v * mat3x2(1);"), NULL},
    {V120 MAIN("mat3x2(1) * vec2(1);"), "does not apply to mat3x2 and vec2"},
    {"V" MAIN("if (1) ;"), "must be a bool"},
    {"V" MAIN("vec2(1) < vec2(2);"), "does not apply"},
    {"V" MAIN("float f = 1.0f;"), NULL},
    {ES100 MAIN("float f = 1.0f;"), "suffix"},
    {"V" MAIN("int i = 09;"), "not a number"},

    /* Parts and constructors */
    {"V" MAIN("vec2 v; v.z;"), "no component `z`"},
    {"V" MAIN("vec4 v; v.xg;"), "no swizzle"},
    {"V" MAIN("vec4 v; v.xx = v.xy;"), "repeat a component"},
    {"V" MAIN("float a[2]; a[2];"), "the index 2 is outside 0 to 1"},
    {"V" MAIN("float a[]; int i; a[i];"), "must have a size"},
    {"Vfloat a[]; void f() { a[3]; } float a[2];", "indexed beyond"},
    {"V" MAIN("float a[2], b[2]; a = b;"), "cannot be assigned"},
    {V120 MAIN("float a[] = float[](1, 2); int n[a.length()];"), NULL},
    {V120 "float a[2][2];", "arrays of arrays"},
    {"V" MAIN("vec3(1, 2);"), "needs 3 components, but has 2"},
    {"V" MAIN("vec2(1, 2, 3);"), "more than a vec2 needs"},
    {"V" MAIN("mat3(mat4(1));"), "needs #version 120"},
    {"Vstruct S { float f; }; " MAIN("S(1.0).g;"), "no member `g`"},

    /* Scopes and functions */
    {"V" MAIN("int i; { float i = float(i); } for (int i = 0; i < 2; i++) ;"), NULL},
    {"V" MAIN("for (int i = 0; i < 2; i++) { int i; }"), "already declared"},
    {"Vvoid f(int a) { int a; }", "already declared"},
    {ES100 "void f(int a) { int a; }", NULL},
    {"Vfloat gl_mine;", "reserved"},
    {V120 "void f(float a, int b) {} void f(int a, float b) {} " MAIN("f(1, 1);"), "more than one"},
    {V120 "float sin(int i) { return 0.0; } " MAIN("sin(1.0);"), "takes (float)"},
    {ES100 "float sin(int i) { return sin(1.0); }", NULL},
    {ES100 "float sin(float f) { return f; }", "built-in"},
    {ES300 "float sin(int i) { return 1.0; }", "built-in"},
    {"Vint f(); float f();", "another result"},
    {"Vvoid f(out float a) {} " MAIN("f(1.0);"), "can be assigned"},
    {"Vfloat f() { return; }", "must return float"},
    {"V" MAIN("break;"), "in no loop"},
    {"V" MAIN("discard;"), "only a fragment shader"},
    {V130 MAIN("switch (1) { case 1: case 1: break; }"), "already has this label"},
    {V130 MAIN("switch (1) { case 1u: break; }"), "constant int"},

    /* Qualifiers */
    {"Vuniform float u; " MAIN("u = 1.0;"), "`u` can only be read"},
    {"Vuniform float u; const float c = u;", "constant expression"},
    {"Vuniform float u; float g = u;", NULL},
    {ES100 "uniform float u; float g = u;", "constant expression"},
    {"Fattribute float a;", "only a vertex shader"},
    {V120 "varying int i;", "cannot pass"},
    {F130 "in int i;", "`flat`"},
    {V130 "out flat int i;", "out of order"},
    {"F#version 100\nfloat f;", "precision mediump float;"},
    {ES300 "uniform sampler3D s;", "no precision"},
    {ES300 "varying float f;", "`varying` is not in GLSL ES 3.00"},
    {"Vsampler2D s;", "a sampler must be"},
    {F330 "layout(location = 0, index = 1) out vec4 c;", NULL},
    {F330 "layout(location = 0) in vec4 c;", "can have a location"},
    {V120 "varying float v; void f() { v = 1.0; } invariant v;", "before it is used"},

    /* What is built in */
    {"F" MAIN("gl_FragColor = gl_FragData[0] = vec4(1);"), "cannot write both"},
    {V150 MAIN("gl_Vertex;"), "it needs the compatibility profile"},
    {"V#version 150 compatibility\n" MAIN("gl_Position = ftransform();"), NULL},
    {ES100 MAIN("dFdx(1.0);"), "it needs #extension GL_OES_standard_derivatives"},
    {ES100 MAIN("gl_FragDepthEXT = 1.0;"), "it needs #extension GL_EXT_frag_depth"},
    {"V" MAIN("dFdx(1.0);"), "no function `dFdx`"},
    {"Vvarying vec4 gl_TexCoord[9];", "at most 8"},
    {"Funiform sampler2D s; " MAIN("texture2DLod(s, vec2(0), 0.0);"), "GL_ARB_shader_texture_lod"},
    {"Vuniform sampler2D s; " MAIN("texture2D(s, vec2(0), 1.0);"),
     "takes (sampler2D, vec2, float)"},
    {F130 "uniform samplerCube s; " MAIN("textureProj(s, vec4(1));"), "no function"},
    {F130 "uniform sampler2D s; " MAIN("textureOffset(s, vec2(0), ivec2(8));"), "from -8 to 7"},
    {F130 "uniform sampler2D s[2]; uniform int i; " MAIN("texture(s[i], vec2(0));"), "constant"},

    /* Blocks and geometry shaders */
    {V150 "uniform B { float f; }; float f;", "already declared"},
    {V150 "uniform B { sampler2D s; };", "outside any block"},
    {V150 "in B { float f; };", "cannot be in a block"},
    {V150 "out gl_PerVertex { vec4 gl_Position; }; " MAIN("gl_PointSize = 1.0;"), "has no"},
    {G150 "in float f;", "must be an array"},
    {G150 "in float f[2]; layout(triangles) in;", "2 vertices"},
    {G150 "in float f[]; layout(lines) in; int n[f.length() - 1];", NULL},
    {G150 "layout(triangles) out;", "triangle_strip"},
};

TEST_EACH(a_shader_is_held_to_the_rules_of_its_version, COUNT_OF(verdicts))
{
    expect_verdict(compile_text(verdicts[_i].text), verdicts[_i].error);
}

/* Working shaders, put together at random. One text serves every version, by way of macros. */
#define GL_GLEXT_PROTOTYPES
#include "core/context/context.h"
#include "tests/fuzz/command.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* What a piece of text needs. */
enum { CLASSIC = 1, MODERN = 2, DESKTOP = 4 };

struct piece {
    unsigned needs;
    const char *text, *look_up;
};

/* Each is a sampler's type, and a look-up at the vec4 p. */
static const struct piece samplers[] = {
    {0, "sampler2D", "texture2D(t, p.xy)"},
    {0, "sampler2D", "texture2DProj(t, p)"},
    {0, "samplerCube", "textureCube(t, p.xyz)"},
    {DESKTOP, "sampler1D", "texture1D(t, p.x)"},
    {DESKTOP, "sampler2DRect", "texture2DRect(t, p.xy * 9.0)"},
    {DESKTOP, "sampler2DShadow", "shadow2D(t, p.xyz)"},
    {MODERN, "sampler3D", "textureLodOffset(t, p.xyz, p.w, ivec3(-8, 7, 1))"},
    {MODERN, "sampler2D", "textureGrad(t, p.xy, p.zw, p.wx)"},
    {MODERN, "sampler2D", "texelFetch(t, ivec2(p * 9.0), int(p.z))"},
    {MODERN, "usampler2D", "vec4(texture(t, p.xy)) / 99.0"},
    {MODERN, "sampler2DArray", "texture(t, p.xyz) / vec4(textureSize(t, n), 1)"},
    {MODERN, "samplerCubeShadow", "vec4(texture(t, p))"},
    {MODERN | DESKTOP, "sampler1DArrayShadow", "vec4(texture(t, p.xyz))"},
    {MODERN | DESKTOP, "samplerBuffer", "texelFetch(t, int(p.x * 99.0))"},
    {MODERN | DESKTOP, "sampler2DMS", "texelFetch(t, ivec2(p * 9.0), int(p.z * 4.0))"},
};

static const struct piece in_any_shader[] = {
    {0, .text = "c += LOOK(c);"},
    {0, .text = "c *= LOOK(u);"},
    {0, .text = "c = m * c + u;"},
    {0, .text = "c += list[n] + list[int(c.x * 4.0)];"},
    {0, .text = "for (int i = 0; i < 9; i++) { if (i > n || c.x > 1.0) break; c += 0.125; }"},
    {0, .text = "if (b) c = c.wzyx + gl_DepthRange.far;"},
    {CLASSIC, .text = "c += gl_LightSource[0].diffuse * gl_TextureMatrix[1] + gl_Fog.color;"},
    {MODERN, .text = "c += rows[n] + block_matrix[int(c.y)].xyzz + vec4(k, k);"},
};

static const struct piece in_vertex_shader[] = {
    {0, .text = "c += a1;"},
    {0, .text = "c.xy += a2 * c.zw;"},
    {0, .text = "gl_PointSize = c.x * 20.0;"},
    {0, .text = "gl_Position += c * 0.25;"},
    {CLASSIC, .text = "gl_Position = ftransform(); c += gl_MultiTexCoord0 + gl_Normal.x;"},
    {CLASSIC, .text = "gl_FrontColor = gl_Color; gl_BackColor = c; gl_TexCoord[0] = c;"},
    {MODERN, .text = "gl_Position.xy += vec2(gl_VertexID % 3, gl_InstanceID) * 0.25;"},
    {MODERN, .text = "whole = a3;"},
    {MODERN | DESKTOP, .text = "gl_ClipDistance[1] = c.y;"},
};

static const struct piece in_fragment_shader[] = {
    {0, .text = "if (c.x > 0.5) discard;"},
    {0, .text = "c += fract(gl_FragCoord / 7.0);"},
    {0, .text = "c.xy += gl_FrontFacing ? gl_PointCoord : c.zw;"},
    {DESKTOP, .text = "gl_FragDepth = c.z;"},
    {CLASSIC, .text = "c *= gl_Color + gl_TexCoord[0];"},
    {MODERN, .text = "c += vec4(whole) / 9.0 + fwidth(v);"},
    {MODERN, .text = "second = uvec4(c * 300.0);"},
    {MODERN | DESKTOP, .text = "c.x += float(gl_PrimitiveID) / 9.0;"},
};

static char text[4096];
static unsigned language;
static int sampler;

__attribute__((format(printf, 1, 2))) static void add(const char *format, ...)
{
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    int added = vsnprintf(text + length, sizeof text - length, format, arguments);
    va_end(arguments);
    expect(length + added < sizeof text, "a shader is too long");
}

static int pick(const struct piece *pieces, int count)
{
    for (;;) {
        int i = random_int(0, count - 1);
        if (!(pieces[i].needs & ~language))
            return i;
    }
}

static void add_some(const struct piece *pieces, int count)
{
    for (int i = random_int(0, 3); i > 0; i--)
        add("%s\n", pieces[pick(pieces, count)].text);
}

/* What the shaders of one program have to agree on. */
static void choose_language(void)
{
    language = (ts_current->api == TS_API_ES ? 0 : DESKTOP) |
               (ts_current->api == TS_API_COMPATIBILITY ? CLASSIC : 0) |
               (ts_current->version >= 30 && random_int(0, 2) ? MODERN : 0);
    sampler = pick(samplers, COUNT_OF(samplers));
}

static void begin_text(void)
{
    text[0] = '\0';
    if (language & DESKTOP)
        add("#version %s\n#define highp\n", !(language & MODERN) ? "120"
                                            : language & CLASSIC ? "330 compatibility"
                                                                 : "330");
    else
        add("#version %s\nprecision highp float; precision highp int;\n",
            language & MODERN ? "300 es" : "100");
    if (language & MODERN)
        add("#define attribute in\n#define texture2D texture\n#define textureCube texture\n"
            "#define texture2DProj textureProj\n"
            "uniform uvec2 k; uniform B { vec4 rows[3]; mat4x3 block_matrix; };\n");
    add("uniform vec4 u, list[5]; uniform mat4 m; uniform int n; uniform bool b;\n"
        "uniform highp %s t;\n#define LOOK(p) %s\n",
        samplers[sampler].text, samplers[sampler].look_up);
}

static const char *vertex_text(bool feeds_geometry)
{
    begin_text();
    add("%sattribute vec4 a0, a1; attribute mat2 a2;\n",
        feeds_geometry ? "#define v early_v\n" : "");
    add("%s\n",
        language & MODERN ? "in ivec4 a3; out vec4 v; flat out ivec4 whole;" : "varying vec4 v;");
    add("void main() { vec4 c = a0; gl_Position = a0;\n");
    add_some(in_any_shader, COUNT_OF(in_any_shader));
    add_some(in_vertex_shader, COUNT_OF(in_vertex_shader));
    add("v = c; }");
    return text;
}

static const char *geometry_text(void)
{
    static const char *const inputs[] = {"points",    "lines",           "triangles",
                                         "triangles", "lines_adjacency", "triangles_adjacency"};
    static const char *const outputs[] = {"points", "line_strip", "triangle_strip"};
    begin_text();
    add("layout(%s) in;\n", random_pick(inputs));
    add("layout(%s, max_vertices = 6) out;\n", random_pick(outputs));
    add("in vec4 early_v[]; out vec4 v; flat out ivec4 whole;\n"
        "void main() { for (int j = 0; j < %d; j++) { vec4 c = early_v[j %% gl_in.length()];\n",
        random_int(0, 8));
    add_some(in_any_shader, COUNT_OF(in_any_shader));
    add("gl_Position = gl_in[j %% gl_in.length()].gl_Position + vec4(j & 1, j & 2, 0, 0) * 0.25;\n"
        "v = c; whole = ivec4(j); gl_Layer = j / 3 + n; gl_PrimitiveID = gl_PrimitiveIDIn;\n"
        "EmitVertex(); if (c.x > 0.5) EndPrimitive(); } }");
    return text;
}

static const char *fragment_text(void)
{
    static const char *const interpolations[] = {"", "centroid", "smooth"};
    begin_text();
    if (language & MODERN)
        add("%s in vec4 v; flat in ivec4 whole; layout(location = 0) out vec4 first;\n"
            "layout(location = 1) out uvec4 second;\n",
            random_pick(interpolations));
    else
        add("varying vec4 v;\n#define first %s\n",
            random_int(0, 1) ? "gl_FragColor" : "gl_FragData[0]");
    add("void main() { vec4 c = v;\n");
    add_some(in_any_shader, COUNT_OF(in_any_shader));
    add_some(in_fragment_shader, COUNT_OF(in_fragment_shader));
    add("first = c; }");
    return text;
}

const char *random_shader_text(GLenum type)
{
    choose_language();
    return type == GL_VERTEX_SHADER ? vertex_text(false) : fragment_text();
}

const char *random_assembly_text(GLenum target)
{
    static const char *const vertex[] = {
        "!!ARBvp1.0 OPTION ARB_position_invariant; MUL result.color, vertex.color, program.env[1]; "
        "END",
        "!!ARBvp1.0 ADDRESS a; PARAM p[] = {program.local[0..3], state.matrix.mvp};"
        "ARL a.x, vertex.attrib[1].x; ADD result.position, vertex.position, p[a.x + 2];"
        "MOV result.texcoord, vertex.texcoord; MOV result.pointsize, vertex.normal; END"};
    static const char *const fragment[] = {
        "!!ARBfp1.0 OPTION ARB_fog_exp; TEMP c; TXP c, fragment.texcoord, texture, 2D;"
        "MAD result.color, c, fragment.color, program.local[0]; END",
        "!!ARBfp1.0 KIL fragment.texcoord[1]; TXB result.color, fragment.color, texture, CUBE;"
        "MOV result.depth, program.env[0]; END"};
    return target == GL_VERTEX_PROGRAM_ARB ? random_pick(vertex) : random_pick(fragment);
}

const char *random_variable_name(void)
{
    static const char *const names[] = {
        "a0", "a1", "a2",    "u", "m",       "t",     "list",   "list[4]",     "list[5]", "list[",
        "v",  "v",  "whole", "B", "rows[0]", "first", "second", "gl_Position", ""};
    return random_pick(names);
}

/* A text that fails would leave all that is behind it untried. */
static void expect_success(GLuint object, PFNGLGETSHADERIVPROC get, GLenum status,
                           PFNGLGETSHADERINFOLOGPROC get_log)
{
    GLint succeeded = GL_TRUE;
    char log[300] = "";
    get(object, status, &succeeded);
    get_log(object, sizeof log, NULL, log);
    expect(succeeded || ts_current->error, "%s%s", log, text);
}

static void attach(GLuint program, GLenum type, const char *source)
{
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    expect_success(shader, glGetShaderiv, GL_COMPILE_STATUS, glGetShaderInfoLog);
    glAttachShader(program, shader);
}

void build_program(const union value *seed)
{
    static const char *const captured[] = {"v", "gl_Position", "whole"};
    random_seed(seed->integer);
    choose_language();
    bool geometry = language & MODERN && language & DESKTOP && random_int(0, 3) == 0;
    int left_out = language & CLASSIC && !geometry ? random_int(0, 7) : -1;

    GLuint program = glCreateProgram();
    if (left_out != 0)
        attach(program, GL_VERTEX_SHADER, vertex_text(geometry));
    if (geometry)
        attach(program, GL_GEOMETRY_SHADER, geometry_text());
    if (left_out != 1)
        attach(program, GL_FRAGMENT_SHADER, fragment_text());
    if (language & MODERN && left_out != 0) {
        int count = random_int(0, 3);
        glTransformFeedbackVaryings(program, count, captured,
                                    GL_INTERLEAVED_ATTRIBS + (count == 2));
    }
    glLinkProgram(program);

    expect_success(program, glGetProgramiv, GL_LINK_STATUS, glGetProgramInfoLog);
    glUseProgram(program);
}

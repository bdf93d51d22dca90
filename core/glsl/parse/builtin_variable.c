/* The built-in variables, constants and uniforms (GLSL 3.30 and 1.20, chapter 7). Each is declared
 * when a shader first names it. Its type is written in GLSL, and read by the parser itself. */
#include "core/base/compiler.h"
#include "core/glsl/parse/parser.h"
#include "core/glsl/state.h"
#include "core/shader/ir.h"

/* Where a variable is an input, and where an output. */
enum {
    VERTEX_IN = 1 << TS_VERTEX_SHADER,
    GEOMETRY_IN = 1 << TS_GEOMETRY_SHADER,
    FRAGMENT_IN = 1 << TS_FRAGMENT_SHADER,
    VERTEX_OUT = VERTEX_IN << TS_SHADER_TYPES,
    GEOMETRY_OUT = GEOMETRY_IN << TS_SHADER_TYPES,
    FRAGMENT_OUT = FRAGMENT_IN << TS_SHADER_TYPES,
    PER_VERTEX = VERTEX_OUT | GEOMETRY_OUT,
};

enum { NO_SIZE = -1 };

/* Names lack their "gl_". */
static const struct port_row {
    char name[20], type[6];
    uint8_t needs, roles;
    int8_t length;
    int16_t slot;
} ports[] = {
    {"Position", "vec4", TS_HAS_ALWAYS, PER_VERTEX, 0, TS_SLOT_POSITION},
    {"PointSize", "float", TS_HAS_ALWAYS, PER_VERTEX, 0, TS_SLOT_POINT_SIZE},
    {"ClipDistance", "float", TS_HAS_CLIP_DISTANCES, PER_VERTEX | FRAGMENT_IN, NO_SIZE,
     TS_SLOT_CLIP_DISTANCE},
    {"ClipVertex", "vec4", TS_HAS_FIXED_PIPELINE, PER_VERTEX, 0, TS_SLOT_CLIP_VERTEX},
    {"FrontColor", "vec4", TS_HAS_FIXED_PIPELINE, PER_VERTEX, 0, TS_SLOT_COLOR},
    {"BackColor", "vec4", TS_HAS_FIXED_PIPELINE, PER_VERTEX, 0, TS_SLOT_BACK_COLOR},
    {"FrontSecondaryColor", "vec4", TS_HAS_FIXED_PIPELINE, PER_VERTEX, 0, TS_SLOT_SECONDARY_COLOR},
    {"BackSecondaryColor", "vec4", TS_HAS_FIXED_PIPELINE, PER_VERTEX, 0,
     TS_SLOT_BACK_SECONDARY_COLOR},
    {"TexCoord", "vec4", TS_HAS_FIXED_PIPELINE, PER_VERTEX | FRAGMENT_IN, NO_SIZE,
     TS_SLOT_TEXCOORD},
    {"FogFragCoord", "float", TS_HAS_FIXED_PIPELINE, PER_VERTEX | FRAGMENT_IN, 0,
     TS_SLOT_FOG_COORD},

    {"Vertex", "vec4", TS_HAS_FIXED_PIPELINE, VERTEX_IN, 0, TS_SLOT_IN_VERTEX},
    {"Normal", "vec3", TS_HAS_FIXED_PIPELINE, VERTEX_IN, 0, TS_SLOT_IN_NORMAL},
    {"Color", "vec4", TS_HAS_FIXED_PIPELINE, VERTEX_IN, 0, TS_SLOT_IN_COLOR},
    {"SecondaryColor", "vec4", TS_HAS_FIXED_PIPELINE, VERTEX_IN, 0, TS_SLOT_IN_SECONDARY_COLOR},
    {"FogCoord", "float", TS_HAS_FIXED_PIPELINE, VERTEX_IN, 0, TS_SLOT_IN_FOG_COORD},
#define TEXCOORD(n)                                                      \
    {                                                                    \
        "MultiTexCoord" #n, "vec4", TS_HAS_FIXED_PIPELINE, VERTEX_IN, 0, \
            TS_SLOT_IN_TEXCOORD + 4 * (n)                                \
    }
    TEXCOORD(0),
    TEXCOORD(1),
    TEXCOORD(2),
    TEXCOORD(3),
    TEXCOORD(4),
    TEXCOORD(5),
    TEXCOORD(6),
    TEXCOORD(7),
    {"VertexID", "int", TS_HAS_INTEGERS, VERTEX_IN, 0, TS_SLOT_VERTEX_ID},
    {"InstanceID", "int", TS_HAS_INSTANCE_ID, VERTEX_IN, 0, TS_SLOT_INSTANCE_ID},
    {"InstanceIDARB", "int", TS_HAS_ARB_INSTANCE_ID, VERTEX_IN, 0, TS_SLOT_INSTANCE_ID},

    {"InstanceIDEXT", "int", TS_HAS_EXT_INSTANCE_ID, VERTEX_IN, 0, TS_SLOT_INSTANCE_ID},

    {"PrimitiveIDIn", "int", TS_HAS_GLSL_150, GEOMETRY_IN, 0, TS_SLOT_PRIMITIVE_ID},
    {"PrimitiveID", "int", TS_HAS_GLSL_150, GEOMETRY_OUT | FRAGMENT_IN, 0, TS_SLOT_PRIMITIVE_ID},
    {"Layer", "int", TS_HAS_GLSL_150, GEOMETRY_OUT, 0, TS_SLOT_LAYER},

    {"FragCoord", "vec4", TS_HAS_ALWAYS, FRAGMENT_IN, 0, TS_SLOT_FRAG_COORD},
    {"FrontFacing", "bool", TS_HAS_ALWAYS, FRAGMENT_IN, 0, TS_SLOT_FRONT_FACING},
    {"PointCoord", "vec2", TS_HAS_ALWAYS, FRAGMENT_IN, 0, TS_SLOT_POINT_COORD},
    {"Color", "vec4", TS_HAS_FIXED_PIPELINE, FRAGMENT_IN, 0, TS_SLOT_COLOR},
    {"SecondaryColor", "vec4", TS_HAS_FIXED_PIPELINE, FRAGMENT_IN, 0, TS_SLOT_SECONDARY_COLOR},
    {"FragColor", "vec4", TS_HAS_OLD_NAMES, FRAGMENT_OUT, 0, TS_SLOT_FRAG_COLOR},
    {"FragData", "vec4", TS_HAS_OLD_NAMES, FRAGMENT_OUT, TS_SHADER_MAX_DRAW_BUFFERS,
     TS_SLOT_FRAG_DATA},
    {"FragDepth", "float", TS_HAS_NOT_ES_100, FRAGMENT_OUT, 0, TS_SLOT_FRAG_DEPTH},
    {"FragDepthEXT", "float", TS_HAS_EXT_FRAG_DEPTH, FRAGMENT_OUT, 0, TS_SLOT_FRAG_DEPTH},
};

/* Names lack their "gl_". */
static const struct {
    char name[33];
    uint8_t needs;
    int16_t value;
} constants[] = {
    {"MaxVertexAttribs", TS_HAS_ALWAYS, TS_SHADER_MAX_ATTRIBUTES},
    {"MaxVertexTextureImageUnits", TS_HAS_ALWAYS, TS_SHADER_MAX_SAMPLERS},
    {"MaxTextureImageUnits", TS_HAS_ALWAYS, TS_SHADER_MAX_SAMPLERS},
    {"MaxCombinedTextureImageUnits", TS_HAS_ALWAYS, TS_SHADER_MAX_TEXTURE_UNITS},
    {"MaxDrawBuffers", TS_HAS_ALWAYS, TS_SHADER_MAX_DRAW_BUFFERS},
    {"MaxVertexUniformComponents", TS_HAS_DESKTOP, TS_SHADER_MAX_UNIFORM_WORDS},
    {"MaxFragmentUniformComponents", TS_HAS_DESKTOP, TS_SHADER_MAX_UNIFORM_WORDS},
    {"MaxVaryingFloats", TS_HAS_DESKTOP, TS_SHADER_MAX_VARYING_WORDS},
    {"MaxLights", TS_HAS_FIXED_PIPELINE, TS_SHADER_MAX_LIGHTS},
    {"MaxClipPlanes", TS_HAS_FIXED_PIPELINE, TS_SHADER_MAX_CLIP_PLANES},
    {"MaxTextureUnits", TS_HAS_FIXED_PIPELINE, TS_SHADER_MAX_TEXCOORDS},
    {"MaxTextureCoords", TS_HAS_FIXED_PIPELINE, TS_SHADER_MAX_TEXCOORDS},
    {"MaxClipDistances", TS_HAS_CLIP_DISTANCES, TS_SHADER_MAX_CLIP_PLANES},
    {"MaxVaryingComponents", TS_HAS_GLSL_130, TS_SHADER_MAX_VARYING_WORDS},
    {"MinProgramTexelOffset", TS_HAS_NEW_FUNCTIONS, TS_SHADER_MIN_TEXEL_OFFSET},
    {"MaxProgramTexelOffset", TS_HAS_NEW_FUNCTIONS, TS_SHADER_MAX_TEXEL_OFFSET},
    {"MaxVertexOutputComponents", TS_HAS_GLSL_150, TS_SHADER_MAX_VARYING_WORDS},
    {"MaxGeometryInputComponents", TS_HAS_GLSL_150, TS_SHADER_MAX_VARYING_WORDS},
    {"MaxGeometryOutputComponents", TS_HAS_GLSL_150, TS_SHADER_MAX_VARYING_WORDS},
    {"MaxFragmentInputComponents", TS_HAS_GLSL_150, TS_SHADER_MAX_VARYING_WORDS},
    {"MaxGeometryVaryingComponents", TS_HAS_GLSL_150, TS_SHADER_MAX_VARYING_WORDS},
    {"MaxGeometryTextureImageUnits", TS_HAS_GLSL_150, TS_SHADER_MAX_SAMPLERS},
    {"MaxGeometryOutputVertices", TS_HAS_GLSL_150, TS_SHADER_MAX_EMITTED_VERTICES},
    {"MaxGeometryTotalOutputComponents", TS_HAS_GLSL_150, TS_SHADER_MAX_EMITTED_WORDS},
    {"MaxGeometryUniformComponents", TS_HAS_GLSL_150, TS_SHADER_MAX_UNIFORM_WORDS},
    {"MaxVertexUniformVectors", TS_HAS_ES, TS_SHADER_MAX_UNIFORM_WORDS / 4},
    {"MaxFragmentUniformVectors", TS_HAS_ES, TS_SHADER_MAX_UNIFORM_WORDS / 4},
    {"MaxVaryingVectors", TS_HAS_ES, TS_SHADER_MAX_VARYING_WORDS / 4},
    {"MaxVertexOutputVectors", TS_HAS_ES_300, TS_SHADER_MAX_VARYING_WORDS / 4},
    {"MaxFragmentInputVectors", TS_HAS_ES_300, TS_SHADER_MAX_VARYING_WORDS / 4},
};

/* Each is a name and its members. */
static const char *const structures[] = {
    "gl_DepthRangeParameters { float near, far, diff; }",
    "gl_PointParameters { float size, sizeMin, sizeMax, fadeThresholdSize,"
    " distanceConstantAttenuation, distanceLinearAttenuation, distanceQuadraticAttenuation; }",
    "gl_MaterialParameters { vec4 emission, ambient, diffuse, specular; float shininess; }",
    "gl_LightSourceParameters { vec4 ambient, diffuse, specular, position, halfVector;"
    " vec3 spotDirection; float spotExponent, spotCutoff, spotCosCutoff, constantAttenuation,"
    " linearAttenuation, quadraticAttenuation; }",
    "gl_LightModelParameters { vec4 ambient; }",
    "gl_LightModelProducts { vec4 sceneColor; }",
    "gl_LightProducts { vec4 ambient, diffuse, specular; }",
    "gl_FogParameters { vec4 color; float density, start, end, scale; }",
};

#define STATE(name, type, length, group, member)                    \
    {                                                               \
        name, type, length, TS_STATE_##group, TS_STATE_WORD(member) \
    }
#define MATRIX(name, length, group, member)                            \
    STATE(name, "mat4", length, group + 0, member[0]),                 \
        STATE(name "Inverse", "mat4", length, group + 1, member[1]),   \
        STATE(name "Transpose", "mat4", length, group + 2, member[2]), \
        STATE(name "InverseTranspose", "mat4", length, group + 3, member[3])
#define PLANES(letter, i)                                                             \
    STATE("EyePlane" letter, "vec4", TS_SHADER_MAX_TEXCOORDS, TEXGEN, eye_planes[i]), \
        STATE("ObjectPlane" letter, "vec4", TS_SHADER_MAX_TEXCOORDS, TEXGEN, object_planes[i])

/* All but the first need the fixed pipeline. */
static const struct uniform_row {
    const char *name, *type;
    uint8_t length, group;
    uint16_t word;
} uniforms[] = {
    STATE("DepthRange", "gl_DepthRangeParameters", 0, DEPTH_RANGE, depth_range),
    MATRIX("ModelViewMatrix", 0, MODELVIEW, modelview),
    MATRIX("ProjectionMatrix", 0, PROJECTION, projection),
    MATRIX("ModelViewProjectionMatrix", 0, MODELVIEW_PROJECTION, modelview_projection),
    MATRIX("TextureMatrix", TS_SHADER_MAX_TEXCOORDS, TEXTURE_MATRICES, texture_matrices),
    STATE("NormalMatrix", "mat3", 0, NORMAL, normal_matrix),
    STATE("NormalScale", "float", 0, NORMAL, normal_scale),
    STATE("ClipPlane", "vec4", TS_SHADER_MAX_CLIP_PLANES, CLIP_PLANES, clip_planes),
    STATE("Point", "gl_PointParameters", 0, POINT, point),
    STATE("FrontMaterial", "gl_MaterialParameters", 0, MATERIALS, materials[0]),
    STATE("BackMaterial", "gl_MaterialParameters", 0, MATERIALS, materials[1]),
    STATE("LightSource", "gl_LightSourceParameters", TS_SHADER_MAX_LIGHTS, LIGHTS, lights),
    STATE("LightModel", "gl_LightModelParameters", 0, LIGHTS, model_ambient),
    STATE("FrontLightModelProduct", "gl_LightModelProducts", 0, LIGHT_PRODUCTS, scene_colors[0]),
    STATE("BackLightModelProduct", "gl_LightModelProducts", 0, LIGHT_PRODUCTS, scene_colors[1]),
    STATE("FrontLightProduct", "gl_LightProducts", TS_SHADER_MAX_LIGHTS, LIGHT_PRODUCTS,
          light_products[0]),
    STATE("BackLightProduct", "gl_LightProducts", TS_SHADER_MAX_LIGHTS, LIGHT_PRODUCTS,
          light_products[1]),
    STATE("TextureEnvColor", "vec4", TS_SHADER_MAX_TEXCOORDS, ENVIRONMENT_COLORS,
          environment_colors),
    PLANES("S", 0),
    PLANES("T", 1),
    PLANES("R", 2),
    PLANES("Q", 3),
    STATE("Fog", "gl_FogParameters", 0, FOG, fog),
};

/* Types */

static const struct ts_type *read_type(struct ts_parser *p, const char *text, int length)
{
    struct ts_lexer lexer = ts_open_text(&p->atoms, text);
    ts_tokens tokens = {0};
    do
        TS_PUSH(p->c, tokens, ts_lex(&lexer));
    while (tokens.at[tokens.count - 1].kind != TS_TOKEN_END);
    ts_find_keywords(p, &tokens);

    struct ts_parser *own = TS_NEW(p->c, struct ts_parser, 1);
    *own = *p;
    own->first = own->next = tokens.at;
    own->in_builtin = true;
    own->depth = 0;
    const struct ts_type *type = ts_parse_type(own);
    p->atoms = own->atoms;
    return length ? ts_array_type(p->c, type, length == NO_SIZE ? 0 : length) : type;
}

static bool declare_structure(struct ts_parser *p, const struct ts_atom *name)
{
    for (int i = 0; i < (ts_has(p, TS_HAS_FIXED_PIPELINE) ? TS_COUNT(structures) : 1); i++) {
        if (ts_starts_with(structures[i], name->text) && structures[i][name->length] == ' ') {
            read_type(p, ts_temporary_text(p->c, "struct %s", structures[i]), 0);
            return true;
        }
    }
    return false;
}

/* Inputs and outputs */

static struct ts_field describe_port(struct ts_parser *p, const struct port_row *row)
{
    bool color = row->slot >= TS_SLOT_COLOR && row->slot < TS_SLOT_TEXCOORD;
    _Static_assert(TS_SHADER_MAX_TEXCOORDS == TS_SHADER_MAX_CLIP_PLANES, "one limit serves both");
    return (struct ts_field){
        .type = read_type(p, row->type, row->length),
        .traits = {.slot = row->slot,
                   .most_length = row->length == NO_SIZE ? TS_SHADER_MAX_TEXCOORDS : 0,
                   .interpolation = color                 ? TS_INTERPOLATE_BY_SHADE_MODEL
                                    : row->type[0] == 'i' ? TS_INTERPOLATE_FLAT
                                                          : TS_INTERPOLATE_SMOOTH}};
}

static bool is_vertex_member(const struct ts_parser *p, const struct port_row *row)
{
    return (row->roles & PER_VERTEX) == PER_VERTEX && ts_has(p, row->needs);
}

bool ts_find_vertex_member(struct ts_parser *p, struct ts_field *field)
{
    struct ts_atom *name = field->name;
    for (int i = 0; ts_starts_with(name->text, "gl_") && i < TS_COUNT(ports); i++) {
        if (is_vertex_member(p, &ports[i]) && strcmp(name->text + 3, ports[i].name) == 0) {
            *field = describe_port(p, &ports[i]);
            field->name = name;
            return true;
        }
    }
    return false;
}

static struct ts_variable *declare(struct ts_parser *p, const struct ts_token *name,
                                   const struct ts_type *type, enum ts_storage storage)
{
    struct ts_token *at = TS_NEW(p->c, struct ts_token, 1);
    *at = *name;
    struct ts_variable *variable = ts_new_variable(p, at, type, storage);
    variable->builtin = true;
    return ts_declare_builtin(p, name->atom)->variable = variable;
}

static void declare_gl_in(struct ts_parser *p, const struct ts_token *name)
{
    struct ts_type *block = TS_NEW(p->c, struct ts_type, 1);
    *block = (struct ts_type){.base = TS_TYPE_STRUCT,
                              .is_block = true,
                              .fields = TS_NEW(p->c, struct ts_field, TS_COUNT(ports)),
                              .name = ts_intern(&p->atoms, "gl_PerVertex")};
    for (int i = 0; i < TS_COUNT(ports); i++) {
        if (is_vertex_member(p, &ports[i])) {
            struct ts_field *field = &block->fields[block->length++];
            *field = describe_port(p, &ports[i]);
            field->name = ts_intern(&p->atoms, ts_temporary_text(p->c, "gl_%s", ports[i].name));
        }
    }
    ts_enter_members(p, name, block);
    ts_lay_out_struct(block);
    struct ts_variable *variable = declare(p, name, ts_array_type(p->c, block, 0), TS_STORAGE_IN);
    variable->has_instance_name = true;
    ts_size_geometry_input(p, variable);
}

static bool declare_port(struct ts_parser *p, const struct ts_token *name)
{
    const char *text = name->atom->text;
    for (const struct port_row *row = ports; row < ports + TS_COUNT(ports); row++) {
        unsigned roles = row->roles >> p->unit->type;
        if (!(roles & (VERTEX_IN | VERTEX_OUT)) || strcmp(text + 3, row->name) != 0)
            continue;
        ts_require(p, name, row->needs, text);
        if (p->unit->vertex_outputs && is_vertex_member(p, row))
            ts_fail(p, name, "this shader's gl_PerVertex has no `%s`", text);
        struct ts_field port = describe_port(p, row);
        declare(p, name, port.type, roles & VERTEX_IN ? TS_STORAGE_IN : TS_STORAGE_OUT)->traits =
            port.traits;
        return true;
    }
    if (p->unit->type != TS_GEOMETRY_SHADER || strcmp(text, "gl_in") != 0)
        return false;
    declare_gl_in(p, name);
    return true;
}

/* Constants and uniforms */

static bool declare_constant(struct ts_parser *p, const struct ts_token *name)
{
    for (int i = 0; i < TS_COUNT(constants); i++) {
        if (strcmp(name->atom->text + 3, constants[i].name) == 0) {
            ts_require(p, name, constants[i].needs, name->atom->text);
            declare(p, name, ts_scalar_type(TS_TYPE_INT), TS_STORAGE_CONST)->value =
                ts_make_literal(p, name, TS_TYPE_INT, (uint32_t)constants[i].value)->words;
            return true;
        }
    }
    return false;
}

static bool declare_uniform(struct ts_parser *p, const struct ts_token *name)
{
    for (const struct uniform_row *row = uniforms; row < uniforms + TS_COUNT(uniforms); row++) {
        if (strcmp(name->atom->text + 3, row->name) != 0)
            continue;
        ts_require(p, name, row == uniforms ? TS_HAS_ALWAYS : TS_HAS_FIXED_PIPELINE,
                   name->atom->text);
        struct ts_variable *variable =
            declare(p, name, read_type(p, row->type, row->length), TS_STORAGE_UNIFORM);
        variable->state_group = row->group;
        variable->address = ts_address(TS_UNIFORMS_STATE, row->word);
        return true;
    }
    return false;
}

void ts_find_builtin_variable(struct ts_parser *p, const struct ts_token *name)
{
    if (!declare_port(p, name) && !declare_uniform(p, name) && !declare_constant(p, name))
        declare_structure(p, name->atom);
}

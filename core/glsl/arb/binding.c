/* The bindings of the ARB languages: attributes, results and parameters (ARB_vertex_program,
 * section 2.14.3, and ARB_fragment_program, section 3.11.3). */
#include "core/glsl/arb/assembler.h"
#include "core/glsl/state.h"

static int read_member(struct ts_assembler *a, const char *words)
{
    ts_arb_expect(a, ".");
    return ts_arb_choose(a, words);
}

static int read_face(struct ts_assembler *a)
{
    return ts_arb_accept_member(a, "front back") == 1;
}

static int read_color_kind(struct ts_assembler *a)
{
    return ts_arb_accept_member(a, "primary secondary") == 1;
}

/* Attributes and results */

/* The components from `count` on are those of (0, 0, 0, 1). */
static void load_input(struct ts_assembler *a, struct ts_arb_register *to, int slot, int count)
{
    to->kind = TS_ARB_ATTRIBUTE;
    for (int i = 0; i < 4; i++)
        to->values[i] = i < count ? ts_ir_input(a->ir, slot + i, 0) : ts_ir_float(a->ir, i == 3);
}

/* `number` is that of the generic attribute that it may share its place with. */
static void load_conventional(struct ts_assembler *a, struct ts_arb_register *to, int number,
                              int vertex_slot, int fragment_slot, int count)
{
    a->conventional_attributes |= 1U << number;
    load_input(a, to, a->vertex ? vertex_slot : fragment_slot, count);
}

void ts_arb_read_attribute(struct ts_assembler *a, struct ts_arb_register *to)
{
    enum { POSITION, COLOR, FOG_COORD, TEXCOORD, NORMAL, GENERIC };
    int n, which = read_member(a, a->vertex ? "position color fogcoord texcoord normal attrib"
                                            : "position color fogcoord texcoord");
    if (which == POSITION) {
        load_conventional(a, to, 0, TS_SLOT_IN_VERTEX, TS_SLOT_FRAG_COORD, 4);
    } else if (which == COLOR) {
        n = read_color_kind(a);
        load_conventional(a, to, 3 + n, TS_SLOT_IN_COLOR + 4 * n, TS_SLOT_COLOR + 4 * n, 4);
    } else if (which == FOG_COORD) {
        load_conventional(a, to, 5, TS_SLOT_IN_FOG_COORD, TS_SLOT_FOG_COORD, 1);
    } else if (which == TEXCOORD) {
        n = ts_arb_optional_subscript(a, TS_SHADER_MAX_TEXCOORDS);
        load_conventional(a, to, 8 + n, TS_SLOT_IN_TEXCOORD + 4 * n, TS_SLOT_TEXCOORD + 4 * n, 4);
    } else if (which == NORMAL) {
        load_conventional(a, to, 2, TS_SLOT_IN_NORMAL, 0, 3);
    } else {
        n = ts_arb_subscript(a, TS_SHADER_MAX_ATTRIBUTES);
        a->generic_attributes |= 1U << n;
        load_input(a, to, TS_SLOT_IN_GENERIC + 4 * n, 4);
    }
    if (a->conventional_attributes & a->generic_attributes)
        ts_arb_fail(a, "the program reads both a generic attribute and the one that it aliases");
}

static void read_vertex_result(struct ts_assembler *a, struct ts_arb_register *to)
{
    enum { POSITION, COLOR, TEXCOORD, FOG_COORD, POINT_SIZE };
    int which = read_member(a, "position color texcoord fogcoord pointsize");
    if (which == POSITION && a->program->position_invariant)
        ts_arb_fail(a, "with ARB_position_invariant, the position cannot be written");
    if (which == COLOR) {
        to->slot = read_face(a) ? TS_SLOT_BACK_COLOR : TS_SLOT_COLOR;
        to->slot += 4 * read_color_kind(a);
    } else if (which == TEXCOORD) {
        to->slot = TS_SLOT_TEXCOORD + 4 * ts_arb_optional_subscript(a, TS_SHADER_MAX_TEXCOORDS);
    } else if (which != POSITION) {
        to->slot = which == FOG_COORD ? TS_SLOT_FOG_COORD : TS_SLOT_POINT_SIZE;
        to->count = 1;
    }
}

void ts_arb_read_result(struct ts_assembler *a, struct ts_arb_register *to)
{
    *to = (struct ts_arb_register){.kind = TS_ARB_OUTPUT, .slot = TS_SLOT_POSITION, .count = 4};
    if (a->vertex) {
        read_vertex_result(a, to);
    } else if (read_member(a, "color depth") == 1) {
        to->slot = TS_SLOT_FRAG_DEPTH;
        to->first = 2;
        to->count = 1;
    } else if (a->has_draw_buffers) {
        to->slot = TS_SLOT_FRAG_DATA + 4 * ts_arb_optional_subscript(a, TS_SHADER_MAX_DRAW_BUFFERS);
    } else {
        to->slot = TS_SLOT_FRAG_COLOR;
    }
}

/* State */

static uint32_t constant(struct ts_assembler *a, float number)
{
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    return ts_ir_table(a->ir, &bits, 1);
}

/* The components from `count` on are those of (0, 0, 0, 1). */
static struct ts_arb_parameter state(struct ts_assembler *a, int group, int word, int count)
{
    struct ts_arb_parameter parameter;
    a->program->state_read |= UINT64_C(1) << group;
    for (int i = 0; i < 4; i++)
        parameter.addresses[i] =
            i < count ? ts_address(TS_UNIFORMS_STATE, word + i) : constant(a, i == 3);
    return parameter;
}

void ts_arb_load_state(struct ts_assembler *a, int group, int word, ts_value values[4])
{
    struct ts_arb_parameter parameter = state(a, group, word, 4);
    for (int i = 0; i < 4; i++)
        values[i] = ts_ir_uniform(a->ir, parameter.addresses[i]);
}

/* The word where an element begins, in an array that is a member of the state. */
#define ELEMENT_WORD(array, index) \
    (TS_STATE_WORD(array[0]) + (index) * (TS_STATE_WORD(array[1]) - TS_STATE_WORD(array[0])))

static struct ts_arb_parameter read_light(struct ts_assembler *a)
{
    enum { HALF = 4, SPOT, ATTENUATION };
    int from_first =
        ELEMENT_WORD(lights, ts_arb_subscript(a, TS_SHADER_MAX_LIGHTS)) - TS_STATE_WORD(lights);
    int which = read_member(a, "ambient diffuse specular position half spot attenuation");
    if (which <= HALF)
        return state(a, TS_STATE_LIGHTS, from_first + TS_STATE_WORD(lights) + 4 * which,
                     which == HALF ? 3 : 4);
    if (which == SPOT)
        read_member(a, "direction");
    int first = which == SPOT ? TS_STATE_WORD(lights[0].spot_direction)
                              : TS_STATE_WORD(lights[0].attenuation);
    int last = which == SPOT ? TS_STATE_WORD(lights[0].spot_cos_cutoff)
                             : TS_STATE_WORD(lights[0].spot_exponent);
    struct ts_arb_parameter parameter = state(a, TS_STATE_LIGHTS, from_first + first, 4);
    parameter.addresses[3] = ts_address(TS_UNIFORMS_STATE, from_first + last);
    return parameter;
}

/* In the order of `kinds` below. Those from TEXGEN on depend on the language. */
enum state_kind {
    MATRIX,
    MATERIAL,
    LIGHT,
    LIGHT_MODEL,
    LIGHT_PRODUCT,
    FOG,
    TEXGEN,
    CLIP,
    POINT,
    TEXENV = TEXGEN,
    DEPTH
};

static struct ts_arb_parameter read_common_state(struct ts_assembler *a, enum state_kind kind)
{
    int n, face;
    switch (kind) {
    case MATERIAL:
        face = read_face(a);
        n = read_member(a, "emission ambient diffuse specular shininess");
        return state(a, TS_STATE_MATERIALS, ELEMENT_WORD(materials, face) + 4 * n, n == 4 ? 1 : 4);
    case LIGHT:
        return read_light(a);
    case LIGHT_MODEL:
        if (ts_arb_accept_member(a, "ambient") == 0)
            return state(a, TS_STATE_LIGHTS, TS_STATE_WORD(model_ambient), 4);
        face = read_face(a);
        read_member(a, "scenecolor");
        return state(a, TS_STATE_LIGHT_PRODUCTS, ELEMENT_WORD(scene_colors, face), 4);
    case LIGHT_PRODUCT:
        n = ts_arb_subscript(a, TS_SHADER_MAX_LIGHTS);
        n = ELEMENT_WORD(light_products[0], read_face(a) * TS_SHADER_MAX_LIGHTS + n);
        return state(a, TS_STATE_LIGHT_PRODUCTS, n + 4 * read_member(a, "ambient diffuse specular"),
                     4);
    default:
        return state(a, TS_STATE_FOG, TS_STATE_WORD(fog) + 4 * read_member(a, "color params"), 4);
    }
}

static struct ts_arb_parameter read_vertex_state(struct ts_assembler *a, enum state_kind kind)
{
    if (kind == POINT) {
        int which = read_member(a, "size attenuation");
        return state(a, TS_STATE_POINT, TS_STATE_WORD(point) + 4 * which, 4 - which);
    }
    if (kind == CLIP) {
        int plane = ts_arb_subscript(a, TS_SHADER_MAX_CLIP_PLANES);
        read_member(a, "plane");
        return state(a, TS_STATE_CLIP_PLANES, ELEMENT_WORD(clip_planes, plane), 4);
    }
    int unit = ts_arb_optional_subscript(a, TS_SHADER_MAX_TEXCOORDS);
    int word =
        read_member(a, "eye object") ? TS_STATE_WORD(object_planes) : TS_STATE_WORD(eye_planes);
    word += 4 * (read_member(a, "s t r q") * TS_SHADER_MAX_TEXCOORDS + unit);
    return state(a, TS_STATE_TEXGEN, word, 4);
}

static struct ts_arb_parameter read_fragment_state(struct ts_assembler *a, enum state_kind kind)
{
    if (kind == DEPTH) {
        read_member(a, "range");
        return state(a, TS_STATE_DEPTH_RANGE, TS_STATE_WORD(depth_range), 3);
    }
    int unit = ts_arb_optional_subscript(a, TS_SHADER_MAX_TEXCOORDS);
    read_member(a, "color");
    return state(a, TS_STATE_ENVIRONMENT_COLORS, ELEMENT_WORD(environment_colors, unit), 4);
}

/* Parameters */

static void add(struct ts_assembler *a, ts_arb_parameters *list, struct ts_arb_parameter parameter)
{
    if (list->count == TS_ARB_MAX_PARAMETERS)
        ts_arb_fail(a, "there are more than %d parameters", TS_ARB_MAX_PARAMETERS);
    TS_PUSH(a->c, *list, parameter);
}

/* range: "[" integer (".." integer)? "]" */
static void read_range(struct ts_assembler *a, int limit, bool many, int *first, int *last)
{
    ts_arb_expect(a, "[");
    *first = *last = ts_arb_integer(a, limit);
    if (many && ts_arb_accept(a, ".."))
        *last = ts_arb_integer(a, limit);
    if (*last < *first)
        ts_arb_fail(a, "this range runs backwards");
    ts_arb_expect(a, "]");
}

static void read_matrix(struct ts_assembler *a, ts_arb_parameters *list, bool many)
{
    static const struct {
        uint16_t word, count;
    } kinds[] = {{TS_STATE_WORD(modelview), 1},
                 {TS_STATE_WORD(projection), 1},
                 {TS_STATE_WORD(modelview_projection), 1},
                 {TS_STATE_WORD(texture_matrices), TS_SHADER_MAX_TEXCOORDS},
                 {TS_STATE_WORD(program_matrices), TS_PROGRAM_MATRICES}};
    enum { MODELVIEW, PROJECTION, MVP, TEXTURE, PROGRAM };
    int kind = read_member(a, "modelview projection mvp texture program"),
        count = kinds[kind].count;
    int index = kind == PROGRAM                        ? ts_arb_subscript(a, count)
                : kind == MODELVIEW || kind == TEXTURE ? ts_arb_optional_subscript(a, count)
                                                       : 0;
    /* The rows of a matrix are the columns of its transpose. */
    int form = (ts_arb_accept_member(a, "inverse transpose invtrans") + 1) ^ TS_FORM_TRANSPOSE;
    int first = 0, last = 3;
    if (ts_arb_accept_member(a, "row") == 0)
        read_range(a, 4, many, &first, &last);
    else if (!many)
        ts_arb_fail(a, "only one row of a matrix can stand here");
    for (int row = first; row <= last; row++)
        add(a, list,
            state(a, kind * TS_MATRIX_FORMS + form,
                  kinds[kind].word + 16 * (form * count + index) + 4 * row, 4));
}

static void read_state(struct ts_assembler *a, ts_arb_parameters *list, bool many)
{
#define COMMON_KINDS "matrix material light lightmodel lightprod fog "
    const char *kinds = a->vertex ? COMMON_KINDS "texgen clip point" : COMMON_KINDS "texenv depth";
    enum state_kind kind = read_member(a, kinds);
    if (kind == MATRIX)
        read_matrix(a, list, many);
    else if (kind <= FOG)
        add(a, list, read_common_state(a, kind));
    else
        add(a, list, a->vertex ? read_vertex_state(a, kind) : read_fragment_state(a, kind));
}

static void read_program_parameters(struct ts_assembler *a, ts_arb_parameters *list, bool many)
{
    bool local = read_member(a, "env local");
    int first, last;
    read_range(a, local ? TS_ARB_MAX_LOCAL_PARAMETERS : TS_ARB_MAX_ENV_PARAMETERS, many, &first,
               &last);
    for (int i = first; i <= last; i++) {
        uint32_t at = ts_address(local ? TS_UNIFORMS_DEFAULT : TS_UNIFORMS_ENVIRONMENT, 4 * i);
        add(a, list, (struct ts_arb_parameter){{at, at + 1, at + 2, at + 3}});
    }
}

static uint32_t read_constant(struct ts_assembler *a)
{
    bool negative = !ts_arb_accept(a, "+") && ts_arb_accept(a, "-");
    if (a->token.kind != TS_ARB_INTEGER && a->token.kind != TS_ARB_FLOAT)
        ts_arb_fail(a, "expected an operand, but found `%s`", a->token.atom->text);
    float number = ts_read_float(a->token.atom->text, NULL);
    ts_arb_advance(a);
    return constant(a, negative ? -number : number);
}

/* parameters: "state" … | "program" … | constant | "{" constant ("," constant){0,3} "}" */
void ts_arb_read_parameters(struct ts_assembler *a, ts_arb_parameters *list, bool many)
{
    if (ts_arb_accept(a, "state")) {
        read_state(a, list, many);
    } else if (ts_arb_accept(a, "program")) {
        read_program_parameters(a, list, many);
    } else if (ts_arb_accept(a, "{")) {
        struct ts_arb_parameter vector;
        bool more = true;
        for (int i = 0; i < 4; i++) {
            vector.addresses[i] = more ? read_constant(a) : constant(a, i == 3);
            more = more && i < 3 && ts_arb_accept(a, ",");
        }
        ts_arb_expect(a, "}");
        add(a, list, vector);
    } else {
        uint32_t at = read_constant(a);
        add(a, list, (struct ts_arb_parameter){{at, at, at, at}});
    }
}

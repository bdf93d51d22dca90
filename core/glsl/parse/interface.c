/* Interface blocks, and the layouts that apply to a whole shader (GLSL 3.30, 4.3.7 and 4.3.8). */
#include "core/glsl/parse/parser.h"

#include <GL/glext.h>

/* Fragment shaders */

void ts_check_fragment_outputs(struct ts_compilation *c, struct ts_variable *const *globals,
                               int count)
{
    const struct ts_variable *first = NULL;
    for (int i = 0; i < count; i++) {
        const struct ts_variable *output = globals[i];
        if (output->storage != TS_STORAGE_OUT || !output->traits.written ||
            output->traits.slot == TS_SLOT_FRAG_DEPTH)
            continue;
        if (first && (first->builtin || output->builtin))
            ts_reject_at(c, output->at, "a shader cannot write both `%s` and `%s`",
                         first->name->text, output->name->text);
        first = output;
    }
}

/* Geometry shaders */

int ts_vertices_of(GLenum primitive)
{
    static const uint8_t counts[] = {[GL_POINTS] = 1,
                                     [GL_LINES] = 2,
                                     [GL_TRIANGLES] = 3,
                                     [GL_LINES_ADJACENCY] = 4,
                                     [GL_TRIANGLES_ADJACENCY] = 6};
    return counts[primitive];
}

void ts_size_geometry_input(struct ts_parser *p, struct ts_variable *variable)
{
    const struct ts_type *type = variable->type;
    const char *name = variable->name->text;
    if (type->base != TS_TYPE_ARRAY)
        ts_fail(p, variable->at, "`%s` must be an array, with an element for each vertex", name);
    if (!p->input_vertices)
        p->input_vertices = type->length;
    if (type->length && type->length != p->input_vertices)
        ts_fail(p, variable->at, "`%s` must have %d elements, one for each vertex", name,
                p->input_vertices);
    if (p->unit->input_primitive < 0)
        return;
    if (variable->traits.length_used > p->input_vertices)
        ts_fail(p, variable->at, "`%s` is indexed beyond the primitive's vertices", name);
    variable->type = ts_array_type(p->c, type->element, p->input_vertices);
}

static void set_input_primitive(struct ts_parser *p, const struct ts_qualifiers *q)
{
    struct ts_unit *unit = p->unit;
    if (q->primitive < 0 || q->max_vertices >= 0 || !ts_vertices_of(q->primitive))
        ts_fail(p, q->at, "this layout does not apply to inputs");
    if (p->input_vertices && p->input_vertices != ts_vertices_of(q->primitive))
        ts_fail(p, q->at, "the inputs have already been given %d vertices", p->input_vertices);
    if (unit->input_primitive >= 0)
        return;
    unit->input_primitive = q->primitive;
    p->input_vertices = ts_vertices_of(q->primitive);
    for (int i = 0; i < unit->globals.count; i++) {
        struct ts_variable *variable = unit->globals.at[i];
        if (variable->storage == TS_STORAGE_IN && variable->type->base == TS_TYPE_ARRAY)
            ts_size_geometry_input(p, variable);
    }
}

static void set_output_layout(struct ts_parser *p, const struct ts_qualifiers *q)
{
    struct ts_unit *unit = p->unit;
    if (q->primitive >= 0) {
        if (q->primitive != GL_POINTS && ts_vertices_of(q->primitive))
            ts_fail(p, q->at, "the output must be points, line_strip or triangle_strip");
        if (unit->output_primitive >= 0 && unit->output_primitive != q->primitive)
            ts_fail(p, q->at, "the output already has another primitive");
        unit->output_primitive = q->primitive;
    }
    if (q->max_vertices > TS_SHADER_MAX_EMITTED_VERTICES)
        ts_fail(p, q->at, "max_vertices can be at most %d", TS_SHADER_MAX_EMITTED_VERTICES);
    if (q->max_vertices >= 0) {
        if (unit->max_vertices >= 0 && unit->max_vertices != q->max_vertices)
            ts_fail(p, q->at, "max_vertices is already %d", unit->max_vertices);
        unit->max_vertices = q->max_vertices;
    }
}

/* Fails on any qualifier that neither a block nor a default can have. */
static void check_interface_qualifiers(struct ts_parser *p, const struct ts_qualifiers *q)
{
    bool uniform = q->storage == TS_TOKEN_UNIFORM;
    if (!ts_at_global_scope(p))
        ts_fail(p, q->at, "this must be outside functions");
    if ((!uniform && q->storage != TS_TOKEN_IN && q->storage != TS_TOKEN_OUT) || q->is_const ||
        q->traits.precision || q->traits.interpolation_given || q->traits.centroid ||
        q->traits.invariant)
        ts_fail(p, q->at, "only a layout, and `uniform`, `in` or `out`, can stand here");
    if (q->location >= 0 || q->index >= 0 || q->origin_upper_left || q->pixel_center_integer ||
        (uniform ? q->primitive >= 0 || q->max_vertices >= 0
                 : q->block_layout >= 0 || q->row_major >= 0))
        ts_fail(p, q->at, "this layout does not apply here");
}

void ts_apply_default_layout(struct ts_parser *p, const struct ts_qualifiers *q)
{
    check_interface_qualifiers(p, q);
    if (q->storage == TS_TOKEN_UNIFORM) {
        p->block_layout = q->block_layout >= 0 ? q->block_layout : p->block_layout;
        p->row_major = q->row_major >= 0 ? q->row_major : p->row_major;
    } else if (p->unit->type != TS_GEOMETRY_SHADER) {
        ts_fail(p, q->at, "only a geometry shader can have this layout");
    } else if (q->storage == TS_TOKEN_IN) {
        set_input_primitive(p, q);
    } else {
        set_output_layout(p, q);
    }
}

/* gl_PerVertex */

/* Gives a member what is built in about it. */
static void adopt_vertex_member(struct ts_parser *p, const struct ts_token *at,
                                struct ts_field *field)
{
    struct ts_field builtin = {.name = field->name};
    if (!ts_find_vertex_member(p, &builtin) ||
        !ts_same_type(ts_without_array(builtin.type), ts_without_array(field->type)) ||
        builtin.type->base != field->type->base || field->type->length > builtin.traits.most_length)
        ts_fail(p, at, "gl_PerVertex has no member `%s` of this type", field->name->text);
    field->traits.slot = builtin.traits.slot;
    field->traits.most_length = builtin.traits.most_length;
    if (!field->traits.interpolation_given)
        field->traits.interpolation = builtin.traits.interpolation;
}

const struct ts_variable *ts_named_vertex_output(const struct ts_unit *unit)
{
    for (int i = 0; i < unit->globals.count; i++) {
        const struct ts_variable *variable = unit->globals.at[i];
        if (variable->storage == TS_STORAGE_OUT && variable->builtin &&
            variable->traits.slot != TS_SLOT_LAYER && variable->traits.slot != TS_SLOT_PRIMITIVE_ID)
            return variable;
    }
    return NULL;
}

/* The outputs stay variables of their own, so that they link with those of other shaders. */
static void redeclare_vertex_outputs(struct ts_parser *p, const struct ts_token *at,
                                     const struct ts_type *block)
{
    const struct ts_variable *named = ts_named_vertex_output(p->unit);
    if (named)
        ts_fail(p, at, "gl_PerVertex must be declared before `%s` is named", named->name->text);
    for (const struct ts_field *field = block->fields; field < block->fields + block->length;
         field++) {
        struct ts_token *name = TS_NEW(p->c, struct ts_token, 1);
        *name = *at;
        name->atom = field->name;
        struct ts_variable *variable = ts_look_up_name(p, name)->variable;
        variable->type = field->type;
        variable->traits = field->traits;
        variable->in_vertex_block = true;
    }
    p->unit->vertex_outputs = block;
}

static void redeclare_per_vertex(struct ts_parser *p, const struct ts_qualifiers *q,
                                 const struct ts_token *instance, const struct ts_type *type)
{
    const struct ts_type *block = ts_without_array(type);
    bool input = q->storage == TS_TOKEN_IN;
    if (q->storage == TS_TOKEN_UNIFORM || p->unit->type == TS_FRAGMENT_SHADER ||
        (input ? !instance || !ts_spells(instance->atom, "gl_in") : instance != NULL))
        ts_fail(p, q->at, "gl_PerVertex is either `out` with no instance, or `in` as gl_in[]");
    for (int i = 0; i < block->length; i++)
        adopt_vertex_member(p, q->at, &block->fields[i]);
    if (!input) {
        redeclare_vertex_outputs(p, q->at, block);
        return;
    }

    if (instance->atom->symbol)
        ts_fail(p, instance, "gl_in must be declared once, before it is used");
    struct ts_variable *variable = ts_new_variable(p, instance, type, TS_STORAGE_IN);
    variable->builtin = variable->redeclared = variable->has_instance_name = true;
    ts_declare_builtin(p, instance->atom)->variable = variable;
    ts_size_geometry_input(p, variable);
}

/* Blocks */

static enum ts_storage block_storage(struct ts_parser *p, const struct ts_qualifiers *q)
{
    check_interface_qualifiers(p, q);
    if (q->primitive >= 0 || q->max_vertices >= 0)
        ts_fail(p, q->at, "this layout does not apply to a block");
    if (q->storage == TS_TOKEN_UNIFORM) {
        ts_require(p, q->at, TS_HAS_UNIFORM_BLOCKS, "a uniform block");
        return TS_STORAGE_UNIFORM;
    }
    ts_require(p, q->at, TS_HAS_GLSL_150, "a block of inputs or outputs");
    bool input = q->storage == TS_TOKEN_IN;
    if (p->unit->type == (input ? TS_VERTEX_SHADER : TS_FRAGMENT_SHADER))
        ts_fail(p, q->at, "attributes and a fragment's outputs cannot be in a block");
    return input ? TS_STORAGE_IN : TS_STORAGE_OUT;
}

static void declare_members(struct ts_parser *p, struct ts_variable *variable)
{
    const struct ts_type *block = ts_without_array(variable->type);
    struct ts_token name = *variable->at;
    for (int i = 0; i < block->length; i++) {
        name.atom = block->fields[i].name;
        ts_check_new_name(p, &name);
        if (!variable->has_instance_name) {
            struct ts_symbol *symbol = ts_declare(p, &name);
            symbol->variable = variable;
            symbol->field = i;
        }
    }
}

/* block: qualifiers name members (name array-suffix)? ";" */
void ts_parse_block(struct ts_parser *p, const struct ts_qualifiers *q)
{
    enum ts_storage storage = block_storage(p, q);
    const struct ts_token *name = ts_expect_name(p), *instance = NULL;
    const struct ts_type *type = ts_parse_members(p, name->atom, q);
    if (p->next->kind != ';') {
        instance = ts_expect_name(p);
        ts_require(p, instance, TS_HAS_INSTANCE_NAMES, "an instance name");
        type = ts_parse_array_suffix(p, type);
    }
    ts_expect(p, ';');

    if (name->atom->block_uses >> storage & 1 || name->atom->symbol || name->atom->functions)
        ts_fail(p, name, "`%s` is already declared", name->atom->text);
    name->atom->block_uses |= 1 << storage;
    if (ts_spells(name->atom, "gl_PerVertex")) {
        redeclare_per_vertex(p, q, instance, type);
        return;
    }

    ts_check_new_name(p, name);
    struct ts_variable *variable = ts_new_variable(p, instance ? instance : name, type, storage);
    variable->has_instance_name = instance != NULL;
    variable->block_layout = q->block_layout >= 0 ? q->block_layout : p->block_layout;
    if (instance)
        ts_declare(p, instance)->variable = variable;
    declare_members(p, variable);
    if (storage == TS_STORAGE_IN && p->unit->type == TS_GEOMETRY_SHADER)
        ts_size_geometry_input(p, variable);
    else if (ts_is_unsized(type) && storage == TS_STORAGE_UNIFORM)
        ts_fail(p, name, "this array of blocks needs a size");
}

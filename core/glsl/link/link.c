#include "core/base/box.h"
#include "core/glsl/link/linker.h"

const char *ts_shader_name(enum ts_shader_type type)
{
    static const char names[][16] = {"vertex shader", "geometry shader", "fragment shader"};
    return names[type];
}

const char *ts_link_name(const struct ts_variable *variable)
{
    return (ts_is_block(variable) ? ts_without_array(variable->type)->name : variable->name)->text;
}

struct ts_variable *ts_written_builtin(const struct ts_module *module, int slot)
{
    for (int i = 0; i < module->globals.count; i++) {
        struct ts_variable *variable = module->globals.at[i];
        if (variable->builtin && variable->traits.slot == slot && variable->traits.written)
            return variable;
    }
    return NULL;
}

/* Checks on whole shaders */

static void parse_shaders(struct ts_linker *k)
{
    const struct ts_glsl_link_request *request = k->request;
    for (int i = 0; i < request->shader_count; i++) {
        struct ts_unit *unit = ts_parse(k->c, request->support, &request->shaders[i]);
        const struct ts_language *language = &unit->language;
        if (i > 0 && (language->es != k->es || (k->es && language->version != k->version)))
            ts_reject(k->c, "an ES shader links only with others of its own version");
        k->es = language->es;
        k->version = ts_max(k->version, language->version);
        k->modules[unit->type].type = unit->type;
        TS_PUSH(k->c, k->modules[unit->type].units, unit);
    }

    bool vertex = ts_is_present(&k->modules[TS_VERTEX_SHADER]);
    bool fragment = ts_is_present(&k->modules[TS_FRAGMENT_SHADER]);
    if (!request->support->version && (!vertex || !fragment))
        ts_reject(k->c, "a program needs both a vertex shader and a fragment shader");
    if (!request->shader_count && !request->support->compatibility)
        ts_reject(k->c, "the program has no shaders");
    if (!vertex && ts_is_present(&k->modules[TS_GEOMETRY_SHADER]))
        ts_reject(k->c, "a geometry shader needs a vertex shader");
}

static void check_vertex_outputs(struct ts_linker *k, const struct ts_module *module)
{
    if (module->type == TS_VERTEX_SHADER && !k->es && k->version < 140 &&
        !ts_written_builtin(module, TS_SLOT_POSITION))
        ts_reject(k->c, "the vertex shader does not write gl_Position");
    const struct ts_variable *distances = ts_written_builtin(module, TS_SLOT_CLIP_DISTANCE);
    if (distances && ts_written_builtin(module, TS_SLOT_CLIP_VERTEX))
        ts_reject(k->c, "the %s writes both gl_ClipVertex and gl_ClipDistance",
                  ts_shader_name(module->type));
    k->program->clip_distances = distances ? distances->type->length : 0;
}

static void check_emitted_size(struct ts_linker *k, const struct ts_shader_code *code)
{
    if (code->output_count * k->program->geometry.max_vertices > TS_SHADER_MAX_EMITTED_WORDS)
        ts_reject(k->c, "the geometry shader may emit more than %d components in all",
                  TS_SHADER_MAX_EMITTED_WORDS);
}

/* Code. It is made from the last shader back, so that each knows which of its outputs are read. */

static void want(bool *wanted, int first, int end)
{
    memset(wanted + first, true, end - first);
}

static void want_inputs(bool *wanted, const struct ts_shader_code *code, bool either_side)
{
    for (int i = 0; i < code->input_count; i++) {
        int slot = code->inputs[i].slot;
        wanted[slot] = true;
        if (either_side && slot >= TS_SLOT_COLOR && slot < TS_SLOT_BACK_COLOR)
            wanted[slot + TS_SLOT_BACK_COLOR - TS_SLOT_COLOR] = true;
    }
}

static void generate(struct ts_linker *k, bool *wanted)
{
    struct ts_glsl_program *program = k->program;
    struct ts_ir *irs[TS_SHADER_TYPES] = {0};
    for (int type = 0; type < TS_SHADER_TYPES; type++)
        if (ts_is_present(&k->modules[type]))
            irs[type] = ts_lower_module(k->c, &k->modules[type], !k->request->unoptimized,
                                        &k->uniform_words);

    want(wanted, TS_SLOT_POSITION, TS_SLOT_FOG_COORD);
    if (irs[TS_FRAGMENT_SHADER]) {
        program->code[TS_FRAGMENT_SHADER] = ts_generate_code(irs[TS_FRAGMENT_SHADER], NULL);
        want_inputs(wanted, program->code[TS_FRAGMENT_SHADER], true);
    } else {
        want(wanted, TS_SLOT_FOG_COORD, TS_SLOT_VARYING);
    }
    /* Feedback mode and the raster position see these, whatever the fragment shader reads. */
    want(wanted, TS_SLOT_COLOR, TS_SLOT_SECONDARY_COLOR);
    want(wanted, TS_SLOT_TEXCOORD, TS_SLOT_TEXCOORD + 4);

    if (irs[TS_GEOMETRY_SHADER]) {
        program->code[TS_GEOMETRY_SHADER] = ts_generate_code(irs[TS_GEOMETRY_SHADER], wanted);
        check_emitted_size(k, program->code[TS_GEOMETRY_SHADER]);
        memset(wanted, false, TS_SLOTS);
        want_inputs(wanted, program->code[TS_GEOMETRY_SHADER], false);
        /* The raster position comes straight from the vertex shader. */
        want(wanted, TS_SLOT_POSITION, TS_SLOT_POINT_SIZE);
        want(wanted, TS_SLOT_FOG_COORD, TS_SLOT_VARYING);
    }
    if (irs[TS_VERTEX_SHADER])
        program->code[TS_VERTEX_SHADER] = ts_generate_code(irs[TS_VERTEX_SHADER], wanted);
    if (irs[TS_VERTEX_SHADER] && !irs[TS_GEOMETRY_SHADER]) {
        memset(wanted, false, TS_SLOTS);
        want(wanted, TS_SLOT_POSITION, TS_SLOT_POINT_SIZE);
        program->position_code = ts_generate_code(irs[TS_VERTEX_SHADER], wanted);
    }
}

static void link_program(struct ts_compilation *c, void *argument)
{
    struct ts_linker *k = argument;
    k->c = c;
    k->program = ts_new_program(c);
    parse_shaders(k);

    struct ts_module *producer = NULL;
    for (struct ts_module *module = k->modules; module < k->modules + TS_SHADER_TYPES; module++)
        if (ts_is_present(module))
            ts_join_shaders(k, module);
    ts_join_uniforms(k);
    for (struct ts_module *module = k->modules; module < k->modules + TS_SHADER_TYPES; module++) {
        if (!ts_is_present(module))
            continue;
        ts_give_builtin_slots(k, module);
        if (module->type != TS_VERTEX_SHADER)
            ts_link_varyings(k, producer, module);
        if (module->type != TS_FRAGMENT_SHADER) {
            check_vertex_outputs(k, module);
            producer = module;
        }
    }
    ts_locate_attributes(k);
    ts_locate_fragment_outputs(k);

    bool *wanted = TS_NEW(c, bool, TS_SLOTS);
    ts_link_captured(k, producer, wanted);
    generate(k, wanted);
    ts_check_unwritten_varyings(k);
    ts_list_uniforms(k);
}

enum ts_outcome ts_glsl_link(const struct ts_glsl_link_request *request,
                             struct ts_glsl_program **program, struct ts_info_log *log)
{
    struct ts_linker k = {.request = request};
    enum ts_outcome outcome = ts_run_compilation(log, link_program, &k);
    if (outcome != TS_COMPILED && k.program)
        ts_release(&k.program->ref);
    *program = outcome == TS_COMPILED ? k.program : NULL;
    return outcome;
}

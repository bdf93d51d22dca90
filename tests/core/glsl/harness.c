#include "tests/core/glsl/harness.h"

#include "core/base/float_mode.h"
#include "core/base/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const struct ts_glsl_support everything = {330, 300, true, ~0U};
struct ts_info_log info_log;
struct ts_glsl_program *program;
union word inputs[MOST_VERTICES][TS_SLOTS][TS_SHADER_LANES], outputs[TS_SLOTS][TS_SHADER_LANES];
union word uniforms[TS_UNIFORM_SOURCES][UNIFORM_WORDS];
struct ts_builtin_uniforms builtin_uniforms;
struct ts_execution execution;
struct ts_lookup last_lookup;
int lookup_count;

const char *text_of(const char *format, ...)
{
    static char texts[8][4096];
    static int next;
    char *text = texts[next++ % COUNT_OF(texts)];
    va_list arguments;
    va_start(arguments, format);
    expect(vsnprintf(text, sizeof texts[0], format, arguments) < (int)sizeof texts[0], "too long");
    va_end(arguments);
    return text;
}

/* Compiling */

static struct ts_glsl_source source_of(const char *text, const char **string, int *length)
{
    static const char letters[] = "VGF";
    *string = text + 1;
    *length = (int)strlen(*string);
    return (struct ts_glsl_source){strchr(letters, *text) - letters, 1, string, length};
}

enum ts_outcome compile_text(const char *text)
{
    const char *string;
    int length;
    struct ts_glsl_source source = source_of(text, &string, &length);
    return ts_glsl_compile(&everything, &source, &info_log);
}

enum ts_outcome link_texts(struct ts_glsl_link_request request, const char *const *texts)
{
    enum { MOST_SHADERS = 8 };
    struct ts_glsl_source sources[MOST_SHADERS];
    const char *strings[MOST_SHADERS];
    int lengths[MOST_SHADERS], count = 0;
    for (; texts[count]; count++)
        sources[count] = source_of(texts[count], &strings[count], &lengths[count]);
    request.support = request.support ? request.support : &everything;
    request.shaders = sources;
    request.shader_count = count;

    if (program)
        ts_release(&program->ref);
    enum ts_outcome outcome = ts_glsl_link(&request, &program, &info_log);
    for (int i = 0; program && i < program->value_count && i < UNIFORM_WORDS; i++)
        uniforms[TS_UNIFORMS_DEFAULT][i].u = program->initial_values[i];
    return outcome;
}

void expect_verdict_at(struct place place, enum ts_outcome outcome, const char *error)
{
    if (error)
        expect_at(place, outcome == TS_REJECTED && strstr(info_log.text, error),
                  "expected an error with \"%s\", but the log is \"%s\"", error, info_log.text);
    else
        expect_at(place, outcome == TS_COMPILED, "%s", info_log.text);
}

const struct ts_glsl_resource *resource_named(const struct ts_glsl_resources *list,
                                              const char *name)
{
    int element;
    const struct ts_glsl_resource *resource = ts_glsl_find(list, name, &element);
    expect(resource, "there is no %s", name);
    return resource;
}

union word *uniform_named(const char *name)
{
    return &uniforms[TS_UNIFORMS_DEFAULT][resource_named(&program->uniforms, name)->offset];
}

int count_steps(const struct ts_shader_code *code, int operation)
{
    int count = 0;
    for (int i = 0; i < code->body_length; i++)
        count += code->body[i].operation == operation;
    return count;
}

/* Running */

static float argument_of(const struct ts_lookup *lookup, const union word *lanes, int lane)
{
    if (!lanes)
        return 0;
    return lookup->form.kind >= TS_LOOKUP_FETCH ? (float)lanes[lane].i : lanes[lane].f;
}

static void look_up(struct ts_execution *running, const struct ts_lookup *lookup)
{
    (void)running;
    last_lookup = *lookup;
    lookup_count++;
    /* A channel at a time, so that a result that overwrote an argument would show. */
    for (int channel = 0; channel < 4; channel++) {
        union word *result = lookup->results[channel];
        expect(!result == !(lookup->form.channels >> channel & 1), "channel %d", channel);
        for (int lane = 0; result && lane < lookup->lanes; lane++) {
            float sum = (float)(100 * lookup->unit + channel) +
                        5 * argument_of(lookup, lookup->reference, lane) +
                        7 * argument_of(lookup, lookup->level, lane);
            for (int i = 0; i < 3; i++)
                sum += (float)(i + 1) * argument_of(lookup, lookup->coordinates[i], lane) +
                       11 * argument_of(lookup, lookup->per_x[i], lane) +
                       13 * argument_of(lookup, lookup->per_y[i], lane);
            result[lane].f = sum;
        }
    }
}

void fetch_outputs(void)
{
    for (int i = 0; i < execution.code->output_count; i++) {
        const struct ts_port *port = &execution.code->outputs[i];
        memcpy(outputs[port->slot], ts_port_lanes(&execution, port), TS_REGISTER_BYTES);
    }
}

bool run_code(const struct ts_shader_code *code, int lanes)
{
    struct ts_uniform_words sources[TS_UNIFORM_SOURCES];
    for (int i = 0; i < TS_UNIFORM_SOURCES; i++)
        sources[i] = (struct ts_uniform_words){uniforms[i], UNIFORM_WORDS};
    sources[TS_UNIFORMS_STATE] =
        (struct ts_uniform_words){&builtin_uniforms, sizeof builtin_uniforms / 4};

    /* Exactly as much as it asks for, so that the sanitizer sees any step beyond. */
    uint32_t *scalars = calloc(code->scalar_count + 1, sizeof *scalars);
    execution.memory = aligned_alloc(TS_GROUP_BYTES, code->memory_size);
    execution.code = code;
    execution.uniforms = sources;
    execution.look_up = look_up;
    ts_settings_load();

    ts_float_mode mode = ts_enter_float_mode();
    ts_run_prologue(&execution, scalars);
    memset(execution.memory, random_int(0, 255), code->memory_size);
    ts_load_scalars(&execution, scalars);
    for (const struct ts_port *port = code->inputs; port < code->inputs + code->input_count; port++)
        memcpy(ts_port_lanes(&execution, port), inputs[port->vertex][port->slot],
               TS_REGISTER_BYTES);
    bool any_alive = ts_run_shader(&execution, lanes);
    ts_leave_float_mode(mode);

    fetch_outputs();
    execution.uniforms = NULL;
    free(execution.memory);
    free(scalars);
    return any_alive;
}

void shade(const char *text)
{
    expect_link("V#version 330\nout float x; void main() { x = 0.0; }",
                text_of("F#version 330\nin float x; out vec4 color;\n%s", text));
    for (int lane = 0; lane < TS_SHADER_LANES; lane++)
        inputs[0][TS_SLOT_VARYING][lane].f = (float)lane;
    run_code(program->code[TS_FRAGMENT_SHADER], TS_SHADER_LANES);
}

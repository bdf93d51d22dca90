/* The libFuzzer target for the GLSL and ARB compilers. An input is an ARB program, or else up to
 * four GLSL shaders with a form feed between them, each after a letter for its type. Whatever
 * compiles is also run, on memory of just the size that it asks for. */
#include "core/base/float_mode.h"
#include "core/base/settings.h"
#include "core/glsl/arb.h"
#include "core/glsl/glsl.h"
#include "core/shader/operations.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SHADERS = 4 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void look_up(struct ts_execution *execution, const struct ts_lookup *lookup)
{
    (void)execution;
    for (int i = 0; i < 4; i++)
        if (lookup->results[i])
            memset(lookup->results[i], 0x3F, 4 * (size_t)lookup->lanes);
}

static void ignore_lanes(struct ts_execution *execution, const uint64_t lanes[2])
{
    (void)execution;
    (void)lanes;
}

static void ignore_line(const char *line)
{
    (void)line;
}

/* An endless loop would run up to the executor's limit, and take the time of a thousand inputs. So
 * each loop goes round once. */
static struct ts_step *without_repeats(const struct ts_shader_code *code)
{
    struct ts_step *steps = calloc(code->body_length + 1, sizeof *steps);
    for (int i = 0; i < code->body_length; i++) {
        steps[i] = code->body[i];
        if (steps[i].operation == TS_OP_REPEAT)
            steps[i].immediate = i + 1;
    }
    return steps;
}

/* The input itself serves as every source of uniforms. */
static void run(const struct ts_shader_code *code, const uint8_t *bytes, size_t size)
{
    if (!code)
        return;
    struct ts_step *steps = without_repeats(code);
    struct ts_shader_code shortened = *code;
    shortened.body = steps;
    struct ts_uniform_words uniforms[TS_UNIFORM_SOURCES];
    for (int i = 0; i < TS_UNIFORM_SOURCES; i++)
        uniforms[i] = (struct ts_uniform_words){bytes, size / 4};
    struct ts_execution execution = {.code = &shortened,
                                     .memory = aligned_alloc(TS_GROUP_BYTES, code->memory_size),
                                     .uniforms = uniforms,
                                     .look_up = look_up,
                                     .emit_vertex = ignore_lanes,
                                     .end_primitive = ignore_lanes};
    uint32_t *scalars = calloc(code->scalar_count + 1, sizeof *scalars);
    ts_float_mode mode = ts_enter_float_mode();
    ts_dump_code(code, ignore_line);
    ts_run_prologue(&execution, scalars);
    memset(execution.memory, (int)size, code->memory_size);
    ts_load_scalars(&execution, scalars);
    ts_run_shader(&execution, 4);
    ts_leave_float_mode(mode);
    free(steps);
    free(scalars);
    free(execution.memory);
}

static void try_glsl(const uint8_t *bytes, size_t size)
{
    static const struct ts_glsl_support support = {330, 300, true, ~0U};
    static const char *const captured[] = {"v"};
    struct ts_glsl_source sources[MOST_SHADERS];
    const char *strings[MOST_SHADERS], *next = (const char *)bytes, *end = next + size;
    int lengths[MOST_SHADERS], count = 0;
    for (; count < MOST_SHADERS && next < end; count++) {
        enum ts_shader_type type = *next == 'V'   ? TS_VERTEX_SHADER
                                   : *next == 'G' ? TS_GEOMETRY_SHADER
                                                  : TS_FRAGMENT_SHADER;
        strings[count] = ++next;
        const char *stop = memchr(next, '\f', end - next);
        lengths[count] = (int)((stop ? stop : end) - next);
        sources[count] = (struct ts_glsl_source){type, 1, &strings[count], &lengths[count]};
        next = stop ? stop + 1 : end;
    }

    struct ts_glsl_link_request request = {&support,
                                           sources,
                                           count,
                                           .captured = captured,
                                           .captured_count = size % 8 == 1,
                                           .unoptimized = size % 8 == 2};
    struct ts_glsl_program *program;
    struct ts_info_log log;
    if (ts_glsl_link(&request, &program, &log) != TS_COMPILED)
        return;
    for (int type = 0; type < TS_SHADER_TYPES; type++)
        run(program->code[type], bytes, size);
    ts_release(&program->ref);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    ts_settings_load();
    if (size < 6 || bytes[0] != '!') {
        try_glsl(bytes, size);
        return 0;
    }
    struct ts_arb_program program;
    struct ts_info_log log;
    enum ts_shader_type type = bytes[5] == 'v' ? TS_VERTEX_SHADER : TS_FRAGMENT_SHADER;
    if (ts_arb_compile(type, (const char *)bytes, size, &program, &log) == TS_COMPILED) {
        run(program.code, bytes, size);
        ts_release(&program.code->ref);
    }
    return 0;
}

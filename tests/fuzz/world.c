#define GL_GLEXT_PROTOTYPES
#include "core/context/context.h"
#include "tests/fuzz/command.h"
#include "tests/support/canvas.h"
#include "tests/support/faults.h"

enum { MAX_FIRST_SIZE = 401, MAX_SIZE = 141, FAULT_CALLS = 8 };

static struct canvas *canvases[2];
static int current;
static struct ts_settings usual_settings;
/* For this many more calls, the allocation after `successes` of each one's fails. */
static struct {
    int calls, successes;
} fault;

static uint64_t digest;

void observe(const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        digest = (digest + ((const uint8_t *)bytes)[i] + 1) * 0x100000001B3U;
}

uint64_t take_digest(void)
{
    uint64_t taken = digest;
    digest = 0;
    return taken;
}

static void observe_pixels(const struct canvas *canvas)
{
    const struct ts_config *config = &canvas->surface.config;
    size_t meaningful_bytes = config->index_mode ? 1 : config->alpha_bits ? 4 : 3;
    for (int side = TS_FRONT; side <= TS_BACK; side++)
        for (int y = 0; y < canvas->color[side].height; y++)
            for (int x = 0; x < canvas->color[side].width; x++)
                observe(ts_image_at(&canvas->color[side], x, y), meaningful_bytes);
}

static int below(union value value, int limit)
{
    return (int)((uint64_t)value.integer % limit);
}

void close_world(void)
{
    if (!canvases[0])
        return;
    canvas_make_current(NULL);
    for (int i = 0; i < COUNT_OF(canvases); i++) {
        observe_pixels(canvases[i]);
        canvas_close(canvases[i]);
    }
    canvases[0] = NULL;
    fault.calls = 0;
    ts_settings = usual_settings;
    free_client_memory(true);
}

static void open_world(const union value *arguments)
{
    close_world();
    ts_settings_load();
    usual_settings = ts_settings;
    ts_settings.isa = ts_min(below(arguments[3], TS_ISA_AVX512 + 1), ts_best_isa());
    ts_settings.fast_paths = arguments[4].integer;
    ts_settings.threads = 1 + below(arguments[5], 3);

    int bits = below(arguments[0], WORLD_KINDS);
    struct ts_context_kind kind = {bits / WORLD_API % TS_APIS,
                                   .forward_compatible = bits & WORLD_FORWARD};
    if (!ts_offered_version(kind.api))
        kind.api = TS_API_COMPATIBILITY;
    kind.forward_compatible &= kind.api == TS_API_CORE;
    bool index_mode = bits & 1 && kind.api == TS_API_COMPATIBILITY;
    struct ts_config config = {
        .index_mode = index_mode,
        .double_buffered = bits & 2,
        .alpha_bits = bits & 4 && !index_mode ? 8 : 0,
        .depth_bits = bits & 8 ? 24 : 0,
        .stencil_bits = bits & 16 ? 8 : 0,
        .accum_bits = bits & 32 && !index_mode ? 16 : 0,
        .samples = bits & 64 && !index_mode ? 4 : 0,
        .srgb = bits & 128 && !index_mode,
    };
    canvases[1] = canvas_open_with(&config, 13, 7, NULL);
    canvases[0] = canvas_open_with(&config, below(arguments[1], MAX_FIRST_SIZE),
                                   below(arguments[2], MAX_FIRST_SIZE), canvases[1]);
    for (int i = 0; i < COUNT_OF(canvases); i++)
        ts_context_set_kind(canvases[i]->ctx, kind);
    current = 0;
}

/* Each of the two surfaces is the context's own, the other's, or none. */
static void make_current(const union value *arguments)
{
    current = below(arguments[0], 2);
    struct ts_surface *own = &canvases[current]->surface, *other = &canvases[!current]->surface;
    int choice = below(arguments[1], 8);
    ts_make_current(canvases[current]->ctx,
                    choice == 5   ? other
                    : choice == 7 ? NULL
                                  : own,
                    choice == 6   ? other
                    : choice == 7 ? NULL
                                  : own);
}

static void resize(const union value *arguments)
{
    canvas_resize(canvases[current], below(arguments[0], MAX_SIZE), below(arguments[1], MAX_SIZE));
}

static void swap(const union value *arguments)
{
    (void)arguments;
    ts_context_render(ts_current);
}

static void copy_context(const union value *arguments)
{
    ts_context_copy(canvases[!current]->ctx, ts_current, (unsigned)arguments[0].integer);
}

/* Reads a part of the buffer that is bound to a target, and writes into it, as far as the access
 * lets. An unsynchronized write is the program's fault while a draw may still read the buffer. */
static void use_mapping(const union value *arguments)
{
    GLenum target = (GLenum)arguments[0].integer;
    GLbitfield access = below(arguments[1], GL_MAP_UNSYNCHRONIZED_BIT);
    GLint size = 0;
    glGetBufferParameteriv(target, GL_BUFFER_SIZE, &size);
    int offset = size ? below(arguments[2], size) : 0;
    void *bytes = size ? glMapBufferRange(target, offset, size - offset, access) : NULL;
    if (!bytes)
        return;
    if (access & GL_MAP_READ_BIT)
        observe(bytes, size - offset);
    if (access & GL_MAP_WRITE_BIT)
        fill_randomly(&(struct parameter){"", BYTES, .element_size = 1}, bytes, size - offset);
    if (access & GL_MAP_FLUSH_EXPLICIT_BIT)
        glFlushMappedBufferRange(target, 0, size - offset);
    glUnmapBuffer(target);
}

static void fail_allocations(const union value *arguments)
{
    fault.calls = FAULT_CALLS;
    fault.successes = below(arguments[0], 4);
}

static const struct parameter numbers[] = {{.name = "number"}, {.name = "number"},
                                           {.name = "number"}, {.name = "number"},
                                           {.name = "number"}, {.name = "number"}};

static const struct enumerant buffer_targets[] = {
    {"GL_ARRAY_BUFFER", GL_ARRAY_BUFFER},
    {"GL_ELEMENT_ARRAY_BUFFER", GL_ELEMENT_ARRAY_BUFFER},
    {"GL_PIXEL_PACK_BUFFER", GL_PIXEL_PACK_BUFFER},
    {"GL_PIXEL_UNPACK_BUFFER", GL_PIXEL_UNPACK_BUFFER}};
static const struct parameter mapping[] = {
    {"target", ENUM, .choices = buffer_targets, .choice_count = COUNT_OF(buffer_targets)},
    {.name = "number"},
    {.name = "number"}};

/* The first and the last are known by their places. */
const struct command world_commands[] = {
    {"open", open_world, 6, numbers}, /* kind, width, height, set, fast paths, more threads */
    {"make_current", make_current, 2, numbers},
    {"resize", resize, 2, numbers},
    {"swap", swap, 0, NULL},
    {"copy_context", copy_context, 1, numbers},
    {"use_mapping", use_mapping, 3, mapping},
    {"build_program", build_program, 1, numbers},
    {"fail_allocations", fail_allocations, 1, numbers},
};
const int world_command_count = COUNT_OF(world_commands);

GLenum invoke_in_world(const struct call *call)
{
    void (*invoke)(const union value *) = call->command->invoke;
    if (invoke == open_world || invoke == resize) {
        invoke(call->arguments);
        return GL_NO_ERROR;
    }
    if (fault.calls)
        fail_allocation_after(fault.successes);
    /* glGetError would itself be an error between glBegin and glEnd. */
    ts_current->error = GL_NO_ERROR;
    invoke(call->arguments);
    GLenum error = ts_current->error;
    if (fault.calls && (stop_failing_allocations() || !error))
        fault.calls--;
    observe(&error, sizeof error);
    return error;
}

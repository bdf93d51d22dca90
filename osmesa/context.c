/* The calls of OSMesa. A context has a surface of its own, and is looked up as in winsys/object.h.
 *
 * OSMesa long had no way to release a context, so programs just make it current on the next thread.
 * It then belongs to that thread, and the earlier one lets go of it without touching it. */
#define GL_GLEXT_PROTOTYPES
#include "osmesa/memory_surface.h"
#include "winsys/binding.h"
#include "winsys/choose.h"
#include "winsys/functions.h"
#include "winsys/version.h"

#include <stdlib.h>

struct osmesa_context {
    struct ts_object object; /* Named by its address */
    struct ts_context *context;
    struct ts_memory_surface surface;
    const void *_Atomic user; /* The `current` of the thread that last made it current */
};

static _Thread_local struct osmesa_context *current; /* A reference */

static pthread_key_t thread_end;
static bool has_thread_end;

static struct osmesa_context *find(OSMesaContext handle)
{
    return ts_object_find(TS_OBJECT_OSMESA_CONTEXT, NULL, (uintptr_t)handle);
}

static bool fail(const char *reason)
{
    ts_settings_load();
    if (ts_settings.debug)
        ts_log("OSMesa: %s", reason);
    return false;
}

/* ---- The current context */

OSMesaContext OSMesaGetCurrentContext(void)
{
    return current && current->user == &current ? current : NULL;
}

/* Leaves the core without a context on this thread. */
static void let_go(void)
{
    if (!current)
        return;
    if (OSMesaGetCurrentContext())
        ts_make_current(NULL, NULL, NULL);
    else
        ts_abandon_current();
    ts_object_release(current);
    current = NULL;
}

static void release_current(void)
{
    let_go();
    ts_uncover_binding();
}

/* The buffer may have ended with the thread, so what is left to draw waits for the next one. */
static void leave_with_thread(void *unused)
{
    (void)unused;
    if (current) {
        ts_abandon_current();
        ts_object_release(current);
        current = NULL;
    }
}

__attribute__((constructor)) static void watch_for_ending_threads(void)
{
    has_thread_end = pthread_key_create(&thread_end, leave_with_thread) == 0;
}

static void take(struct osmesa_context *self)
{
    struct ts_surface *surface = &self->surface.surface;

    if (self != OSMesaGetCurrentContext()) {
        let_go();
        ts_cover_binding(let_go);
        current = ts_object_hold(self);
        self->user = &current;
        if (has_thread_end)
            pthread_setspecific(thread_end, &current);
    }
    ts_make_current(self->context, surface, surface);
}

/* Programs free a buffer before they say that they are done with it, so what they did not flush
 * must not be stored there. */
static void forget_memory(struct osmesa_context *self)
{
    struct ts_memory memory = self->surface.memory;

    memory.bytes = NULL;
    ts_memory_surface_use(&self->surface, memory);
}

GLboolean OSMesaMakeCurrent(OSMesaContext handle, void *memory, GLenum type, GLsizei width,
                            GLsizei height)
{
    if (!handle && !memory) {
        release_current();
        return GL_TRUE;
    }

    struct osmesa_context *self TS_HELD = find(handle);
    if (!self || !memory)
        return fail("no such context, or no buffer");
    if (ts_min(width, height) < 1 || ts_max(width, height) > TS_MAX_IMAGE_SIZE)
        return fail("the size is out of range");

    struct ts_memory wanted = self->surface.memory;
    wanted.format = type ? ts_find_memory_format(wanted.format->name, type) : NULL;
    if (!wanted.format)
        return fail("the context's format does not come in that type");

    if (wanted.bytes && (wanted.bytes != memory || wanted.width != width ||
                         wanted.height != height || wanted.format != self->surface.memory.format)) {
        forget_memory(self);
        take(self);
        ts_context_render(self->context);
    }
    wanted.bytes = memory;
    wanted.width = width;
    wanted.height = height;
    ts_memory_surface_use(&self->surface, wanted);
    take(self);
    return GL_TRUE;
}

/* ---- Making and destroying */

static void destroy(struct ts_object *object)
{
    struct osmesa_context *self = (struct osmesa_context *)object;

    ts_context_destroy(self->context);
    ts_memory_surface_destroy(&self->surface);
}

/* The least that has the bits asked for. False if there is none. */
static bool choose_config(GLenum format, const int bits[3], struct ts_config *chosen)
{
    bool alpha = format == OSMESA_RGBA || format == OSMESA_BGRA || format == OSMESA_ARGB;
    bool index_mode = format == OSMESA_COLOR_INDEX, found = false;
    const struct ts_config least = {.index_mode = index_mode,
                                    .depth_bits = ts_clamp(bits[0], 0, UINT8_MAX)};
    struct ts_config table[TS_MAX_CONFIGS];

    for (int i = ts_list_configs(table) - 1; i >= 0 && !found; i--) {
        *chosen = table[i];
        found = ts_configs_draw_alike(chosen, &least) && (chosen->alpha_bits > 0) == alpha &&
                chosen->depth_bits >= bits[0] && chosen->stencil_bits >= bits[1] &&
                (chosen->accum_bits >= bits[2] || index_mode);
    }
    return found;
}

OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                     GLint accum_bits, OSMesaContext share)
{
    const struct ts_memory memory = {.format = ts_find_memory_format(format, 0)};
    struct osmesa_context *sharer TS_HELD = find(share);
    struct ts_config config;

    if (!memory.format || (share && !sharer) ||
        !choose_config(format, (int[]){depth_bits, stencil_bits, accum_bits}, &config)) {
        fail("no such format, buffers or context to share with");
        return NULL;
    }
    struct osmesa_context *self = calloc(1, sizeof *self);
    if (self)
        self->context = ts_context_create(&config, sharer ? sharer->context : NULL);
    if (!self || !self->context) {
        free(self);
        return NULL;
    }
    ts_memory_surface_init(&self->surface, &config, depth_bits <= 16 ? 2 : 4);
    ts_memory_surface_use(&self->surface, memory);
    self->object = (struct ts_object){
        .type = TS_OBJECT_OSMESA_CONTEXT, .destroy = destroy, .name = (uintptr_t)self};
    ts_object_publish(&self->object);
    ts_object_release(self);
    return self;
}

OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext share)
{
    return OSMesaCreateContextExt(format, TS_DEPTH_BITS, TS_STENCIL_BITS, 0, share);
}

OSMesaContext OSMesaCreateContextAttribs(const int *list, OSMesaContext share)
{
    enum { FORMAT, DEPTH, STENCIL, ACCUM, PROFILE, MAJOR, MINOR, ATTRIBUTES };
    static const int names[ATTRIBUTES] = {
        OSMESA_FORMAT,
        OSMESA_DEPTH_BITS,
        OSMESA_STENCIL_BITS,
        OSMESA_ACCUM_BITS,
        OSMESA_PROFILE,
        OSMESA_CONTEXT_MAJOR_VERSION,
        OSMESA_CONTEXT_MINOR_VERSION,
    };
    int values[ATTRIBUTES] = {
        [FORMAT] = OSMESA_RGBA, [PROFILE] = OSMESA_COMPAT_PROFILE, [MAJOR] = 1};

    for (; list && *list; list += 2) {
        int i = 0;
        while (i < ATTRIBUTES && names[i] != list[0])
            i++;
        if (i == ATTRIBUTES || list[1] < 0) {
            fail("unknown attribute, or negative value");
            return NULL;
        }
        values[i] = list[1];
    }
    bool is_core = values[PROFILE] == OSMESA_CORE_PROFILE;
    if (!is_core && values[PROFILE] != OSMESA_COMPAT_PROFILE) {
        fail("no such profile");
        return NULL;
    }
    struct ts_context_request request = {
        .kind.api = is_core ? TS_API_CORE : TS_API_COMPATIBILITY,
        .major = values[MAJOR],
        .minor = values[MINOR],
        .index_mode = values[FORMAT] == OSMESA_COLOR_INDEX,
    };
    enum ts_verdict verdict = ts_judge_request(&request);
    if (verdict != TS_GRANTED) {
        fail(ts_verdict_reason(verdict));
        return NULL;
    }
    OSMesaContext self = OSMesaCreateContextExt(values[FORMAT], values[DEPTH], values[STENCIL],
                                                values[ACCUM], share);
    if (self)
        ts_context_set_kind(self->context, request.kind);
    return self;
}

void OSMesaDestroyContext(OSMesaContext handle)
{
    struct osmesa_context *self TS_HELD = find(handle);
    if (!self)
        return;

    forget_memory(self);
    ts_object_withdraw(&self->object);
    if (self == current)
        release_current();
}

/* ---- Attributes */

void OSMesaPixelStore(GLint name, GLint value)
{
    struct osmesa_context *self = OSMesaGetCurrentContext();
    if (!self)
        return;

    struct ts_memory memory = self->surface.memory;
    if (name == OSMESA_ROW_LENGTH && value >= 0)
        memory.row_length = value;
    else if (name == OSMESA_Y_UP)
        memory.top_row_first = !value;
    else
        fail("unknown name, or negative row length");
    ts_memory_surface_use(&self->surface, memory);
}

void OSMesaGetIntegerv(GLint name, GLint *value)
{
    static const struct ts_memory_format no_format;
    static const struct ts_memory no_memory = {.format = &no_format};
    const struct osmesa_context *self = OSMesaGetCurrentContext();
    const struct ts_memory *memory = self ? &self->surface.memory : &no_memory;
    const int values[][2] = {
        {OSMESA_WIDTH, memory->width},
        {OSMESA_HEIGHT, memory->height},
        {OSMESA_FORMAT, (int)memory->format->name},
        {OSMESA_TYPE, (int)memory->format->type},
        {OSMESA_ROW_LENGTH, memory->row_length},
        {OSMESA_Y_UP, !memory->top_row_first},
        {OSMESA_MAX_WIDTH, TS_MAX_IMAGE_SIZE},
        {OSMESA_MAX_HEIGHT, TS_MAX_IMAGE_SIZE},
    };

    if (!value || !ts_look_up(values, TS_COUNT(values), name, value))
        fail("unknown name, or no place for the value");
}

/* A program that asks for a buffer is about to read it. */
static struct osmesa_context *find_drawn(OSMesaContext handle)
{
    if (handle && handle == OSMesaGetCurrentContext())
        ts_context_render(handle->context);
    return find(handle);
}

static void put(GLint *place, int value)
{
    if (place)
        *place = value;
}

/* Gives zeros if there are no `bytes`. */
static GLboolean describe(const struct osmesa_context *self, void *bytes, GLint *width,
                          GLint *height, void **memory)
{
    put(width, bytes ? self->surface.memory.width : 0);
    put(height, bytes ? self->surface.memory.height : 0);
    if (memory)
        *memory = bytes;
    return bytes != NULL;
}

GLboolean OSMesaGetColorBuffer(OSMesaContext handle, GLint *width, GLint *height, GLint *format,
                               void **memory)
{
    const struct osmesa_context *self TS_HELD = find_drawn(handle);
    void *bytes = self ? self->surface.memory.bytes : NULL;

    put(format, bytes ? (int)self->surface.memory.format->name : 0);
    return describe(self, bytes, width, height, memory);
}

GLboolean OSMesaGetDepthBuffer(OSMesaContext handle, GLint *width, GLint *height,
                               GLint *bytes_per_value, void **memory)
{
    struct osmesa_context *self TS_HELD = find_drawn(handle);
    void *bytes = self ? ts_memory_surface_depths(&self->surface) : NULL;

    put(bytes_per_value, bytes ? self->surface.bytes_per_depth : 0);
    return describe(self, bytes, width, height, memory);
}

void OSMesaColorClamp(GLboolean enable)
{
    if (OSMesaGetCurrentContext())
        glClampColorARB(GL_CLAMP_FRAGMENT_COLOR, enable ? GL_TRUE : GL_FIXED_ONLY);
}

void OSMesaPostprocess(OSMesaContext handle, const char *filter, unsigned value)
{
    (void)handle;
    (void)filter;
    (void)value;
}

OSMESAproc OSMesaGetProcAddress(const char *name)
{
    static const struct ts_named_function functions[] = {
        TS_NAMED(OSMesaColorClamp),           TS_NAMED(OSMesaCreateContext),
        TS_NAMED(OSMesaCreateContextAttribs), TS_NAMED(OSMesaCreateContextExt),
        TS_NAMED(OSMesaDestroyContext),       TS_NAMED(OSMesaGetColorBuffer),
        TS_NAMED(OSMesaGetCurrentContext),    TS_NAMED(OSMesaGetDepthBuffer),
        TS_NAMED(OSMesaGetIntegerv),          TS_NAMED(OSMesaGetProcAddress),
        TS_NAMED(OSMesaMakeCurrent),          TS_NAMED(OSMesaPixelStore),
        TS_NAMED(OSMesaPostprocess),          {0},
    };

    if (!name)
        return NULL;
    ts_function function = ts_find_named(functions, name);
    return function ? function : ts_find_function(name);
}

/* Keeps the program's side of OpenGL's bargain. State is read from the context itself, since a
 * query would fail between glBegin and glEnd. */
#include "tests/fuzz/memory.h"
#include "core/context/context.h"
#include "core/transfer/pixels.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_BYTES = 1 << 19,  /* Behind any one pointer. */
    MAX_TEXELS = 1 << 18, /* Of a texture or a renderbuffer. */
    MAX_COUNT = 3000,     /* Of vertices, or of names. */
    MAX_STRIDE = 64,
    ARRAY_LENGTH = 1 << 16, /* Each vertex array in client memory has this many elements. */
    MAX_DRAWS = 8,
    MAX_BASE_VERTEX = 32,
};

/* Allocations */

struct blocks {
    void *pointers[64];
    size_t output_sizes[64];
    int count;
};

static struct blocks for_the_call, for_the_context;

static void free_blocks(struct blocks *blocks)
{
    while (blocks->count) {
        void *memory = blocks->pointers[--blocks->count];
        observe(memory, blocks->output_sizes[blocks->count]);
        free(memory);
    }
}

void free_client_memory(bool everything)
{
    free_blocks(&for_the_call);
    if (everything)
        free_blocks(&for_the_context);
}

/* Sizes are doubles, which cannot overflow. */
static bool allocate(struct blocks *blocks, const struct parameter *parameter, union value *value,
                     double bytes)
{
    if (bytes > MAX_BYTES || blocks->count == COUNT_OF(blocks->pointers))
        return false;
    size_t size = bytes > 0 ? (size_t)bytes : 0;
    bool gives_address = parameter->kind == BYTES && parameter->element_size > 1;
    blocks->output_sizes[blocks->count] = parameter->is_output && !gives_address ? size : 0;
    char *memory = blocks->pointers[blocks->count++] = malloc(size ? size : 1);
    random_seed(value->integer);
    if (parameter->is_output)
        memset(memory, 0, size);
    else
        fill_randomly(parameter, memory, size);
    value->pointer = size ? memory : memory + 1;
    return true;
}

bool give_bytes(const struct parameter *parameter, union value *value, double bytes)
{
    return allocate(&for_the_call, parameter, value, bytes);
}

/* Into a buffer object: mostly a small one. */
static bool make_offset(union value *value)
{
    int64_t seed = value->integer;
    intptr_t offset =
        seed % 16 == 1 ? (int32_t)seed >> (seed >> 4 & 31) : (seed >> 4 & 3) * (seed & 8);
    memcpy(value, &offset, sizeof offset);
    return true;
}

/* Arguments by name */

int find_parameter(const struct call *call, const char *name)
{
    for (int i = 0; i < call->command->parameter_count; i++)
        if (strcmp(call->command->parameters[i].name, name) == 0)
            return i;
    return -1;
}

int argument(const struct call *call, const char *name, int otherwise)
{
    int index = find_parameter(call, name);
    return index < 0 ? otherwise : (int)call->arguments[index].integer;
}

bool is_named(const struct call *call, const char *pattern)
{
    return fnmatch(pattern, call->command->name, FNM_EXTMATCH) == 0;
}

/* Gives each pointer the length that the registry states, or else `length` elements. */
static bool give_elements(struct call *call, struct blocks *blocks, double length)
{
    for (int i = 0; i < call->command->parameter_count; i++) {
        const struct parameter *parameter = &call->command->parameters[i];
        double count = parameter->counted_by ? (double)argument(call, parameter->counted_by, 0) *
                                                   ts_max(parameter->length, 1)
                       : parameter->length ? parameter->length
                                           : length;
        if (parameter->element_size &&
            !allocate(blocks, parameter, &call->arguments[i], count * parameter->element_size))
            return false;
    }
    return true;
}

static bool give_offsets(struct call *call)
{
    for (int i = 0; i < call->command->parameter_count; i++)
        if (call->command->parameters[i].element_size)
            make_offset(&call->arguments[i]);
    return true;
}

static union value *last_argument(struct call *call)
{
    return &call->arguments[call->command->parameter_count - 1];
}

/* Images */

static bool packs(const struct call *call)
{
    const char *name = call->command->name;
    return strncmp(name, "glGet", 5) == 0 || is_named(call, "glRead?(n)Pixels*");
}

static bool uses_pixel_buffer(const struct call *call)
{
    return packs(call) ? ts_current->buffer.pixel_pack : ts_current->buffer.pixel_unpack;
}

static double round_up(double value, int multiple)
{
    return __builtin_ceil(value / multiple) * multiple;
}

/* Just past the last byte of an image, by section 3.6.4. A depth of -1 means two dimensions. */
static double image_bytes(const struct call *call, double width, double height, double depth)
{
    const struct ts_pixel_store *store =
        packs(call) ? &ts_current->pixel.pack : &ts_current->pixel.unpack;
    const struct ts_pixel_format *format =
        ts_find_pixel_format(argument(call, "format", GL_COLOR_INDEX));
    enum { HALF_FLOAT_OES = 0x8D61 };
    GLenum type_name = argument(call, "type", GL_BITMAP);
    const struct ts_pixel_type *type =
        ts_find_pixel_type(type_name == HALF_FLOAT_OES ? GL_HALF_FLOAT : type_name);
    if (!format || !type || width <= 0 || height <= 0 || depth == 0)
        return 0;
    double pixel = type->size ? type->size * (type->fields ? 1 : format->count) : 1.0 / 8;
    double row =
        round_up(pixel * (store->row_length ? store->row_length : width), store->alignment);
    double rows = store->skip_rows + height - 1;
    if (depth > 0)
        rows +=
            (store->skip_images + depth - 1) * (store->image_height ? store->image_height : height);
    return rows * row + round_up(pixel * (store->skip_pixels + width), 1);
}

static bool give_image(struct call *call, int width, int height, int depth)
{
    if (uses_pixel_buffer(call))
        return give_offsets(call);
    return give_elements(call, &for_the_call, image_bytes(call, width, height, depth));
}

static bool image(struct call *call)
{
    int width = argument(call, "width", argument(call, "count", 32));
    int height = argument(call, "height", find_parameter(call, "mask") < 0 ? 1 : 32);
    return give_image(call, width, height,
                      is_named(call, "*3D") ? ts_max(argument(call, "depth", 0), 0) : -1);
}

static bool modest_size(struct call *call)
{
    int width = argument(call, "width", 1), height = argument(call, "height", 1),
        depth = argument(call, "depth", 1);
    return ts_max(width, ts_max(height, depth)) > TS_MAX_IMAGE_SIZE + 2 ||
           (double)width * height * depth <= MAX_TEXELS;
}

static bool texture_image(struct call *call)
{
    if (last_argument(call)->integer % 8 == 0)
        last_argument(call)->pointer = NULL;
    else if (!image(call))
        return false;
    return modest_size(call);
}

/* The row and the column of a separable filter are each an image, as is the unused span. */
static bool give_lines(struct call *call, int width, int height)
{
    if (uses_pixel_buffer(call))
        return give_offsets(call);
    int row = find_parameter(call, "row");
    const struct parameter *parameter = &call->command->parameters[row];
    return allocate(&for_the_call, parameter, &call->arguments[row],
                    image_bytes(call, width, 1, -1)) &&
           allocate(&for_the_call, parameter, &call->arguments[row + 1],
                    image_bytes(call, height, 1, -1));
}

static bool separable_filter(struct call *call)
{
    return give_lines(call, argument(call, "width", 0), argument(call, "height", 0));
}

/* Where a query fails, so will the call. */
static int query(void (*get)(GLenum, GLenum, GLint *), const struct call *call, GLenum pname)
{
    GLint value = 0;
    get(argument(call, "target", 0), pname, &value);
    return value;
}

static bool read_table(struct call *call)
{
    int width = 2; /* Of minmax. */
    if (is_named(call, "*ColorTable"))
        width = query(glGetColorTableParameteriv, call, GL_COLOR_TABLE_WIDTH);
    else if (is_named(call, "*Histogram"))
        width = query(glGetHistogramParameteriv, call, GL_HISTOGRAM_WIDTH);
    return give_image(call, width, 1, -1);
}

static bool read_filter(struct call *call)
{
    int width = query(glGetConvolutionParameteriv, call, GL_CONVOLUTION_WIDTH);
    int height = query(glGetConvolutionParameteriv, call, GL_CONVOLUTION_HEIGHT);
    if (is_named(call, "*Separable*"))
        return give_lines(call, width, height);
    return give_image(call, width, ts_max(height, 1), -1);
}

static bool read_texture(struct call *call)
{
    static const GLenum pnames[] = {GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH};
    GLenum target = argument(call, "target", 0);
    GLint size[3] = {0};
    for (int axis = 0; axis < 3; axis++)
        glGetTexLevelParameteriv(target, argument(call, "level", 0), pnames[axis], &size[axis]);
    return give_image(call, size[0], size[1],
                      target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY ? size[2] : -1);
}

static bool compressed_image(struct call *call)
{
    GLint size = 0;
    if (packs(call))
        glGetTexLevelParameteriv(argument(call, "target", 0), argument(call, "level", 0),
                                 GL_TEXTURE_COMPRESSED_IMAGE_SIZE, &size);
    return modest_size(call) &&
           (uses_pixel_buffer(call) ? give_offsets(call)
                                    : give_elements(call, &for_the_call, size));
}

/* The calls of ARB_robustness have a number of bytes before each pointer that they use. */
static bool bounded(struct call *call)
{
    if (uses_pixel_buffer(call) && !is_named(call, "glGetn@(Map|Uniform)*"))
        return give_offsets(call);
    for (int i = 1; i < call->command->parameter_count; i++) {
        const struct parameter *parameter = &call->command->parameters[i];
        int bytes = parameter[-1].element_size ? 0 : (int)call->arguments[i - 1].integer;
        if (parameter->element_size && !give_bytes(parameter, &call->arguments[i], bytes))
            return false;
    }
    return true;
}

static bool pixel_map(struct call *call)
{
    GLenum map = (GLenum)argument(call, "map", 0) - GL_PIXEL_MAP_I_TO_I;
    int size = map < TS_PIXEL_MAPS ? ts_current->pixel.transfer.maps[map].size : 0;
    return uses_pixel_buffer(call) ? give_offsets(call) : give_elements(call, &for_the_call, size);
}

/* Vertex arrays. Those in client memory all lie in one pool, which holds any 16-bit index. */

static _Alignas(double) char pool[(ARRAY_LENGTH + 64) * MAX_STRIDE];

static bool array_pointer(struct call *call)
{
    static bool filled;
    enum { STARTS = 16, PART = 256 };
    int64_t seed = last_argument(call)->integer;
    for (size_t part = 0; !filled && part < sizeof pool / PART; part++) {
        random_seed(part);
        if (part < 4 * STARTS)
            fill_randomly(&(struct parameter){"", BYTES, .element_size = 1}, pool + part * PART,
                          PART);
        else
            memcpy(pool + part * PART, pool + part % (4 * STARTS) * PART, PART);
    }
    filled = true;

    if (ts_current->buffer.array)
        return give_offsets(call);
    last_argument(call)->pointer = pool + (uint32_t)seed % STARTS * PART;
    return argument(call, "stride", 0) <= MAX_STRIDE;
}

/* Deleting a buffer turns the offsets into it into wild pointers. */
static bool arrays_reach(int64_t first, int64_t count)
{
    const struct ts_arrays_state *client = &ts_current->vertex.client;
    for (int i = 0; i < COUNT_OF(client->set.arrays); i++) {
        bool in_pool = (uintptr_t)client->set.arrays[i].source.data - (uintptr_t)pool < sizeof pool;
        if (client->set.arrays[i].enabled && !client->set.buffers[i] &&
            (!in_pool || first < 0 || first + count > ARRAY_LENGTH))
            return false;
    }
    return true;
}

static bool draw_arrays(struct call *call)
{
    int count = argument(call, "count", 1);
    return count <= MAX_COUNT && argument(call, "instancecount", 1) <= MAX_DRAWS &&
           arrays_reach(argument(call, "first", argument(call, "i", 0)), count);
}

static bool draw_feedback(struct call *call)
{
    (void)call;
    return arrays_reach(0, ARRAY_LENGTH);
}

/* The pool has room for a small base vertex. */
static bool give_indices(union value *value, GLenum type, int count, int base_vertex)
{
    int size = type == GL_UNSIGNED_INT ? 4 : type == GL_UNSIGNED_SHORT ? 2 : 1;
    const struct parameter indices = {"", INTEGER, .element_size = size};
    bool any_index = arrays_reach(0, UINT32_MAX);
    if (count > MAX_COUNT || !arrays_reach(0, ARRAY_LENGTH) ||
        (base_vertex > MAX_BASE_VERTEX && !any_index))
        return false;
    if (ts_current->vertex.client.set.elements)
        return make_offset(value) && (size < 4 || any_index);
    if (!allocate(&for_the_call, &indices, value, (double)count * size))
        return false;
    for (int i = 0; size == 4 && !any_index && i < count; i++)
        ((uint32_t *)value->pointer)[i] %= ARRAY_LENGTH;
    return true;
}

static bool draw_elements(struct call *call)
{
    return arrays_reach(0, (GLuint)argument(call, "end", 0)) &&
           argument(call, "instancecount", 1) <= MAX_DRAWS &&
           give_indices(&call->arguments[find_parameter(call, "indices")],
                        argument(call, "type", 0), argument(call, "count", 0),
                        argument(call, "basevertex", 0));
}

static bool multi_draw(struct call *call)
{
    int draws = argument(call, "drawcount", 0), indices = find_parameter(call, "indices");
    int bases = find_parameter(call, "basevertex");
    if (draws > MAX_DRAWS || !give_elements(call, &for_the_call, draws))
        return false;
    const GLsizei *counts = call->arguments[find_parameter(call, "count")].pointer;
    for (int i = 0; i < draws; i++) {
        union value value = {random_bits()};
        if (indices < 0) {
            const GLint *firsts = call->arguments[find_parameter(call, "first")].pointer;
            if (counts[i] > MAX_COUNT || !arrays_reach(firsts[i], counts[i]))
                return false;
        } else if (give_indices(&value, argument(call, "type", 0), counts[i],
                                bases < 0 ? 0
                                          : ((const GLint *)call->arguments[bases].pointer)[i])) {
            ((void **)call->arguments[indices].pointer)[i] = value.pointer;
        } else {
            return false;
        }
    }
    return true;
}

/* The rest */

static bool define_map(struct call *call)
{
    static const int components[] = {4, 1, 3, 1, 2, 3, 4, 3, 4}; /* From GL_MAP1_COLOR_4 on. */
    unsigned kind = (argument(call, "target", 0) - (unsigned)GL_MAP1_COLOR_4) % 32;
    double u = argument(call, "stride", argument(call, "ustride", 0)) *
               (argument(call, "order", argument(call, "uorder", 0)) - 1.0);
    double v = argument(call, "vstride", 0) * (argument(call, "vorder", 1) - 1.0);
    return give_elements(call, &for_the_call,
                         u + v + (kind < COUNT_OF(components) ? components[kind] : 0));
}

static bool read_map(struct call *call)
{
    GLint orders[2] = {1, 1};
    glGetMapiv(argument(call, "target", 0), GL_ORDER, orders);
    return give_elements(call, &for_the_call, 4.0 * orders[0] * orders[1]);
}

static bool evaluate_mesh(struct call *call)
{
    double columns = (double)argument(call, "i2", 0) - argument(call, "i1", 0) + 1;
    double rows = (double)argument(call, "j2", 0) - argument(call, "j1", 0) + 1;
    return columns <= 0 || rows <= 0 || columns * rows <= MAX_COUNT;
}

/* With two calls in a list, its time could be exponential in the nesting. */
static bool list_has_call;

static bool call_lists(struct call *call)
{
    int count = argument(call, "n", 1);
    if (ts_current->list.mode) {
        if (list_has_call || count > 1)
            return false;
        list_has_call = true;
    }
    GLenum type = argument(call, "type", 0);
    static const int sizes[] = {1, 1, 2, 2, 4, 4, 4, 2, 3, 4}; /* From GL_BYTE on. */
    int size = type - GL_BYTE < COUNT_OF(sizes) ? sizes[type - GL_BYTE] : 0;
    return count <= MAX_DRAWS && give_elements(call, &for_the_call, (double)count * size);
}

static bool new_list(struct call *call)
{
    (void)call;
    list_has_call &= ts_current->list.mode != 0;
    return true;
}

static bool lasting_buffer(struct call *call)
{
    return give_elements(call, &for_the_context, 0);
}

static bool buffer_data(struct call *call)
{
    union value *data = &call->arguments[find_parameter(call, "data")];
    if (data->integer % 4)
        return give_elements(call, &for_the_call, 0);
    data->pointer = NULL;
    return argument(call, "size", 0) <= MAX_BYTES;
}

static bool generate_names(struct call *call)
{
    return argument(call, "n", argument(call, "range", 0)) <= MAX_COUNT &&
           give_elements(call, &for_the_call, 0);
}

/* Debug output */

static void observe_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                            const GLchar *message, const void *user)
{
    (void)user;
    observe((GLuint[]){source, type, id, severity}, 4 * sizeof(GLuint));
    observe(message, length + 1);
}

static bool debug_callback(struct call *call)
{
    call->arguments[0].integer = call->arguments[0].integer % 2 ? (intptr_t)observe_message : 0;
    return make_offset(last_argument(call));
}

/* A sync that is passed as a pointer is a small number all the same. */
static void give_sync(struct call *call)
{
    if (find_parameter(call, "ptr") == 0)
        call->arguments[0].integer %= 6;
}

/* The last argument has `length` characters, or if that is negative ends in a null. */
static bool text(struct call *call)
{
    int length = argument(call, "length", 0);
    int size = length < 0 ? 1 + (int)((uint32_t)last_argument(call)->integer % 5000) : length;
    give_sync(call);
    if (!allocate(&for_the_call, &call->command->parameters[call->command->parameter_count - 1],
                  last_argument(call), size))
        return false;
    if (length < 0)
        ((char *)last_argument(call)->pointer)[size - 1] = '\0';
    return true;
}

static bool read_sync_label(struct call *call)
{
    give_sync(call);
    union value sync = call->arguments[0];
    bool given = give_elements(call, &for_the_call, 1);
    call->arguments[0] = sync;
    return given;
}

static bool read_log(struct call *call)
{
    return argument(call, "count", 0) >= 0 && give_elements(call, &for_the_call, 0);
}

static bool reads_clock(const struct call *call)
{
    const struct ts_query *query = ts_names_find(&ts_current->query.names, argument(call, "id", 0));
    return argument(call, "pname", 0) == GL_TIMESTAMP ||
           (query && (query->target == GL_TIMESTAMP || query->target == GL_TIME_ELAPSED));
}

/* The registry gives one element, but a current value has four. */
static bool integer_attribute(struct call *call)
{
    return give_bytes(&call->command->parameters[2], last_argument(call), 4 * sizeof(GLint));
}

static bool each_uniform(struct call *call)
{
    return give_elements(call, &for_the_call, argument(call, "uniformCount", 0));
}

/* A pname takes at most four values, and but for one list gives at most a matrix. No two runs see
 * the same time. */
static bool plain(struct call *call)
{
    GLint length = packs(call) ? 16 : 4;
    if (packs(call) && argument(call, "pname", 0) == GL_COMPRESSED_TEXTURE_FORMATS)
        glGetIntegerv(GL_NUM_COMPRESSED_TEXTURE_FORMATS, &length);
    bool given = give_elements(call, &for_the_call, length);
    if (packs(call) && reads_clock(call))
        memset(for_the_call.output_sizes, 0, sizeof for_the_call.output_sizes);
    return given;
}

typedef bool rule_fn(struct call *call);

/* The first pattern that matches applies. */
static const struct {
    const char *pattern;
    rule_fn *rule;
} rules[] = {
    {"glTexImage?D", texture_image},
    {"gl@(CopyTexImage?D|*Storage*|TexImage?DMultisample)", modest_size},
    {"gl@(Getn|Readn)*", bounded},
    {"gl?(Get)CompressedTex*", compressed_image},
    {"gl@(TexSubImage?D|DrawPixels|ReadPixels|Bitmap|?(Get)PolygonStipple)", image},
    {"gl@(Color?(Sub)Table|ConvolutionFilter?D)", image},
    {"glSeparableFilter2D", separable_filter},
    {"glGet@(ColorTable|Histogram|Minmax)", read_table},
    {"glGet@(Convolution|Separable)Filter", read_filter},
    {"glGetTexImage", read_texture},
    {"gl?(Get)PixelMap*", pixel_map},
    {"gl@(*Pointer?(EXT)|InterleavedArrays)", array_pointer},
    {"gl@(DrawArrays*|ArrayElement|LockArraysEXT)", draw_arrays},
    {"glDrawTransformFeedback", draw_feedback},
    {"glDraw?(Range)Elements*", draw_elements},
    {"glMultiDraw*", multi_draw},
    {"glMap[12]?", define_map},
    {"glGetMap?v", read_map},
    {"glEvalMesh?", evaluate_mesh},
    {"glCallList?(s)", call_lists},
    {"glNewList", new_list},
    {"gl@(Feedback|Select)Buffer", lasting_buffer},
    {"glBufferData", buffer_data},
    {"glGen*s", generate_names},
    {"glDebugMessageCallback", debug_callback},
    {"gl@(DebugMessageInsert|PushDebugGroup|Object?(Ptr)Label)", text},
    {"glGetObjectPtrLabel", read_sync_label},
    {"glGetDebugMessageLog", read_log},
    {"gl@(Bind|Get)@(Attrib|FragData|Uniform)@(Location*|Index|BlockIndex|Indices)",
     variable_names},
    {"glTransformFeedbackVaryings", variable_names},
    {"glShaderSource", shader_source},
    {"glProgramStringARB", program_string},
    {"glGetProgramStringARB", read_program_string},
    {"glGetActiveUniformsiv", each_uniform},
    {"glGetVertexAttribI*", integer_attribute},
    {"*", plain},
};

bool make_call_safe(struct call *call)
{
    /* A call is tried many times running. */
    static const struct command *command;
    static int row;
    if (command != call->command)
        for (row = 0; !is_named(call, rules[row].pattern);)
            row++;
    command = call->command;
    return rules[row].rule(call);
}

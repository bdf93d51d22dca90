/* The table of rules, and those that fit no other file. */
#include "tests/fuzz/rules.h"
#include "core/context/context.h"

static bool define_map(struct call *call)
{
    static const int components[] = {4, 1, 3, 1, 2, 3, 4, 3, 4}; /* From GL_MAP1_COLOR_4 on. */
    unsigned kind = (argument(call, "target", 0) - (unsigned)GL_MAP1_COLOR_4) % 32;
    double u = argument(call, "stride", argument(call, "ustride", 0)) *
               (argument(call, "order", argument(call, "uorder", 0)) - 1.0);
    double v = argument(call, "vstride", 0) * (argument(call, "vorder", 1) - 1.0);
    return give_elements(call, u + v + (kind < COUNT_OF(components) ? components[kind] : 0));
}

static bool read_map(struct call *call)
{
    GLint orders[2] = {1, 1};
    glGetMapiv(argument(call, "target", 0), GL_ORDER, orders);
    return give_elements(call, 4.0 * orders[0] * orders[1]);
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
    return count <= MAX_DRAWS && give_elements(call, (double)count * size);
}

static bool new_list(struct call *call)
{
    (void)call;
    list_has_call &= ts_current->list.mode != 0;
    return true;
}

static bool buffer_data(struct call *call)
{
    union value *data = &call->arguments[find_parameter(call, "data")];
    if (data->integer % 4)
        return give_elements(call, 0);
    data->pointer = NULL;
    return argument(call, "size", 0) <= MAX_BYTES;
}

static bool generate_names(struct call *call)
{
    return argument(call, "n", argument(call, "range", 0)) <= MAX_COUNT && give_elements(call, 0);
}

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
    return give_elements(call, argument(call, "uniformCount", 0));
}

/* A pname takes at most four values, and but for one list gives at most a matrix. No two runs see
 * the same time. */
static bool plain(struct call *call)
{
    GLint length = packs(call) ? 16 : 4;
    if (packs(call) && argument(call, "pname", 0) == GL_COMPRESSED_TEXTURE_FORMATS)
        glGetIntegerv(GL_NUM_COMPRESSED_TEXTURE_FORMATS, &length);
    bool given = give_elements(call, length);
    if (packs(call) && reads_clock(call))
        ignore_outputs();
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
    {"gl@(Feedback|Select)Buffer", give_lasting_elements},
    {"glBufferData", buffer_data},
    {"glGen*s", generate_names},
    {"glDebugMessageCallback", debug_callback},
    {"gl@(DebugMessageInsert|PushDebugGroup|Object?(Ptr)Label)", debug_text},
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

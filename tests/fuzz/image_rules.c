/* The rules for calls that take or give images. */
#define GL_GLEXT_PROTOTYPES
#include "core/context/context.h"
#include "core/transfer/pixels.h"
#include "tests/fuzz/rules.h"

#include <string.h>

enum { MAX_TEXELS = 1 << 18 }; /* Of a texture or a renderbuffer. */

bool packs(const struct call *call)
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
    return give_elements(call, image_bytes(call, width, height, depth));
}

bool image(struct call *call)
{
    int width = argument(call, "width", argument(call, "count", 32));
    int height = argument(call, "height", find_parameter(call, "mask") < 0 ? 1 : 32);
    return give_image(call, width, height,
                      is_named(call, "*3D") ? ts_max(argument(call, "depth", 0), 0) : -1);
}

bool modest_size(struct call *call)
{
    int width = argument(call, "width", 1), height = argument(call, "height", 1),
        depth = argument(call, "depth", 1);
    return ts_max(width, ts_max(height, depth)) > TS_MAX_IMAGE_SIZE + 2 ||
           (double)width * height * depth <= MAX_TEXELS;
}

bool texture_image(struct call *call)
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
    return give_bytes(parameter, &call->arguments[row], image_bytes(call, width, 1, -1)) &&
           give_bytes(parameter, &call->arguments[row + 1], image_bytes(call, height, 1, -1));
}

bool separable_filter(struct call *call)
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

bool read_table(struct call *call)
{
    int width = 2; /* Of minmax. */
    if (is_named(call, "*ColorTable"))
        width = query(glGetColorTableParameteriv, call, GL_COLOR_TABLE_WIDTH);
    else if (is_named(call, "*Histogram"))
        width = query(glGetHistogramParameteriv, call, GL_HISTOGRAM_WIDTH);
    return give_image(call, width, 1, -1);
}

bool read_filter(struct call *call)
{
    int width = query(glGetConvolutionParameteriv, call, GL_CONVOLUTION_WIDTH);
    int height = query(glGetConvolutionParameteriv, call, GL_CONVOLUTION_HEIGHT);
    if (is_named(call, "*Separable*"))
        return give_lines(call, width, height);
    return give_image(call, width, ts_max(height, 1), -1);
}

bool read_texture(struct call *call)
{
    static const GLenum pnames[] = {GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH};
    GLenum target = argument(call, "target", 0);
    GLint size[3] = {0};
    for (int axis = 0; axis < 3; axis++)
        glGetTexLevelParameteriv(target, argument(call, "level", 0), pnames[axis], &size[axis]);
    return give_image(call, size[0], size[1],
                      target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY ? size[2] : -1);
}

bool compressed_image(struct call *call)
{
    GLint size = 0;
    if (packs(call))
        glGetTexLevelParameteriv(argument(call, "target", 0), argument(call, "level", 0),
                                 GL_TEXTURE_COMPRESSED_IMAGE_SIZE, &size);
    return modest_size(call) &&
           (uses_pixel_buffer(call) ? give_offsets(call) : give_elements(call, size));
}

/* The calls of ARB_robustness have a number of bytes before each pointer that they use. */
bool bounded(struct call *call)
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

bool pixel_map(struct call *call)
{
    GLenum map = (GLenum)argument(call, "map", 0) - GL_PIXEL_MAP_I_TO_I;
    int size = map < TS_PIXEL_MAPS ? ts_current->pixel.transfer.maps[map].size : 0;
    return uses_pixel_buffer(call) ? give_offsets(call) : give_elements(call, size);
}

/* What colour tables, filters, the histogram and minmax have in common: internal formats, and
 * the way that their colours come and go. A function that returns false has set the error. */
#ifndef TS_API_CLASSIC_IMAGING_H
#define TS_API_CLASSIC_IMAGING_H

#include "core/api/pixels/internal.h"
#include "core/api/reply.h"

/* The colours that define a table or a filter: the program's, or the framebuffer's. */
struct ts_definition {
    struct ts_pixel_request request; /* Only its size, if it is read from the framebuffer. */
    bool from_framebuffer;
    GLint x, y;
};

static inline struct ts_definition ts_copied_definition(GLint x, GLint y, GLsizei width,
                                                        GLsizei height)
{
    return (struct ts_definition){ts_request_image(width, height, GL_RGBA, GL_FLOAT, NULL), true, x,
                                  y};
}

bool ts_check_table_format(struct ts_context *ctx, GLenum internal_format, bool allows_intensity,
                           struct ts_table_format *format);

/* Or 0. */
bool ts_check_power_of_two(struct ts_context *ctx, GLsizei width);

/* ts_record_pixel_call, but an image with a side above `limit`, which will fail, is not read. */
void ts_record_table_call(struct ts_context *ctx, const struct ts_node_type *type,
                          struct ts_pixel_call call, int limit);

/* The request is for colours, in a format and type that go together. */
bool ts_check_color_request(struct ts_context *ctx, const struct ts_pixel_request *request);

/* Loads colours with no pixel transfer, applies the scale and bias, and expands what the base
 * format keeps to all four channels. Colours that are not given are black. */
bool ts_load_definition(struct ts_context *ctx, const struct ts_definition *definition,
                        const struct ts_scale_bias *step, GLenum base_format,
                        float (*colors)[TS_CHANNELS]);

bool ts_pack_color_destination(struct ts_context *ctx, const struct ts_pixel_request *request,
                               struct ts_pixels *to);
/* Packs colours with no pixel transfer, as table 6.1 says. */
void ts_return_colors(const struct ts_pixels *to, float (*colors)[TS_CHANNELS], GLenum base_format);

/* The bits of red, green, blue, alpha, luminance or intensity, by `index` in that order. */
GLint ts_table_bits(GLenum base_format, unsigned index);

#endif

/* What OSMesa puts in the program's memory, and where. */
#define GL_GLEXT_PROTOTYPES
#include "osmesa/osmesa.h"
#include "tests/support/glx.h"

#include <stdlib.h>
#include <string.h>

enum { UNTOUCHED = 0x5A };

/* Each with the bytes of the colour 0.2, 0.4, 0.6, 0.8, or of the index 0x99. */
static const struct format {
    GLenum name, type;
    int size;
    union {
        uint8_t bytes[16];
        uint16_t shorts[4];
        float floats[4];
    };
} formats[] = {
    {OSMESA_RGBA, GL_UNSIGNED_BYTE, 4, .bytes = {0x33, 0x66, 0x99, 0xCC}},
    {OSMESA_BGRA, GL_UNSIGNED_BYTE, 4, .bytes = {0x99, 0x66, 0x33, 0xCC}},
    {OSMESA_ARGB, GL_UNSIGNED_BYTE, 4, .bytes = {0xCC, 0x33, 0x66, 0x99}},
    {OSMESA_RGB, GL_UNSIGNED_BYTE, 3, .bytes = {0x33, 0x66, 0x99}},
    {OSMESA_BGR, GL_UNSIGNED_BYTE, 3, .bytes = {0x99, 0x66, 0x33}},
    {OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, 2, .shorts = {6 << 11 | 25 << 5 | 19}},
    {OSMESA_COLOR_INDEX, GL_UNSIGNED_BYTE, 1, .bytes = {0x99}},
    {OSMESA_RGBA, GL_UNSIGNED_SHORT, 8, .shorts = {0x3333, 0x6666, 0x9999, 0xCCCC}},
    {OSMESA_BGRA, GL_UNSIGNED_SHORT, 8, .shorts = {0x9999, 0x6666, 0x3333, 0xCCCC}},
    {OSMESA_ARGB, GL_UNSIGNED_SHORT, 8, .shorts = {0xCCCC, 0x3333, 0x6666, 0x9999}},
    {OSMESA_RGB, GL_UNSIGNED_SHORT, 6, .shorts = {0x3333, 0x6666, 0x9999}},
    {OSMESA_BGR, GL_UNSIGNED_SHORT, 6, .shorts = {0x9999, 0x6666, 0x3333}},
    {OSMESA_RGBA, GL_FLOAT, 16, .floats = {0.2F, 0.4F, 0.6F, 0.8F}},
    {OSMESA_BGRA, GL_FLOAT, 16, .floats = {0.6F, 0.4F, 0.2F, 0.8F}},
    {OSMESA_ARGB, GL_FLOAT, 16, .floats = {0.8F, 0.2F, 0.4F, 0.6F}},
    {OSMESA_RGB, GL_FLOAT, 12, .floats = {0.2F, 0.4F, 0.6F}},
    {OSMESA_BGR, GL_FLOAT, 12, .floats = {0.6F, 0.4F, 0.2F}},
};

static const struct shape {
    int width, height, row_length;
    bool y_up;
} shapes[] = {{8, 12, 0, true}, {8, 12, 11, false}, {7, 5, 0, false}, {133, 70, 140, true}};

static OSMesaContext start(GLenum format, void *memory, GLenum type, int width, int height)
{
    OSMesaContext context = OSMesaCreateContext(format, NULL);

    ck_assert(OSMesaMakeCurrent(context, memory, type, width, height));
    expect_tessera();
    return context;
}

/* The memory has exactly its size, so that a sanitizer sees a write beyond it. */
TEST_EACH(drawing_changes_its_own_pixels_and_no_other_byte, COUNT_OF(formats) * COUNT_OF(shapes))
{
    const struct format *format = &formats[_i / COUNT_OF(shapes)];
    const struct shape *shape = &shapes[_i % COUNT_OF(shapes)];
    int pitch = shape->row_length ? shape->row_length : shape->width;
    int count = (shape->height - 1) * pitch + shape->width;
    uint8_t *memory = malloc((size_t)count * format->size), untouched[sizeof format->bytes];

    memset(memory, UNTOUCHED, (size_t)count * format->size);
    memset(untouched, UNTOUCHED, sizeof untouched);
    OSMesaContext context = start(format->name, memory, format->type, shape->width, shape->height);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, shape->row_length);
    OSMesaPixelStore(OSMESA_Y_UP, shape->y_up);
    use_window_coordinates(shape->width, shape->height);
    glDisable(GL_DITHER);
    glColor4f(0.2F, 0.4F, 0.6F, 0.8F);
    glIndexi(0x99);
    glRecti(1, 2, shape->width, shape->height);
    glFinish();

    for (int i = 0; i < count; i++) {
        int x = i % pitch, y = shape->y_up ? i / pitch : shape->height - 1 - i / pitch;
        bool drawn = x >= 1 && x < shape->width && y >= 2;
        expect(!memcmp(memory + (size_t)i * format->size, drawn ? format->bytes : untouched,
                       format->size),
               "pixel %d, %d is wrong", x, y);
    }
    OSMesaDestroyContext(context);
    free(memory);
}

TEST_EACH(gl_reads_what_the_program_wrote_after_a_finish, COUNT_OF(formats))
{
    const struct format *format = &formats[_i];
    uint8_t *memory = calloc((size_t)4 * 4, format->size);
    OSMesaContext context = start(format->name, memory, format->type, 4, 4);
    uint8_t index = 0;

    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    memcpy(memory + (size_t)(3 * 4 + 3) * format->size, format->bytes, format->size);
    if (format->name == OSMESA_COLOR_INDEX) {
        glReadPixels(3, 3, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, &index);
        ck_assert_uint_eq(index, 0x99);
    } else {
        ck_assert(colors_near(read_at(3, 3), 0x336699, format->name == OSMESA_RGB_565 ? 4 : 0));
    }
    OSMesaDestroyContext(context);
    free(memory);
}

/* For a sanitizer, the memory again has exactly its size. */
TEST_EACH(copies_from_the_last_row_stay_within_the_memory, COUNT_OF(formats))
{
    const struct format *format = &formats[_i];
    uint8_t *memory = calloc((size_t)4 * 4, format->size);
    OSMesaContext context = start(format->name, memory, format->type, 4, 4);

    memcpy(memory + (size_t)(3 * 4 + 3) * format->size, format->bytes, format->size);
    glWindowPos2i(0, 0);
    glCopyPixels(3, 3, 1, 1, GL_COLOR);
    if (format->name != OSMESA_COLOR_INDEX)
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 3, 3, 0);
    glFinish();
    expect_no_error();
    ck_assert_mem_eq(memory, format->bytes, format->size);
    OSMesaDestroyContext(context);
    free(memory);
}

TEST(floats_are_clamped_only_on_request_and_a_context_can_change_its_type)
{
    float memory[4];
    OSMesaContext context = start(OSMESA_RGBA, memory, GL_UNSIGNED_BYTE, 1, 1);

    clear_to(RED);
    ck_assert(OSMesaMakeCurrent(context, memory, GL_FLOAT, 1, 1));
    ck_assert_int_eq(get_integer(GL_RED_BITS), 32);
    glWindowPos2i(0, 0);
    for (int clamps = 0; clamps < 2; clamps++) {
        OSMesaColorClamp(clamps);
        glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, (float[]){2.5F, 0, 0, 1});
        glFinish();
        ck_assert_float_eq(memory[0], clamps ? 1 : 2.5F);
    }
    OSMesaDestroyContext(context);
}

TEST(bgra_in_whole_blocks_is_drawn_in_place_with_no_copy_between)
{
    uint32_t memory[4 * 4];
    OSMesaContext context = start(OSMESA_BGRA, memory, GL_UNSIGNED_BYTE, 4, 4);

    clear_to(RED);
    glFinish();
    memory[0] = GREEN;
    ck_assert_uint_eq(read_at(0, 0), GREEN);
    OSMesaDestroyContext(context);
}

TEST_EACH(a_buffer_that_is_given_up_is_not_written_again, 2)
{
    uint32_t first[4 * 4] = {0}, second[8 * 8] = {0};
    OSMesaContext context = start(_i ? OSMESA_BGRA : OSMESA_RGBA, first, GL_UNSIGNED_BYTE, 4, 4);

    clear_to(RED);
    ck_assert(OSMesaMakeCurrent(context, second, GL_UNSIGNED_BYTE, 8, 8));
    clear_to(GREEN);
    glFlush();
    clear_to(BLUE);
    OSMesaDestroyContext(context);
    ck_assert_uint_eq(first[0], 0);
    ck_assert_uint_eq(second[8 * 8 - 1], 0xFF000000 | GREEN);
}

TEST_EACH(the_depth_buffer_has_the_bytes_asked_for_and_follows_each_flush, 3)
{
    static const uint32_t farthest[] = {0xFFFF, 0xFFFFFF, 0xFFFFFFFF};
    uint32_t memory[3 * 2];
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 16 + 8 * _i, 0, 0, NULL);
    GLint width, height, size;
    void *depths;

    ck_assert(OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, 3, 2));
    glClear(GL_DEPTH_BUFFER_BIT);
    ck_assert(OSMesaGetDepthBuffer(context, &width, &height, &size, &depths));
    ck_assert(width == 3 && height == 2 && size == (_i ? 4 : 2));
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 1, 1, 1);
    glClearDepth(0);
    glClear(GL_DEPTH_BUFFER_BIT);
    glFlush();
    for (int i = 0; i < 3 * 2; i++)
        ck_assert_uint_eq(_i ? ((uint32_t *)depths)[i] : ((uint16_t *)depths)[i],
                          i == 3 ? 0 : farthest[_i]);
    OSMesaDestroyContext(context);
}

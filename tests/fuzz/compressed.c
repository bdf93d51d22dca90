/* Turns bytes into the life of one compressed texture: blocks are loaded, replaced, encoded from
 * pixels and sampled. A model keeps the blocks that each level should hold. Each call has to give
 * the error that the model predicts, and the texture has to read and sample like a twin that is
 * loaded whole from the model. */
#include "tests/fuzz/compressed.h"

#define GL_GLEXT_PROTOTYPES
#include "core/format/format.h"
#include "tests/support/canvas.h"
#include "tests/support/program.h"

#include <stdlib.h>
#include <string.h>

enum { SIDE = 4, MAX_SIZE = 21, LEVELS = 5, MAX_LAYERS = 3, CANVAS = 12, MAX_STEPS = 12 };
enum { TEXTURE = 1, TWIN };

/* z counts layers, or the faces of a cube. */
struct region {
    int level, x, y, z, width, height, depth;
};

static struct model {
    const struct ts_format *format;
    GLenum target;
    int width, height, depth;
    uint8_t *blocks[LEVELS];
} model;

/* ---- The input, which is followed by zeros */

static const uint8_t *input, *input_end;

static int take(int limit)
{
    return input < input_end ? *input++ % limit : 0;
}

/* Just so many bytes, so that a read past them is found. They repeat every `period`. */
static uint8_t *take_bytes(size_t size, size_t period)
{
    uint8_t *bytes = malloc(size ? size : 1);
    for (size_t i = 0; i < size; i++)
        bytes[i] = i < period ? take(256) : bytes[i - period];
    return bytes;
}

#define TAKE_ONE_OF(...) \
    ((const GLenum[]){__VA_ARGS__}[take(COUNT_OF(((const GLenum[]){__VA_ARGS__})))])

/* ---- The model */

static int blocks_in(int texels)
{
    return (texels + SIDE - 1) / SIDE;
}

static int size_of(struct region region)
{
    return blocks_in(region.width) * blocks_in(region.height) * region.depth *
           model.format->compression->block_size;
}

static struct region whole_level(int level)
{
    return (struct region){level, .width = ts_max(model.width >> level, 1),
                           .height = ts_max(model.height >> level, 1), .depth = model.depth};
}

static int level_count(void)
{
    return 32 - __builtin_clz(ts_max(model.width, model.height));
}

static bool is_array(void)
{
    return model.target == GL_TEXTURE_2D_ARRAY;
}

/* What a call names to reach that layer or face. */
static GLenum image_target(int z)
{
    return model.target == GL_TEXTURE_CUBE_MAP ? (GLenum)(GL_TEXTURE_CUBE_MAP_POSITIVE_X + z)
                                               : model.target;
}

/* One span in eight starts or ends anywhere. The others keep to the blocks. */
static void take_span(int size, int *start, int *length)
{
    bool anywhere = take(8) == 7;
    *start = anywhere ? take(size + 3) - 1 : SIDE * take(blocks_in(size));
    *length = anywhere ? take(size + 2) : ts_min(SIDE * (1 + take(3)), size - *start);
}

static struct region take_region(void)
{
    struct region region = whole_level(take(level_count()));
    take_span(region.width, &region.x, &region.width);
    take_span(region.height, &region.y, &region.height);
    region.z = take(model.depth);
    region.depth = is_array() ? 1 + take(model.depth - region.z) : 1;
    return region;
}

static bool cuts_blocks(int start, int length, int size)
{
    return start % SIDE || (length % SIDE && start + length != size);
}

static GLenum error_of(struct region region)
{
    struct region whole = whole_level(region.level);
    if (region.x < 0 || region.x + region.width > whole.width || region.y < 0 ||
        region.y + region.height > whole.height)
        return GL_INVALID_VALUE;
    return cuts_blocks(region.x, region.width, whole.width) ||
                   cuts_blocks(region.y, region.height, whole.height)
               ? GL_INVALID_OPERATION
               : GL_NO_ERROR;
}

/* `blocks` are those of the region alone, or else of its whole level. */
static void store_blocks(struct region region, const uint8_t *blocks, bool of_whole_level)
{
    struct region whole = whole_level(region.level);
    size_t block_size = model.format->compression->block_size;
    size_t row_size = blocks_in(region.width) * block_size, from = 0;
    for (int z = region.z; z < region.z + region.depth; z++) {
        for (int y = region.y; y < region.y + region.height; y += SIDE, from += row_size) {
            size_t row = (size_t)z * blocks_in(whole.height) + y / SIDE;
            size_t to = (row * blocks_in(whole.width) + region.x / SIDE) * block_size;
            memcpy(model.blocks[region.level] + to, blocks + (of_whole_level ? to : from),
                   row_size);
        }
    }
}

/* ---- Whole levels of the bound texture */

static void load_level(int level)
{
    struct region whole = whole_level(level);
    int slice = size_of(whole) / whole.depth;
    if (is_array())
        glCompressedTexImage3D(model.target, level, model.format->name, whole.width, whole.height,
                               whole.depth, 0, size_of(whole), model.blocks[level]);
    for (int z = 0; !is_array() && z < whole.depth; z++)
        glCompressedTexImage2D(image_target(z), level, model.format->name, whole.width,
                               whole.height, 0, slice, model.blocks[level] + (size_t)z * slice);
}

static uint8_t *read_blocks(int level)
{
    size_t size = size_of(whole_level(level));
    uint8_t *blocks = malloc(size);
    for (int z = 0; z < (is_array() ? 1 : model.depth); z++)
        glGetCompressedTexImage(image_target(z), level, blocks + size / model.depth * z);
    return blocks;
}

static size_t floats_in(struct region region)
{
    return (size_t)4 * region.width * region.height * region.depth;
}

static float *read_texels(int level)
{
    size_t count = floats_in(whole_level(level));
    float *texels = calloc(count, sizeof *texels);
    for (int z = 0; z < (is_array() ? 1 : model.depth); z++)
        glGetTexImage(image_target(z), level, GL_RGBA, GL_FLOAT, texels + count / model.depth * z);
    return texels;
}

/* An encoder may choose any blocks, so the model learns them. */
static void learn_blocks(struct region region)
{
    uint8_t *blocks = read_blocks(region.level);
    store_blocks(region, blocks, true);
    free(blocks);
}

static void bind_fresh_twin(void)
{
    glBindTexture(model.target, TWIN);
    for (int level = 0; level < level_count(); level++)
        load_level(level);
}

/* ---- Steps */

static void replace_blocks(void)
{
    enum { DIRECTLY, FROM_BUFFER, FROM_LIST, WAYS };
    struct region at = take_region();
    int way = take(WAYS), size = size_of(at) + (take(16) == 15 ? take(33) - 16 : 0);
    size_t readable = ts_max(size, 0);
    uint8_t *blocks = take_bytes(readable, 16 << take(3));
    const void *pointer = way == FROM_BUFFER ? NULL : blocks;

    if (way == FROM_BUFFER) {
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
        glBufferData(GL_PIXEL_UNPACK_BUFFER, (GLsizeiptr)readable, blocks, GL_STREAM_DRAW);
    } else if (way == FROM_LIST) {
        glNewList(1, GL_COMPILE);
    }
    if (is_array())
        glCompressedTexSubImage3D(model.target, at.level, at.x, at.y, at.z, at.width, at.height,
                                  at.depth, model.format->name, size, pointer);
    else
        glCompressedTexSubImage2D(image_target(at.z), at.level, at.x, at.y, at.width, at.height,
                                  model.format->name, size, pointer);
    if (way == FROM_LIST) {
        glEndList();
        glCallList(1);
    }
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);

    GLenum error = error_of(at) ? error_of(at) : size != size_of(at) ? GL_INVALID_VALUE : 0;
    expect_error(error);
    if (!error)
        store_blocks(at, blocks, false);
    free(blocks);
}

static void expect_encoded(struct region region)
{
    GLenum error = error_of(region);
    if (!error && !model.format->compression->encode)
        error = GL_INVALID_OPERATION;
    expect_error(error);
    if (!error)
        learn_blocks(region);
}

static void encode_pixels(void)
{
    struct region at = take_region();
    GLenum type = TAKE_ONE_OF(GL_UNSIGNED_BYTE, GL_BYTE, GL_FLOAT);
    uint8_t *pixels = take_bytes(floats_in(at) * (type == GL_FLOAT ? 4 : 1), 4 + take(80));
    if (is_array())
        glTexSubImage3D(model.target, at.level, at.x, at.y, at.z, at.width, at.height, at.depth,
                        GL_RGBA, type, pixels);
    else
        glTexSubImage2D(image_target(at.z), at.level, at.x, at.y, at.width, at.height, GL_RGBA,
                        type, pixels);
    free(pixels);
    expect_encoded(at);
}

/* The source may lie partly outside the canvas. */
static void copy_pixels(void)
{
    struct region at = take_region();
    int x = take(2 * CANVAS) - SIDE, y = take(2 * CANVAS) - SIDE;
    at.depth = 1;
    if (is_array())
        glCopyTexSubImage3D(model.target, at.level, at.x, at.y, at.z, x, y, at.width, at.height);
    else
        glCopyTexSubImage2D(image_target(at.z), at.level, at.x, at.y, x, y, at.width, at.height);
    expect_encoded(at);
}

static void generate_mipmaps(void)
{
    glGenerateMipmap(model.target);
    expect_error(model.format->compression->encode ? GL_NO_ERROR : GL_INVALID_OPERATION);
    for (int level = 1; model.format->compression->encode && level < level_count(); level++)
        learn_blocks(whole_level(level));
}

/* Drawn by exclusive or, the twin's picture cancels the texture's. Neither is flushed, so later
 * steps change textures that a draw has yet to read. */
static void sample(void)
{
    GLenum filter = TAKE_ONE_OF(GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST,
                                GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR);
    GLenum wrap =
        TAKE_ONE_OF(GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT);
    float coordinates[3][3];
    for (int i = 0; i < 9; i++)
        coordinates[i / 3][i % 3] = (float)(take(256) - 100) / 32;

    bind_fresh_twin();
    for (GLuint name = TWIN; name >= TEXTURE; name--) {
        glBindTexture(model.target, name);
        glTexParameteri(model.target, GL_TEXTURE_MIN_FILTER, (GLint)filter);
        glTexParameteri(model.target, GL_TEXTURE_WRAP_S, (GLint)wrap);
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < 3; i++) {
            glTexCoord3fv(coordinates[i]);
            glVertex2i(i == 1 ? 3 : -1, i == 2 ? 3 : -1);
        }
        glEnd();
    }
    expect_no_error();
}

static void (*const steps[])(void) = {sample, replace_blocks, encode_pixels, copy_pixels,
                                      generate_mipmaps};

/* ---- The start and the end */

static const struct ts_format *take_format(void)
{
    const struct ts_format *found[64];
    int count = 0;
    for (int i = 0; i < ts_format_count && count < COUNT_OF(found); i++)
        if (ts_formats[i].compression)
            found[count++] = &ts_formats[i];
    expect(count, "no format is compressed");
    return found[take(count)];
}

static void create_texture(void)
{
    model.format = take_format();
    model.target = TAKE_ONE_OF(GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_2D_ARRAY);
    bool is_cube = model.target == GL_TEXTURE_CUBE_MAP;
    model.width = 1 + take(MAX_SIZE);
    model.height = is_cube ? model.width : 1 + take(MAX_SIZE);
    model.depth = is_cube ? 6 : is_array() ? 1 + take(MAX_LAYERS) : 1;

    glBindTexture(model.target, TEXTURE);
    for (int level = 0; level < level_count(); level++) {
        model.blocks[level] = take_bytes(size_of(whole_level(level)), level ? 8 : 48);
        load_level(level);
    }
    if (is_array())
        use_program(NULL, "#version 130\nuniform sampler2DArray image;"
                          "void main() { gl_FragColor = texture(image, gl_TexCoord[0].stp); }");
    else
        glEnable(model.target);
    glLogicOp(GL_XOR);
    glEnable(GL_COLOR_LOGIC_OP);
    expect_no_error();
}

static void expect_texture_is_as_modelled(void)
{
    bind_fresh_twin();
    for (int level = 0; level < level_count(); level++) {
        struct region whole = whole_level(level);
        glBindTexture(model.target, TWIN);
        float *expected = read_texels(level);
        glBindTexture(model.target, TEXTURE);
        float *texels = read_texels(level);
        uint8_t *blocks = read_blocks(level);

        expect(memcmp(blocks, model.blocks[level], size_of(whole)) == 0,
               "level %d of format 0x%X has other blocks", level, model.format->name);
        for (size_t i = 0; i < floats_in(whole); i++)
            expect(texels[i] == expected[i],
                   "texel %zu of level %d of format 0x%X is not its block's", i / 4, level,
                   model.format->name);
        free(expected);
        free(texels);
        free(blocks);
    }
    expect_no_error();
    expect_rect(0, 0, CANVAS, CANVAS, 0);
}

void play_compressed_texture(const uint8_t *bytes, size_t size)
{
    input = bytes;
    input_end = bytes + size;
    ts_settings_load();
    struct ts_settings usual = ts_settings;
    int isa = take(TS_ISA_AVX512 + 1);
    ts_settings.isa = ts_min(isa, ts_best_isa());
    ts_settings.fast_paths = take(2);

    struct canvas *canvas = canvas_open_with(&full_config, CANVAS, CANVAS, NULL);
    create_texture();
    for (int i = 0; i < MAX_STEPS && input < input_end; i++)
        steps[take(COUNT_OF(steps))]();
    expect_texture_is_as_modelled();

    canvas_close(canvas);
    for (int level = 0; level < level_count(); level++)
        free(model.blocks[level]);
    ts_settings = usual;
}

#include "core/transfer/compression.h"

#include "core/base/pool.h"
#include "core/format/blocks.h"

#include <string.h>

enum { SIDE = TS_COMPRESSED_SIDE, PARALLEL_BLOCKS = 1024 };

struct block_job {
    const struct ts_image *image;
    uint8_t *blocks;
    struct ts_box box; /* Counted in blocks. */
    bool encodes;
};

static int blocks_for(int texels)
{
    return texels / SIDE + (texels % SIDE > 0);
}

size_t ts_compressed_size(const struct ts_format *format, int width, int height)
{
    return (size_t)blocks_for(width) * blocks_for(height) * format->compression->block_size;
}

/* Where a block reaches past the image, it repeats the last texel, which then sways nothing. */
static void encode(const struct ts_image *image, int x, int y, uint8_t *block)
{
    uint32_t texels[TS_COMPRESSED_TEXELS];
    size_t size = image->format->size;
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++)
        memcpy((uint8_t *)texels + i * size,
               ts_texel_at(image, ts_min(x + i % SIDE, image->width - 1),
                           ts_min(y + i / SIDE, image->height - 1)),
               size);
    image->format->compression->encode(texels, block);
}

/* The image's padding has room for whole blocks. */
static void decode(const struct ts_image *image, int x, int y, const uint8_t *block)
{
    uint32_t texels[TS_COMPRESSED_TEXELS];
    size_t row_size = (size_t)SIDE * image->format->size;
    image->format->compression->decode(block, texels);
    for (int row = 0; row < SIDE; row++)
        memcpy(ts_texel_at(image, x, y + row), (uint8_t *)texels + row * row_size, row_size);
}

static void code_row(void *data, int index)
{
    const struct block_job *job = data;
    const struct ts_image *image = job->image;
    int y = (job->box.y0 + index) * SIDE;
    uint8_t *row = job->blocks + ts_compressed_size(image->format, image->width, y);
    for (int column = job->box.x0; column < job->box.x1; column++) {
        uint8_t *block = row + (ptrdiff_t)column * image->format->compression->block_size;
        if (job->encodes)
            encode(image, column * SIDE, y, block);
        decode(image, column * SIDE, y, block);
    }
}

static void code_blocks(const struct ts_image *image, uint8_t *blocks, struct ts_box box,
                        bool encodes)
{
    box = (struct ts_box){box.x0 / SIDE, box.y0 / SIDE, blocks_for(box.x1), blocks_for(box.y1)};
    int rows = box.y1 - box.y0;
    (rows * (box.x1 - box.x0) >= PARALLEL_BLOCKS ? ts_parallel_for : ts_serial_for)(
        rows, code_row, &(struct block_job){image, blocks, box, encodes});
}

void ts_decode_blocks(const struct ts_image *image, uint8_t *blocks, struct ts_box box)
{
    code_blocks(image, blocks, box, false);
}

void ts_encode_blocks(const struct ts_image *image, uint8_t *blocks, struct ts_box box)
{
    code_blocks(image, blocks, box, true);
}

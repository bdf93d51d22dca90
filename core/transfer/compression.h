/* Between the blocks of a compressed image and its decoded texels. For any thread; it uses the
 * workers if the image is large. */
#ifndef TS_TRANSFER_COMPRESSION_H
#define TS_TRANSFER_COMPRESSION_H

#include "core/format/format.h"

/* The bytes of an image's blocks, which lie row after row with nothing between them. */
size_t ts_compressed_size(const struct ts_format *format, int width, int height);

/* These two work on every block that `box` touches. `blocks` are those of the whole image. */

void ts_decode_blocks(const struct ts_image *image, uint8_t *blocks, struct ts_box box);
/* Then decodes them again, so that sampling shows what the blocks hold. */
void ts_encode_blocks(const struct ts_image *image, uint8_t *blocks, struct ts_box box);

#endif

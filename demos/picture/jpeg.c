#include "demos/picture/picture.h"

#include <jerror.h>
#include <jpeglib.h>
#include <setjmp.h>
#include <string.h>

struct reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    jmp_buf escape;
    struct picture *picture;
};

static void fail(j_common_ptr jpeg)
{
    struct reader *reader = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];

    jpeg->err->format_message(jpeg, message);
    picture_fail(reader->picture, "the JPEG cannot be read: %s",
                 jpeg->err->msg_code == JWRN_JPEG_EOF ? "it ends too soon" : message);
    longjmp(reader->escape, 1);
}

/* The library would fill the rest of a file that is cut short with grey. Other warnings are
 * common in files that show well. */
static void warn(j_common_ptr jpeg, int level)
{
    if (level < 0 && jpeg->err->msg_code == JWRN_JPEG_EOF)
        fail(jpeg);
}

/* Exif data is a TIFF file, in either order of bytes. What is beyond its end reads as 0. */
static unsigned number_at(const JOCTET *tiff, size_t size, size_t at, int bytes)
{
    unsigned number = 0;

    for (int i = 0; at + bytes <= size && i < bytes; i++)
        number = number << 8 | tiff[at + (tiff[0] == 'M' ? i : bytes - 1 - i)];
    return number;
}

/* How a camera was held, from 1 for upright to 8. */
static unsigned find_orientation(const struct jpeg_decompress_struct *jpeg)
{
    enum { HEADER = 6, ENTRY = 12, ORIENTATION = 0x112 };

    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
        if (marker->data_length < HEADER || memcmp(marker->data, "Exif", 4) != 0)
            continue;
        const JOCTET *tiff = marker->data + HEADER;
        size_t size = marker->data_length - HEADER, directory = number_at(tiff, size, 4, 4);
        for (size_t i = 0; i < number_at(tiff, size, directory, 2); i++) {
            size_t entry = directory + 2 + ENTRY * i;
            unsigned value = number_at(tiff, size, entry + 8, 2);
            if (number_at(tiff, size, entry, 2) == ORIENTATION && value >= 1 && value <= 8)
                return value;
        }
    }
    return 1;
}

static void place_row(const struct reader *reader, const JSAMPLE *row, int y, unsigned orientation)
{
    const struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    const struct picture *picture = reader->picture;
    bool turns = orientation > 4, inks = jpeg->output_components == 4;
    bool mirrors = orientation % 4 >= 2, flips = orientation % 4 == 3 || orientation % 4 == 0;
    int inverts = jpeg->saw_Adobe_marker ? 0 : 255; /* Adobe stores what the inks leave. */

    for (int x = 0; x < (int)jpeg->output_width; x++, row += jpeg->output_components) {
        int across = turns ? y : x, down = turns ? x : y;
        unsigned char *pixel = picture_at(picture, mirrors ? picture->width - 1 - across : across,
                                          flips ? picture->height - 1 - down : down);
        for (int c = 0; c < picture->channels; c++)
            pixel[c] = inks ? (row[c] ^ inverts) * (row[3] ^ inverts) / 255 : row[c];
    }
}

static bool decode(struct reader *reader, FILE *file)
{
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;

    if (setjmp(reader->escape))
        return false;
    jpeg_create_decompress(jpeg);
    jpeg_stdio_src(jpeg, file);
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(jpeg, TRUE);
    unsigned orientation = find_orientation(jpeg);
    const long sides[] = {jpeg->image_width, jpeg->image_height};
    if (jpeg->num_components == 2 || jpeg->num_components > 4)
        return picture_fail(reader->picture, "its %d components are no colours",
                            jpeg->num_components);
    if (!picture_allocate(reader->picture, sides[orientation > 4], sides[orientation <= 4],
                          jpeg->num_components == 1 ? 1 : 3, 1))
        return false;
    jpeg_start_decompress(jpeg);
    JSAMPARRAY row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
                                             jpeg->output_width * jpeg->output_components, 1);
    for (int y = 0; y < sides[1]; y++) {
        jpeg_read_scanlines(jpeg, row, 1);
        place_row(reader, row[0], y, orientation);
    }
    return true;
}

bool read_jpeg(struct picture *picture, FILE *file)
{
    struct reader reader = {.jpeg.client_data = &reader, .picture = picture};

    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.errors.error_exit = fail;
    reader.errors.emit_message = warn;
    bool read = decode(&reader, file);
    jpeg_destroy_decompress(&reader.jpeg);
    return read;
}

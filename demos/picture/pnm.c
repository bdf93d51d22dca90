/* Netpbm's PBM, PGM and PPM, as text and raw. */
#include "demos/picture/picture.h"

#include <ctype.h>
#include <limits.h>
#include <stdint.h>

/* A comment counts as the end of its line. */
static int next_character(FILE *file)
{
    int character = getc(file);

    if (character == '#') {
        while (character != '\n' && character != '\r' && character != EOF)
            character = getc(file);
    }
    return character;
}

/* Also takes the character after it, unless the number is one digit long by rule. -1 if there is
 * no number. */
static long read_number(FILE *file, bool is_digit)
{
    int character;
    long number = -1;

    do
        character = next_character(file);
    while (isspace(character));
    for (; isdigit(character); character = next_character(file)) {
        number = number < 0 ? 0 : number;
        number = number < INT_MAX / 10 ? 10 * number + character - '0' : number;
        if (is_digit)
            return number;
    }
    return character == EOF || isspace(character) ? number : -1;
}

struct samples {
    FILE *file;
    int type; /* The 1 to 6 of the signature. */
    long greatest;
    int byte; /* Of a raw PBM: the one that is being taken apart. */
};

static long read_sample(struct samples *samples, int column)
{
    if (samples->type <= 3)
        return read_number(samples->file, samples->type == 1);
    if (samples->type == 4) {
        samples->byte = column % 8 ? samples->byte : getc(samples->file);
        return samples->byte == EOF ? -1 : samples->byte >> (7 - column % 8) & 1;
    }
    int high = samples->greatest > UINT8_MAX ? getc(samples->file) : 0, low = getc(samples->file);
    return low == EOF ? -1 : high * 256 + low;
}

static bool read_row(struct picture *picture, struct samples *samples, int y)
{
    void *row = picture_at(picture, 0, y);

    for (int i = 0; i < picture->width * picture->channels; i++) {
        long sample = read_sample(samples, i), greatest = samples->greatest;
        if (sample < 0)
            return picture_fail(picture, "the %s is damaged: %s in row %d", picture->kind,
                                feof(samples->file) ? "it ends too soon," : "there is no number",
                                y + 1);
        if (sample > greatest)
            return picture_fail(picture,
                                "the %s is damaged: row %d has %ld, and its greatest value is %ld",
                                picture->kind, y + 1, sample, greatest);
        if (samples->type % 3 == 1)
            sample = !sample; /* In a bitmap, 1 is black. */
        if (picture->bytes == 2)
            ((uint16_t *)row)[i] = (uint16_t)((sample * UINT16_MAX + greatest / 2) / greatest);
        else
            ((uint8_t *)row)[i] = (uint8_t)((sample * UINT8_MAX + greatest / 2) / greatest);
    }
    return true;
}

bool read_pnm(struct picture *picture, FILE *file)
{
    getc(file);
    struct samples samples = {.file = file, .type = getc(file) - '0'};
    long width = read_number(file, false), height = read_number(file, false);

    samples.greatest = samples.type % 3 == 1 ? 1 : read_number(file, false);
    if (width < 0 || height < 0 || samples.greatest < 1 || samples.greatest > UINT16_MAX)
        return picture_fail(
            picture,
            "the %s is damaged: its header lacks a size, or a greatest value from 1 to 65535",
            picture->kind);
    bool read = picture_allocate(picture, width, height, samples.type % 3 ? 1 : 3,
                                 samples.greatest > UINT8_MAX ? 2 : 1);
    for (int y = 0; read && y < height; y++)
        read = read_row(picture, &samples, y);
    return read;
}

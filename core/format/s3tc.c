/* EXT_texture_compression_s3tc. Colour is two 5-6-5 ends, and for each texel a 2-bit code that
 * picks a point on the line between them. The line has three steps; but in DXT1, unless the ends
 * are in falling order, it has two, and the last code means transparent black.
 *
 * The encoder takes the ends from the colours' principal axis, and then moves them to the least
 * squares solution for the codes that those gave. */
#include "core/base/box.h"
#include "core/format/blocks.h"

#include <stdlib.h>

#define OPAQUE 0xFF000000U

enum { HALF_BYTES = 8, CHANNELS = 3, BLACK_CODE = 3, REFITS = 2 };

/* Blue, green and red in an end. */
static const int end_shift[CHANNELS] = {0, 5, 11}, end_most[CHANNELS] = {31, 63, 31};

/* One channel, from 0 to 255, of the colour that is `step` steps from the first end. */
static inline int channel_at_step(const uint16_t ends[2], int channel, int step, int steps)
{
    int most = end_most[channel];
    int first = ends[0] >> end_shift[channel] & most, second = ends[1] >> end_shift[channel] & most;
    return ts_divide_rounding(255 * ((steps - step) * first + step * second), steps * most);
}

/* Decoding */

/* `black` is the last code's texel on a line of two steps, which only DXT1 has. */
static void decode_colors(const uint8_t *block, bool is_dxt1, uint32_t black, uint32_t *texels)
{
    uint16_t ends[2] = {ts_load_little_endian(block, 2), ts_load_little_endian(block + 2, 2)};
    int steps = is_dxt1 && ends[0] <= ends[1] ? 2 : 3;
    uint32_t colors[4] = {[BLACK_CODE] = black};
    for (int step = 0; step <= steps; step++)
        colors[ts_code_of_step(step, steps)] =
            OPAQUE | channel_at_step(ends, 2, step, steps) << 16 |
            channel_at_step(ends, 1, step, steps) << 8 | channel_at_step(ends, 0, step, steps);
    uint32_t codes = ts_load_little_endian(block + 4, 4);
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++, codes >>= 2)
        texels[i] = colors[codes & 3];
}

static void set_alpha(uint32_t *texel, uint32_t alpha)
{
    *texel = (*texel & ~OPAQUE) | alpha << 24;
}

void ts_decode_dxt1_rgb(const uint8_t *block, void *texels)
{
    decode_colors(block, true, OPAQUE, texels);
}

void ts_decode_dxt1_rgba(const uint8_t *block, void *texels)
{
    decode_colors(block, true, 0, texels);
}

void ts_decode_dxt3(const uint8_t *block, void *texels)
{
    decode_colors(block + HALF_BYTES, false, 0, texels);
    uint64_t alphas = ts_load_little_endian(block, HALF_BYTES);
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++, alphas >>= 4)
        set_alpha((uint32_t *)texels + i, (alphas & 15) * 17);
}

/* DXT5's alpha is a channel of RGTC. */
void ts_decode_dxt5(const uint8_t *block, void *texels)
{
    uint16_t alphas[TS_COMPRESSED_TEXELS];
    ts_decode_rgtc1(block, alphas);
    decode_colors(block + HALF_BYTES, false, 0, texels);
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++)
        set_alpha((uint32_t *)texels + i, ts_divide_rounding(alphas[i], 257));
}

/* Encoding */

/* The texels of a block that are not transparent. */
struct cloud {
    int count;
    int steps; /* Of the line to lay through them. */
    int colors[TS_COMPRESSED_TEXELS][CHANNELS];
};

struct line_fit {
    uint16_t ends[2];
    uint8_t steps[TS_COMPRESSED_TEXELS]; /* For each of the cloud's colours. */
    int error;                           /* The sum of squares. */
};

static int dot(const int a[CHANNELS], const int b[CHANNELS])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The end nearest to the colour `scaled` / `scale`. */
static uint16_t quantize(const int scaled[CHANNELS], int scale)
{
    uint16_t end = 0;
    for (int c = 0; c < CHANNELS; c++) {
        int value = ts_clamp(scaled[c], 0, 255 * scale);
        end |= ts_divide_rounding(value * end_most[c], 255 * scale) << end_shift[c];
    }
    return end;
}

/* Puts the ends in the order that tells a decoder the line's steps, and gives each colour the
 * nearest step. Equal ends leave every colour at step 0, which is right in either order. */
static struct line_fit fit_line(const struct cloud *cloud, uint16_t a, uint16_t b)
{
    int steps = cloud->steps;
    bool in_order = steps == 3 ? a >= b : a <= b;
    struct line_fit fit = {.ends = {in_order ? a : b, in_order ? b : a}};
    int points[4][CHANNELS] = {0}, axis[CHANNELS];
    for (int c = 0; c < CHANNELS; c++) {
        for (int step = 0; step <= steps; step++)
            points[step][c] = channel_at_step(fit.ends, c, step, steps);
        axis[c] = points[steps][c] - points[0][c];
    }
    int midways[3] = {INT32_MAX, INT32_MAX, INT32_MAX}; /* Along the axis, and doubled. */
    for (int step = 0; step < steps; step++)
        midways[step] = dot(points[step], axis) + dot(points[step + 1], axis);

    for (int i = 0; i < cloud->count; i++) {
        const int *color = cloud->colors[i];
        int place = 2 * dot(color, axis);
        int step = (place > midways[0]) + (place > midways[1]) + (place > midways[2]);
        const int *point = points[step];
        int miss[CHANNELS] = {color[0] - point[0], color[1] - point[1], color[2] - point[2]};
        fit.steps[i] = step;
        fit.error += dot(miss, miss);
    }
    return fit;
}

/* Finds the direction in which the colours vary most, by power iteration on their covariance.
 * Returns false if they are all the same. */
static bool find_axis(const struct cloud *cloud, int axis[CHANNELS])
{
    int sums[CHANNELS] = {0}, covariance[CHANNELS][CHANNELS] = {0};
    for (int i = 0; i < cloud->count; i++)
        for (int c = 0; c < CHANNELS; c++) {
            sums[c] += cloud->colors[i][c];
            for (int d = 0; d < CHANNELS; d++)
                covariance[c][d] += cloud->colors[i][c] * cloud->colors[i][d];
        }
    int widest = 0;
    for (int c = 0; c < CHANNELS; c++) {
        for (int d = 0; d < CHANNELS; d++)
            covariance[c][d] = cloud->count * covariance[c][d] - sums[c] * sums[d];
        if (covariance[c][c] > covariance[widest][widest])
            widest = c;
    }
    if (covariance[widest][widest] == 0)
        return false;

    /* A covariance is below 2^22, so products with an axis of 7 bits add up within an int. */
    enum { AXIS_LIMIT = 128, ROUNDS = 4 };
    for (int c = 0; c < CHANNELS; c++)
        axis[c] = c == widest;
    for (int round = 0; round < ROUNDS; round++) {
        int next[CHANNELS] = {dot(covariance[0], axis), dot(covariance[1], axis),
                              dot(covariance[2], axis)};
        int divisor = ts_max(abs(next[0]), ts_max(abs(next[1]), abs(next[2]))) / AXIS_LIMIT + 1;
        for (int c = 0; c < CHANNELS; c++)
            axis[c] = next[c] / divisor;
    }
    return true;
}

/* Ends a little to either side of a colour put their first step nearer to it than any one end. */
static struct line_fit fit_one_color(const struct cloud *cloud, const int color[CHANNELS])
{
    int steps = cloud->steps;
    uint16_t first = 0, second = 0;
    for (int c = 0; c < CHANNELS; c++) {
        int sum = ts_divide_rounding(color[c] * steps * end_most[c], 255);
        int near = ts_divide_rounding(sum, steps);
        first |= near << end_shift[c];
        second |= (sum - (steps - 1) * near) << end_shift[c];
    }
    return fit_line(cloud, first, second);
}

static struct line_fit fit_extremes(const struct cloud *cloud, const int axis[CHANNELS])
{
    const int *low = cloud->colors[0], *high = low;
    int least = INT32_MAX, most = INT32_MIN;
    for (int i = 0; i < cloud->count; i++) {
        int place = dot(cloud->colors[i], axis);
        low = place < least ? cloud->colors[i] : low;
        high = place > most ? cloud->colors[i] : high;
        least = ts_min(least, place);
        most = ts_max(most, place);
    }
    return fit_line(cloud, quantize(low, 1), quantize(high, 1));
}

/* Solves the normal equations for the two ends, with each colour kept at its step. */
static struct line_fit refit(const struct cloud *cloud, const struct line_fit *fit)
{
    int aa = 0, ab = 0, bb = 0, a_sums[CHANNELS] = {0}, b_sums[CHANNELS] = {0};
    for (int i = 0; i < cloud->count; i++) {
        int b = fit->steps[i], a = cloud->steps - b;
        aa += a * a;
        ab += a * b;
        bb += b * b;
        for (int c = 0; c < CHANNELS; c++) {
            a_sums[c] += a * cloud->colors[i][c];
            b_sums[c] += b * cloud->colors[i][c];
        }
    }
    int determinant = aa * bb - ab * ab;
    int first[CHANNELS], second[CHANNELS];
    if (determinant == 0) { /* All share a step, so their mean is the best that it can be. */
        for (int c = 0; c < CHANNELS; c++)
            first[c] = ts_divide_rounding(a_sums[c] + b_sums[c], cloud->steps * cloud->count);
        return fit_one_color(cloud, first);
    }
    for (int c = 0; c < CHANNELS; c++) {
        first[c] = cloud->steps * (a_sums[c] * bb - b_sums[c] * ab);
        second[c] = cloud->steps * (b_sums[c] * aa - a_sums[c] * ab);
    }
    return fit_line(cloud, quantize(first, determinant), quantize(second, determinant));
}

static struct line_fit fit_cloud(const struct cloud *cloud)
{
    int axis[CHANNELS];
    if (!find_axis(cloud, axis))
        return fit_one_color(cloud, cloud->colors[0]);
    struct line_fit best = fit_extremes(cloud, axis);
    for (int i = 0; i < REFITS && best.error; i++) {
        struct line_fit next = refit(cloud, &best);
        if (next.error >= best.error)
            break;
        best = next;
    }
    return best;
}

/* Texels below `least_alpha` become transparent. */
static void encode_colors(const uint32_t *texels, uint32_t least_alpha, uint8_t *block)
{
    struct cloud cloud = {0};
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++) {
        for (int c = 0; c < CHANNELS; c++)
            cloud.colors[cloud.count][c] = texels[i] >> 8 * c & 255;
        cloud.count += texels[i] >> 24 >= least_alpha;
    }
    cloud.steps = cloud.count == TS_COMPRESSED_TEXELS ? 3 : 2;
    struct line_fit fit = cloud.count ? fit_cloud(&cloud) : (struct line_fit){0};

    uint64_t codes = 0;
    for (int i = 0, next = 0; i < TS_COMPRESSED_TEXELS; i++) {
        bool opaque = texels[i] >> 24 >= least_alpha;
        uint64_t code = opaque ? ts_code_of_step(fit.steps[next++], cloud.steps) : BLACK_CODE;
        codes |= code << 2 * i;
    }
    ts_store_little_endian(block, HALF_BYTES,
                           fit.ends[0] | (uint64_t)fit.ends[1] << 16 | codes << 32);
}

void ts_encode_dxt1_rgb(const void *texels, uint8_t *block)
{
    encode_colors(texels, 0, block);
}

void ts_encode_dxt1_rgba(const void *texels, uint8_t *block)
{
    encode_colors(texels, 128, block);
}

void ts_encode_dxt3(const void *texels, uint8_t *block)
{
    const uint32_t *words = texels;
    uint64_t alphas = 0;
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++)
        alphas |= (uint64_t)ts_divide_rounding(words[i] >> 24, 17) << 4 * i;
    ts_store_little_endian(block, HALF_BYTES, alphas);
    encode_colors(words, 0, block + HALF_BYTES);
}

void ts_encode_dxt5(const void *texels, uint8_t *block)
{
    const uint32_t *words = texels;
    uint16_t alphas[TS_COMPRESSED_TEXELS];
    for (int i = 0; i < TS_COMPRESSED_TEXELS; i++)
        alphas[i] = (words[i] >> 24) * 257;
    ts_encode_rgtc1(alphas, block);
    encode_colors(words, 0, block + HALF_BYTES);
}

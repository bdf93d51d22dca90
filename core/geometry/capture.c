#include "core/geometry/capture.h"

#include "core/base/pool.h"
#include "core/geometry/shading.h"

enum { PARTS_AT_ONCE = 32 };

/* Parts that are captured together, each from the place that its first primitive has. */
struct round {
    const struct ts_draw *draw;
    const struct ts_capture *capture;
    struct ts_part parts[PARTS_AT_ONCE];
    uint64_t places[PARTS_AT_ONCE]; /* Each moves on as its part is written. */
    atomic_bool out_of_memory;
};

static void write_buffer(const struct ts_primitives *primitives, int count,
                         const struct ts_capture_format *format, uint8_t *start, uint64_t place)
{
    const uint32_t *columns[TS_MAX_CAPTURED_WORDS];
    int word_count = format->word_count, corner_count = primitives->corner_count;
    for (int word = 0; word < word_count; word++)
        columns[word] = ts_output(primitives->shading->outputs, format->slots[word]);
    /* Assembly has turned the first vertex to the end. */
    int turn = corner_count == 3 && primitives->plan.view->provokes_first ? 2 : 0;
    uint8_t *to = start + place * corner_count * word_count * sizeof(uint32_t);
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < corner_count; k++) {
            uint32_t row = primitives->corners[(k + turn) % 3][i];
            for (int word = 0; word < word_count; word++, to += sizeof(uint32_t))
                memcpy(to, &columns[word][row], sizeof(uint32_t));
        }
    }
}

static void capture_part(void *data, int index)
{
    struct round *round = data;
    const struct ts_capture *capture = round->capture;
    struct ts_draw draw = *round->draw;
    draw.part = round->parts[index];
    struct ts_primitives *primitives = ts_begin_primitives(&draw);
    if (!primitives) {
        round->out_of_memory = true;
        return;
    }
    for (uint64_t *place = &round->places[index]; ts_produce_primitives(primitives, false);
         *place += primitives->count) {
        uint64_t room = capture->room > *place ? capture->room - *place : 0;
        int count = room < (uint64_t)primitives->count ? (int)room : primitives->count;
        for (int i = 0; count && i < capture->buffer_count; i++)
            write_buffer(primitives, count, &capture->formats[i], capture->starts[i], *place);
    }
    ts_end_primitives(primitives);
}

/* With no geometry shader, each part's place is known before any is shaded. */
static void capture_in_parallel(struct round *round)
{
    struct ts_splitter splitter = {.whole = round->draw->part, .room = TS_CHUNK_COST};
    uint64_t place = 0;
    int count;
    do {
        for (count = 0;
             count < PARTS_AT_ONCE && place < round->capture->room && ts_next_part(&splitter);
             count++) {
            round->parts[count] = splitter.part;
            round->places[count] = place;
            place += ts_count_primitives(&splitter.part);
        }
        (count > 1 ? ts_parallel_for : ts_serial_for)(count, capture_part, round);
    } while (count == PARTS_AT_ONCE);
}

bool ts_capture_draw(const struct ts_draw *draw, struct ts_capture *capture)
{
    struct round round = {.draw = draw, .capture = capture, .parts = {draw->part}};
    if (draw->state.shaders && draw->state.shaders->geometry) {
        ts_serial_for(1, capture_part, &round);
        capture->generated = round.places[0];
    } else {
        capture_in_parallel(&round);
        capture->generated = ts_count_primitives(&draw->part);
    }
    return !round.out_of_memory;
}

#include "core/api/state_table.h"

/* A hash table of the rows, of which there are some 550. */
enum { INDEX_BITS = 11, INDEX_SIZE = 1 << INDEX_BITS };
static const struct ts_state_row *index_of_rows[INDEX_SIZE];

static const struct ts_state_row **slot_for(GLenum pname)
{
    uint32_t index = pname * 0x9E3779B9U >> (32 - INDEX_BITS);
    while (index_of_rows[index] && index_of_rows[index]->pname != pname)
        index = (index + 1) % INDEX_SIZE;
    return &index_of_rows[index];
}

static void build_index(void)
{
    for (const struct ts_state_table *const *table = ts_state_tables; *table; table++) {
        for (int i = 0; i < (*table)->row_count; i++) {
            const struct ts_state_row *row = &(*table)->rows[i];
            if (row->type == TS_STATE_BYTES)
                continue;
            assert(!*slot_for(row->pname));
            *slot_for(row->pname) = row;
        }
    }
}

void ts_index_state(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_index);
}

const struct ts_state_row *ts_find_state(GLenum pname)
{
    return *slot_for(pname);
}

/* The rules for vertex arrays and draws. Arrays in client memory all lie in one pool, which holds
 * any 16-bit index. */
#include "core/context/context.h"
#include "tests/fuzz/rules.h"

#include <string.h>

enum {
    MAX_STRIDE = 64,
    ARRAY_LENGTH = 1 << 16, /* Each vertex array in client memory has this many elements. */
    MAX_BASE_VERTEX = 32,
};

static _Alignas(double) char pool[(ARRAY_LENGTH + 64) * MAX_STRIDE];

bool array_pointer(struct call *call)
{
    static bool filled;
    enum { STARTS = 16, PART = 256 };
    int64_t seed = last_argument(call)->integer;
    for (size_t part = 0; !filled && part < sizeof pool / PART; part++) {
        random_seed(part);
        if (part < 4 * STARTS)
            fill_randomly(&(struct parameter){"", BYTES, .element_size = 1}, pool + part * PART,
                          PART);
        else
            memcpy(pool + part * PART, pool + part % (4 * STARTS) * PART, PART);
    }
    filled = true;

    if (ts_current->buffer.array)
        return give_offsets(call);
    last_argument(call)->pointer = pool + (uint32_t)seed % STARTS * PART;
    return argument(call, "stride", 0) <= MAX_STRIDE;
}

/* Deleting a buffer turns the offsets into it into wild pointers. */
static bool arrays_reach(int64_t first, int64_t count)
{
    const struct ts_arrays_state *client = &ts_current->vertex.client;
    for (int i = 0; i < COUNT_OF(client->set.arrays); i++) {
        bool in_pool = (uintptr_t)client->set.arrays[i].source.data - (uintptr_t)pool < sizeof pool;
        if (client->set.arrays[i].enabled && !client->set.buffers[i] &&
            (!in_pool || first < 0 || first + count > ARRAY_LENGTH))
            return false;
    }
    return true;
}

bool draw_arrays(struct call *call)
{
    int count = argument(call, "count", 1);
    return count <= MAX_COUNT && argument(call, "instancecount", 1) <= MAX_DRAWS &&
           arrays_reach(argument(call, "first", argument(call, "i", 0)), count);
}

bool draw_feedback(struct call *call)
{
    (void)call;
    return arrays_reach(0, ARRAY_LENGTH);
}

/* The pool has room for a small base vertex. */
static bool give_indices(union value *value, GLenum type, int count, int base_vertex)
{
    int size = type == GL_UNSIGNED_INT ? 4 : type == GL_UNSIGNED_SHORT ? 2 : 1;
    const struct parameter indices = {"", INTEGER, .element_size = size};
    bool any_index = arrays_reach(0, UINT32_MAX);
    if (count > MAX_COUNT || !arrays_reach(0, ARRAY_LENGTH) ||
        (base_vertex > MAX_BASE_VERTEX && !any_index))
        return false;
    if (ts_current->vertex.client.set.elements)
        return make_offset(value) && (size < 4 || any_index);
    if (!give_bytes(&indices, value, (double)count * size))
        return false;
    for (int i = 0; size == 4 && !any_index && i < count; i++)
        ((uint32_t *)value->pointer)[i] %= ARRAY_LENGTH;
    return true;
}

bool draw_elements(struct call *call)
{
    return arrays_reach(0, (GLuint)argument(call, "end", 0)) &&
           argument(call, "instancecount", 1) <= MAX_DRAWS &&
           give_indices(&call->arguments[find_parameter(call, "indices")],
                        argument(call, "type", 0), argument(call, "count", 0),
                        argument(call, "basevertex", 0));
}

bool multi_draw(struct call *call)
{
    int draws = argument(call, "drawcount", 0), indices = find_parameter(call, "indices");
    int bases = find_parameter(call, "basevertex");
    if (draws > MAX_DRAWS || !give_elements(call, draws))
        return false;
    const GLsizei *counts = call->arguments[find_parameter(call, "count")].pointer;
    for (int i = 0; i < draws; i++) {
        union value value = {random_bits()};
        if (indices < 0) {
            const GLint *firsts = call->arguments[find_parameter(call, "first")].pointer;
            if (counts[i] > MAX_COUNT || !arrays_reach(firsts[i], counts[i]))
                return false;
        } else if (give_indices(&value, argument(call, "type", 0), counts[i],
                                bases < 0 ? 0
                                          : ((const GLint *)call->arguments[bases].pointer)[i])) {
            ((void **)call->arguments[indices].pointer)[i] = value.pointer;
        } else {
            return false;
        }
    }
    return true;
}

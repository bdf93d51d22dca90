#include "core/object/list.h"

enum { LARGEST_SHARED_BLOCK_SIZE = 1 << 16 };

struct ts_list_block {
    struct ts_list_block *next;
    _Alignas(TS_ARENA_ALIGNMENT) char bytes[];
};

static void destroy_list(struct ts_ref *ref)
{
    struct ts_list *list = (struct ts_list *)ref;
    for (struct ts_node *node = list->first; node; node = node->next)
        if (node->type->destroy)
            node->type->destroy(node->payload);
    for (struct ts_list_block *block = list->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    free(list);
}

struct ts_list *ts_list_create(void)
{
    struct ts_list *list = malloc(sizeof *list);
    if (list) {
        *list = (struct ts_list){.end = &list->first,
                                 .free = list->bytes,
                                 .limit = list->bytes + TS_FIRST_LIST_BYTES,
                                 .block_size = TS_FIRST_LIST_BYTES};
        ts_ref_init(&list->ref, destroy_list);
    }
    return list;
}

/* A node too large for the next block gets one of its own, and the present block stays in use. */
static struct ts_node *allocate_node(struct ts_list *list, size_t payload_size)
{
    if (payload_size > PTRDIFF_MAX / 2)
        return NULL;
    size_t size = ts_arena_rounded(sizeof(struct ts_node) + payload_size);
    if (size > (size_t)(list->limit - list->free)) {
        if (list->block_size < LARGEST_SHARED_BLOCK_SIZE)
            list->block_size *= 2;
        bool alone = size > list->block_size / 2;
        struct ts_list_block *block =
            malloc(sizeof *block + (alone ? size : list->block_size) + TS_ARENA_SLACK);
        if (!block)
            return NULL;
        block->next = list->blocks;
        list->blocks = block;
        if (alone)
            return (struct ts_node *)block->bytes;
        list->free = block->bytes;
        list->limit = block->bytes + list->block_size;
    }
    list->free += size;
    return (struct ts_node *)(list->free - size);
}

void *ts_list_add_node(struct ts_list *list, const struct ts_node_type *type, size_t size)
{
    struct ts_node *node = allocate_node(list, size);
    if (!node)
        return NULL;
    *node = (struct ts_node){.type = type};
    *list->end = node;
    list->end = &node->next;
    return node->payload;
}

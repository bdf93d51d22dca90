/* The memory behind a call's pointers. Each has an allocation of its own, which is freed as soon as
 * the specification allows, so that a sanitizer sees any use beyond it. */
#include "tests/fuzz/memory.h"
#include "core/base/box.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

/* Allocations */

struct blocks {
    void *pointers[64];
    size_t output_sizes[64];
    int count;
};

static struct blocks for_the_call, for_the_context;

static void free_blocks(struct blocks *blocks)
{
    while (blocks->count) {
        void *memory = blocks->pointers[--blocks->count];
        observe(memory, blocks->output_sizes[blocks->count]);
        free(memory);
    }
}

void free_client_memory(bool everything)
{
    free_blocks(&for_the_call);
    if (everything)
        free_blocks(&for_the_context);
}

/* Sizes are doubles, which cannot overflow. */
static bool allocate(struct blocks *blocks, const struct parameter *parameter, union value *value,
                     double bytes)
{
    if (bytes > MAX_BYTES || blocks->count == COUNT_OF(blocks->pointers))
        return false;
    size_t size = bytes > 0 ? (size_t)bytes : 0;
    bool gives_address = parameter->kind == BYTES && parameter->element_size > 1;
    blocks->output_sizes[blocks->count] = parameter->is_output && !gives_address ? size : 0;
    char *memory = blocks->pointers[blocks->count++] = malloc(size ? size : 1);
    random_seed(value->integer);
    if (parameter->is_output)
        memset(memory, 0, size);
    else
        fill_randomly(parameter, memory, size);
    value->pointer = size ? memory : memory + 1;
    return true;
}

bool give_bytes(const struct parameter *parameter, union value *value, double bytes)
{
    return allocate(&for_the_call, parameter, value, bytes);
}

bool make_offset(union value *value)
{
    int64_t seed = value->integer;
    intptr_t offset =
        seed % 16 == 1 ? (int32_t)seed >> (seed >> 4 & 31) : (seed >> 4 & 3) * (seed & 8);
    memcpy(value, &offset, sizeof offset);
    return true;
}

/* Arguments by name */

int find_parameter(const struct call *call, const char *name)
{
    for (int i = 0; i < call->command->parameter_count; i++)
        if (strcmp(call->command->parameters[i].name, name) == 0)
            return i;
    return -1;
}

int argument(const struct call *call, const char *name, int otherwise)
{
    int index = find_parameter(call, name);
    return index < 0 ? otherwise : (int)call->arguments[index].integer;
}

bool is_named(const struct call *call, const char *pattern)
{
    return fnmatch(pattern, call->command->name, FNM_EXTMATCH) == 0;
}

static bool give_elements_in(struct call *call, struct blocks *blocks, double length)
{
    for (int i = 0; i < call->command->parameter_count; i++) {
        const struct parameter *parameter = &call->command->parameters[i];
        double count = parameter->counted_by ? (double)argument(call, parameter->counted_by, 0) *
                                                   ts_max(parameter->length, 1)
                       : parameter->length ? parameter->length
                                           : length;
        if (parameter->element_size &&
            !allocate(blocks, parameter, &call->arguments[i], count * parameter->element_size))
            return false;
    }
    return true;
}

bool give_elements(struct call *call, double length)
{
    return give_elements_in(call, &for_the_call, length);
}

bool give_lasting_elements(struct call *call)
{
    return give_elements_in(call, &for_the_context, 0);
}

void ignore_outputs(void)
{
    memset(for_the_call.output_sizes, 0, sizeof for_the_call.output_sizes);
}

bool give_offsets(struct call *call)
{
    for (int i = 0; i < call->command->parameter_count; i++)
        if (call->command->parameters[i].element_size)
            make_offset(&call->arguments[i]);
    return true;
}

union value *last_argument(struct call *call)
{
    return &call->arguments[call->command->parameter_count - 1];
}

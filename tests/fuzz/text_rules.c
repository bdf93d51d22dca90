/* The rules for calls that take or give texts: shaders, names from them, labels and messages. */
#define GL_GLEXT_PROTOTYPES
#include "core/context/context.h"
#include "tests/fuzz/rules.h"

#include <string.h>

enum { MOST_TEXTS = 6 };

static const struct parameter characters = {"", BYTES, .element_size = 1};

static bool give_text(union value *value, const char *text, size_t size)
{
    if (!give_bytes(&characters, value, (double)size))
        return false;
    memcpy(value->pointer, text, size);
    return true;
}

static bool give_name(union value *value)
{
    random_seed(value->integer);
    const char *name = random_variable_name();
    return give_text(value, name, strlen(name) + 1);
}

/* Each input is a name or an array of them, and each output has an element for each name. */
bool variable_names(struct call *call)
{
    int count = argument(call, "count", argument(call, "uniformCount", 1));
    for (int i = 0; count <= MOST_TEXTS && i < call->command->parameter_count; i++) {
        const struct parameter *parameter = &call->command->parameters[i];
        union value *value = &call->arguments[i];
        if (parameter->element_size == 1 && !give_name(value))
            return false;
        if (parameter->element_size > 1 &&
            !give_bytes(parameter, value, (double)count * parameter->element_size))
            return false;
        for (int j = 0; parameter->element_size == sizeof(char *) && j < count; j++) {
            union value name = {random_bits()};
            if (!give_name(&name))
                return false;
            ((void **)value->pointer)[j] = name.pointer;
        }
    }
    return count <= MOST_TEXTS;
}

/* One text, cut into pieces. Each ends at a null, or else has its length. */
bool shader_source(struct call *call)
{
    const struct parameter *parameters = call->command->parameters;
    union value *strings = &call->arguments[2], *lengths = &call->arguments[3];
    int count = argument(call, "count", 0);
    bool has_lengths = lengths->integer % 2;
    random_seed(strings->integer);
    const char *text = random_shader_text(random_int(0, 1) ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
    if (count > MOST_TEXTS ||
        !give_bytes(&parameters[2], strings, (double)count * sizeof(char *)) ||
        !give_bytes(&parameters[3], lengths, (double)count * sizeof(GLint)))
        return false;

    for (int i = 0; i < count; i++) {
        int length = (int)strlen(text) / (count - i);
        bool counted = has_lengths && random_int(0, 1);
        union value piece = {random_bits()};
        if (!give_text(&piece, text, length + !counted))
            return false;
        if (!counted)
            ((char *)piece.pointer)[length] = '\0';
        ((void **)strings->pointer)[i] = piece.pointer;
        ((GLint *)lengths->pointer)[i] = counted ? length : -1;
        text += length;
    }
    if (!has_lengths)
        lengths->pointer = NULL;
    return true;
}

/* Now and then the text is cut short. */
bool program_string(struct call *call)
{
    union value *length = &call->arguments[2], *string = &call->arguments[3];
    random_seed(string->integer);
    const char *text = random_assembly_text(argument(call, "target", 0));
    if (random_int(0, 7) || length->integer > (int64_t)strlen(text))
        length->integer = (int64_t)strlen(text);
    return give_text(string, text, length->integer > 0 ? length->integer : 0);
}

bool read_program_string(struct call *call)
{
    GLint length = 0;
    glGetProgramivARB(argument(call, "target", 0), GL_PROGRAM_LENGTH_ARB, &length);
    return give_bytes(&call->command->parameters[2], &call->arguments[2], length);
}

/* A sync that is passed as a pointer is a small number all the same. */
static void give_sync(struct call *call)
{
    if (find_parameter(call, "ptr") == 0)
        call->arguments[0].integer %= 6;
}

/* The last argument has `length` characters, or if that is negative ends in a null. */
bool debug_text(struct call *call)
{
    int length = argument(call, "length", 0);
    int size = length < 0 ? 1 + (int)((uint32_t)last_argument(call)->integer % 5000) : length;
    give_sync(call);
    if (!give_bytes(&call->command->parameters[call->command->parameter_count - 1],
                    last_argument(call), size))
        return false;
    if (length < 0)
        ((char *)last_argument(call)->pointer)[size - 1] = '\0';
    return true;
}

bool read_sync_label(struct call *call)
{
    give_sync(call);
    union value sync = call->arguments[0];
    bool given = give_elements(call, 1);
    call->arguments[0] = sync;
    return given;
}

bool read_log(struct call *call)
{
    return argument(call, "count", 0) >= 0 && give_elements(call, 0);
}

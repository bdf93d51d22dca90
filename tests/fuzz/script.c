#include "tests/fuzz/script.h"

#include "core/context/context.h"
#include "tests/fuzz/command.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_ATTEMPTS = 100 };

FILE *trace;
void (*on_success)(const struct command *command);

/* The first GL command that does not sort before the first `length` characters of `name`. */
static int first_command_from(const char *name, size_t length)
{
    int low = 0, high = gl_command_count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (strncmp(gl_commands[middle].name, name, length) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const struct command *find_command(const char *name)
{
    for (int i = 0; name[0] != 'g' && i < world_command_count; i++)
        if (strcmp(world_commands[i].name, name) == 0)
            return &world_commands[i];

    size_t length = strcspn(name, "*");
    length += name[length] != '*';
    int first = first_command_from(name, length), end = first;
    while (end < gl_command_count && strncmp(gl_commands[end].name, name, length) == 0)
        end++;
    expect(end > first, "there is no command %s", name);
    return &gl_commands[random_int(first, end - 1)];
}

static int compare_enumerant(const void *name, const void *enumerant)
{
    return strcmp(name, ((const struct enumerant *)enumerant)->name);
}

static union value parse_value(const struct parameter *parameter, const char *word)
{
    if (word[0] != 'G')
        return takes_real(parameter) ? (union value){.real = strtod(word, NULL)}
                                     : (union value){strtoll(word, NULL, 0)};
    const struct enumerant *found =
        bsearch(word, enumerants, enumerant_count, sizeof *enumerants, compare_enumerant);
    expect(found, "there is no enumerant %s", word);
    return takes_real(parameter) ? (union value){.real = found->value}
                                 : (union value){found->value};
}

static const char *name_of(const struct parameter *parameter, int64_t value)
{
    if (parameter->element_size || value < GL_NEVER)
        return NULL;
    for (int i = 0; i < parameter->choice_count; i++)
        if (parameter->choices[i].value == value &&
            (parameter->kind == ENUM || parameter->name[0] == 'p' ||
             parameter->choices != enumerants))
            return parameter->choices[i].name;
    return NULL;
}

static void print_call(const struct call *call)
{
    fputs(call->command->name, trace);
    for (int i = 0; i < call->command->parameter_count; i++) {
        const struct parameter *parameter = &call->command->parameters[i];
        union value value = call->arguments[i];
        if (takes_real(parameter))
            fprintf(trace, " %.17g", value.real);
        else if (name_of(parameter, value.integer))
            fprintf(trace, " %s", name_of(parameter, value.integer));
        else
            fprintf(trace, " %" PRId64, value.integer);
    }
    fputc('\n', trace);
    fflush(trace);
}

/* Whether the call had its effect, or never will have. */
static bool attempt(const struct call *call)
{
    long start = trace ? ftell(trace) : 0;
    if (trace)
        print_call(call);

    struct call safe = *call;
    unsigned mode = ts_current ? ts_current->mode : 0;
    bool is_safe = make_call_safe(&safe);
    GLenum error = is_safe ? invoke_in_world(&safe) : GL_INVALID_VALUE;
    free_client_memory(false);

    bool refused = error != GL_NO_ERROR && error != GL_OUT_OF_MEMORY;
    if (on_success && !refused && !(mode & ts_current->mode & TS_MODE_COMPILING))
        on_success(call->command);
    bool left_no_mark = refused && !(is_safe && mode & TS_MODE_COMPILING);
    if (trace && left_no_mark && ftruncate(fileno(trace), start) == 0)
        fseek(trace, start, SEEK_SET);
    return !refused || (mode & TS_MODE_IN_PRIMITIVE && error == GL_INVALID_OPERATION);
}

static void play_line(char *line)
{
    char *rest;
    struct call call = {.command = find_command(strtok_r(line, " ", &rest))};
    const struct parameter *parameters = call.command->parameters;
    unsigned open = 0; /* A bit for each random argument. */
    for (int i = 0; i < call.command->parameter_count; i++) {
        const char *word = strtok_r(NULL, " ", &rest);
        if (word && word[0] != '?')
            call.arguments[i] = parse_value(&parameters[i], word);
        else
            open |= 1U << i;
    }

    /* Making memory starts the random numbers anew, so they are led back to this sequence. */
    uint64_t seed = (uint64_t)random_bits() << 8;
    bool done = false;
    for (int i = 0; !done && i < (open ? MAX_ATTEMPTS : 1); i++) {
        random_seed(++seed);
        for (int j = 0; j < call.command->parameter_count; j++)
            if (open >> j & 1)
                call.arguments[j] = random_value(&parameters[j]);
        done = attempt(&call);
    }
    random_seed(++seed);
}

void play(const char *format, ...)
{
    char *text, *rest;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    expect(length >= 0, "no memory for a script");
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        play_line(line);
    free(text);
}

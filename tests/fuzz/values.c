#include "tests/fuzz/command.h"

#include <float.h>
#include <math.h>
#include <string.h>

static bool one_in(int odds)
{
    return random_int(1, odds) == 1;
}

static int64_t hostile_integer(void)
{
    static const int64_t edges[] = {0,       64,      256,     16384,    1 << 15,
                                    1 << 16, 1 << 24, 1 << 30, 1LL << 31};
    int64_t value =
        one_in(4) ? random_bits() >> random_int(0, 24) : random_pick(edges) + random_int(-2, 2);
    return (int32_t)(one_in(4) ? -value : value);
}

static double random_real(bool hostile)
{
    static const double edges[] = {NAN,    INFINITY, DBL_MAX, FLT_MAX, 1e30,  0x1p31,
                                   0x1p24, 16384,    1e-5,    1e-30,   1e-42, 0};
    if (hostile)
        return one_in(3) ? (double)hostile_integer() : random_pick(edges) * (one_in(3) ? -1 : 1);
    switch (random_int(0, 7)) {
    case 0:
        return random_int(-2, 4) / 2.0;
    case 1:
        return random_int(-8, 80) / 4.0;
    default:
        return random_int(-1100, 1100) / 1024.0;
    }
}

/* The plausible range of an integer, by a list of the names that it goes by. */
static const struct {
    const char *names;
    int low, high;
} ranges[] = {
    {" texture textures buffer buffers framebuffer framebuffers renderbuffer renderbuffers list "
     "lists id ids range array arrays name sync sampler samplers programs unit index ",
     0, 5},
    {" program shader obj containerObj location ", 0, 12},
    {" uniformBlockIndex uniformBlockBinding drawbuffer maskNumber ", 0, 1},
    {" samples levels layer instancecount divisor uniformCount uniformIndices ", 0, 4},
    {" level border base ", 0, 1},
    {" n drawcount depth zoffset xoffset yoffset z w order uorder vorder size v ", 0, 4},
    {" x y i j i1 i2 j1 j2 ", -2, 6},
};

static bool is_listed(const char *names, const char *name)
{
    for (const char *found = names; (found = strstr(found + 1, name));)
        if (found[-1] == ' ' && found[strlen(name)] == ' ')
            return true;
    return false;
}

/* `name` may be empty. */
static int64_t plausible_integer(const char *name)
{
    for (int i = 0; *name && i < COUNT_OF(ranges); i++)
        if (is_listed(ranges[i].names, name) && !one_in(8))
            return random_int(ranges[i].low, ranges[i].high);
    return one_in(2) ? 1 << random_int(0, 6) : random_int(0, one_in(3) ? 70 : 9);
}

static GLenum random_enum(const struct parameter *parameter)
{
    if (!parameter->choices || one_in(8))
        return enumerants[random_int(0, enumerant_count - 1)].value;
    return parameter->choices[random_int(0, parameter->choice_count - 1)].value;
}

static union value random_scalar(const struct parameter *parameter, bool hostile)
{
    bool grouped = parameter->choices && parameter->choices != enumerants;
    bool may_be_enum = strncmp(parameter->name, "param", 5) == 0 && !one_in(4);
    switch (parameter->kind) {
    case REAL:
        return (union value){.real = may_be_enum ? random_enum(parameter) : random_real(hostile)};
    case BOOLEAN:
        return (union value){hostile ? 255 : !one_in(3)};
    case BITS:
        return (union value){random_enum(parameter) | (one_in(2) ? random_enum(parameter) : 0)};
    default:
        if (hostile)
            return (union value){hostile_integer()};
        if (parameter->kind == ENUM || grouped || may_be_enum)
            return (union value){random_enum(parameter)};
        return (union value){plausible_integer(parameter->name)};
    }
}

union value random_value(const struct parameter *parameter)
{
    return parameter->element_size ? (union value){random_bits()}
                                   : random_scalar(parameter, one_in(16));
}

/* Memory with no type may be taken for anything, so it is filled as one of these. */
static const struct parameter disguises[] = {
    {"", REAL, .element_size = sizeof(float)},  {"", REAL, .element_size = sizeof(float)},
    {"", REAL, .element_size = sizeof(double)}, {"list", INTEGER, .element_size = 1},
    {"", INTEGER, .element_size = 2},           {"", INTEGER, .element_size = 4},
};

static void store_element(const struct parameter *parameter, union value value, void *to)
{
    float real = (float)value.real;
    /* A little-endian machine gets the low bytes of an integer; any bytes would do. */
    bool narrow = parameter->kind == REAL && parameter->element_size == sizeof real;
    memcpy(to, narrow ? (void *)&real : &value, parameter->element_size);
}

void fill_randomly(const struct parameter *parameter, void *memory, size_t size)
{
    enum { PERIOD = 1000 }; /* Repeating is quicker than making more. */
    size_t fresh = size < PERIOD ? size : PERIOD;
    char *bytes = memory;
    random_fill(bytes, fresh);
    if (parameter->kind == BYTES && !one_in(3))
        parameter = &random_pick(disguises);

    int odds = one_in(4) ? 6 : PERIOD;
    size_t step = parameter->element_size;
    for (size_t i = 0; parameter->kind != BYTES && i + step <= fresh; i += step)
        store_element(parameter, random_scalar(parameter, one_in(odds)), bytes + i);
    for (size_t done = fresh; done < size; done *= 2)
        memcpy(bytes + done, bytes, done < size - done ? done : size - done);
}

/* Texts that are stored once, so that equal ones have equal pointers. An atom also carries what its
 * text means at present, so the front ends need no other tables of names. */
#ifndef TS_GLSL_ATOM_H
#define TS_GLSL_ATOM_H

#include "core/shader/compilation.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

struct ts_atom {
    struct ts_atom *next; /* In its bucket. */
    uint32_t hash;
    int length;

    struct ts_macro *macro;
    int parameter;      /* While a macro is being defined, one more than its number there. */
    uint16_t kind;      /* The kind of token that the parser sees, once that is known. */
    uint8_t block_uses; /* A bit for each storage that has a block of this name. */
    struct ts_symbol *symbol;
    struct ts_function *functions;
    /* For a keyword, its type. For the linker and the ARB parser, whatever has this name. */
    void *meaning;

    char text[];
};

struct ts_atoms {
    struct ts_compilation *c;
    struct ts_atom **buckets;
    int bucket_count, count;
};

struct ts_atom *ts_intern_bytes(struct ts_atoms *atoms, const char *text, int length);

static inline struct ts_atom *ts_intern(struct ts_atoms *atoms, const char *text)
{
    return ts_intern_bytes(atoms, text, (int)strlen(text));
}

/* An atom for something within its owner, such as a member's name within a structure. */
static inline struct ts_atom *ts_intern_within(struct ts_atoms *atoms, const void *owner,
                                               uintptr_t key)
{
    const uintptr_t words[] = {0, (uintptr_t)owner, key}; /* No name begins with a zero. */
    return ts_intern_bytes(atoms, (const char *)words, sizeof words);
}

static inline bool ts_spells(const struct ts_atom *atom, const char *text)
{
    return strcmp(atom->text, text) == 0;
}

static inline bool ts_starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* The place of a word in a list with single spaces between the words, or -1. */
int ts_find_word(const char *list, const char *word);

/* As strtof, but in no locale, and to nearest. */
float ts_read_float(const char *text, char **end);

/* Unlike those of <ctype.h>, these do not depend on the locale. */
static inline bool ts_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool ts_is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

#endif

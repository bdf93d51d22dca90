#include "core/glsl/atom.h"

#include <fenv.h>
#include <locale.h>
#include <stdlib.h>

static void insert(struct ts_atoms *atoms, struct ts_atom *atom)
{
    struct ts_atom **bucket = &atoms->buckets[atom->hash & (atoms->bucket_count - 1)];
    atom->next = *bucket;
    *bucket = atom;
}

static void grow(struct ts_atoms *atoms)
{
    struct ts_atom **old = atoms->buckets;
    int old_count = atoms->bucket_count;
    atoms->bucket_count = old_count ? 4 * old_count : 256;
    atoms->buckets = TS_NEW(atoms->c, struct ts_atom *, atoms->bucket_count);
    for (int i = 0; i < old_count; i++) {
        for (struct ts_atom *atom = old[i], *next; atom; atom = next) {
            next = atom->next;
            insert(atoms, atom);
        }
    }
}

struct ts_atom *ts_intern_bytes(struct ts_atoms *atoms, const char *text, int length)
{
    if (atoms->count == atoms->bucket_count)
        grow(atoms);
    uint32_t hash = 2166136261;
    for (int i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)text[i]) * 16777619;
    hash ^= hash >> 15;

    /* Names that are made to collide run into the limit on work. */
    struct ts_atom *atom = atoms->buckets[hash & (atoms->bucket_count - 1)];
    for (; atom; atom = atom->next, ts_spend(atoms->c, 1))
        if (atom->hash == hash && atom->length == length && memcmp(atom->text, text, length) == 0)
            return atom;

    atom = ts_temporary(atoms->c, sizeof *atom + length + 1);
    atom->hash = hash;
    atom->length = length;
    memcpy(atom->text, text, length);
    insert(atoms, atom);
    atoms->count++;
    return atom;
}

int ts_find_word(const char *list, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = list; length && (at = strstr(at, word)); at++) {
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length])) {
            int place = 0;
            while (list != at)
                place += *list++ == ' ';
            return place;
        }
    }
    return -1;
}

float ts_read_float(const char *text, char **end)
{
    /* On x86, strtof follows the x87's rounding, which a compilation leaves as the program set it.
     */
    fenv_t saved;
    bool rounds_otherwise = fegetround() != FE_TONEAREST;
    if (rounds_otherwise) {
        fegetenv(&saved);
        fesetround(FE_TONEAREST);
    }
    /* The C libraries hand out one static object for this locale, so the call cannot fail. */
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    float number = strtof_l(text, end, plain);
    if (rounds_otherwise)
        fesetenv(&saved);
    freelocale(plain);
    return number;
}

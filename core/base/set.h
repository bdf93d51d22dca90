/* Sets of small numbers, with a bit for each. */
#ifndef TS_BASE_SET_H
#define TS_BASE_SET_H

#include <stddef.h>
#include <stdint.h>

/* Removes the lowest member of a set that is not empty, and returns it. */
static inline int ts_take_member(unsigned *set)
{
    int member = __builtin_ctz(*set);
    *set &= *set - 1;
    return member;
}

/* Sets are small, and the baseline instruction set cannot count bits. */
static inline size_t ts_count_members(uint64_t set)
{
    size_t count = 0;
    for (; set; set &= set - 1)
        count++;
    return count;
}

#endif

/* A radix sort, from the least significant digit. */
#include "base/sort.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum { DIGIT_BITS = 11, BUCKETS = 1 << DIGIT_BITS };

/* Whole numbers that are ordered as the doubles are. */
static uint64_t key_of(double value)
{
    uint64_t bits;
    value = isnan(value) ? fabs(value) : value + 0.0;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

typedef struct {
    uint64_t *key;
    size_t *index;
} Entries;

static void distribute(Entries from, Entries to, size_t count, int shift)
{
    size_t next[BUCKETS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        next[(from.key[i] >> shift) % BUCKETS + 1]++;
    for (size_t digit = 1; digit < BUCKETS; digit++)
        next[digit] += next[digit - 1];
    for (size_t i = 0; i < count; i++) {
        size_t place = next[(from.key[i] >> shift) % BUCKETS]++;
        to.key[place] = from.key[i];
        to.index[place] = from.index[i];
    }
}

size_t *sorted_order(const double *values, size_t count, Arena *arena)
{
    size_t *index = arena_get(arena, count, sizeof(size_t)), falls = 0;
    for (size_t i = 0; index && i < count; i++) {
        index[i] = i;
        falls += i > 0 && !(values[i] >= values[i - 1]);
    }
    if (falls == 0)
        return index;
    Entries entries[2] = {
        {arena_get(arena, count, sizeof(uint64_t)), index},
        {arena_get(arena, count, sizeof(uint64_t)), arena_get(arena, count, sizeof(size_t))}};
    if (!entries[0].key || !entries[1].key || !entries[1].index)
        return NULL;
    for (size_t i = 0; i < count; i++)
        entries[0].key[i] = key_of(values[i]);
    int pass = 0;
    for (; pass * DIGIT_BITS < 64; pass++)
        distribute(entries[pass % 2], entries[1 - pass % 2], count, pass * DIGIT_BITS);
    return entries[pass % 2].index;
}

/* A radix sort, from the least significant digit. The leading digits mostly settle the order,
 * so they are tried alone first. */
#include "base/sort.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum { DIGIT_BITS = 11, BUCKETS = 1 << DIGIT_BITS, LEADING_BITS = 3 * DIGIT_BITS };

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

/* Leaves the result in the first of the two. */
static void sort_by_bits(Entries entries[2], size_t count, int from, int to)
{
    for (int shift = from; shift < to; shift += DIGIT_BITS) {
        Entries spare = entries[0];
        distribute(entries[0], entries[1], count, shift);
        entries[0] = entries[1];
        entries[1] = spare;
    }
}

/* Gives up once that has taken more moves than a few for each entry. */
static bool finish_by_insertion(Entries entries, size_t count)
{
    size_t moves = 0;
    for (size_t i = 1; i < count && moves <= 4 * count; i++) {
        uint64_t key = entries.key[i];
        size_t index = entries.index[i], place = i;
        for (; place > 0 && entries.key[place - 1] > key; place--, moves++) {
            entries.key[place] = entries.key[place - 1];
            entries.index[place] = entries.index[place - 1];
        }
        entries.key[place] = key;
        entries.index[place] = index;
    }
    return moves <= 4 * count;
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
    uint64_t least = UINT64_MAX, most = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t key = entries[0].key[i] = key_of(values[i]);
        least = key < least ? key : least;
        most = key > most ? key : most;
    }
    for (size_t i = 0; i < count; i++)
        entries[0].key[i] -= least;
    int bits = 64 - __builtin_clzll((most - least) | 1);
    sort_by_bits(entries, count, bits > LEADING_BITS ? bits - LEADING_BITS : 0, bits);
    if (!finish_by_insertion(entries[0], count))
        sort_by_bits(entries, count, 0, bits);
    return entries[0].index;
}

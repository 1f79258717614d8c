/* A 64-bit hash after FNV-1a. Saved tables depend on it: do not change it. */
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include "base/span.h"

#include <stdint.h>
#include <string.h>

#define HASH_START UINT64_C(0xcbf29ce484222325)

/* The shift lets the high bits of a word reach the low bits of the hash. */
static inline uint64_t hash_word(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x100000001b3);
    return hash ^ (hash >> 32);
}

static inline uint64_t hash_text(uint64_t hash, Span text)
{
    for (size_t i = 0; i < text.length; i++)
        hash = hash_word(hash, (unsigned char)text.start[i]);
    return hash;
}

/* Both zeros hash alike, as they print alike. */
static inline uint64_t hash_double(uint64_t hash, double value)
{
    uint64_t bits;
    value += 0.0;
    memcpy(&bits, &value, sizeof bits);
    return hash_word(hash, bits);
}

#endif

/* Powers of ten, and the wide arithmetic that number conversion does with them. */
#ifndef TEXT_POWERS_H
#define TEXT_POWERS_H

#include <stdint.h>
#include <string.h>

__extension__ typedef unsigned __int128 Wide;

enum { POWER_MIN = -342, POWER_MAX = 342, POWER_LAST_EXACT = 55 };

/* The leading 128 bits of 10^k, cut off below: 10^k is about this times 2^(power_log2(k) - 127). */
typedef struct {
    uint64_t high, low;
} Power;

extern const Power powers[POWER_MAX - POWER_MIN + 1];
extern const uint64_t whole_powers[20];

/* floor(log2(10^k)), for |k| up to 1233. */
static inline int power_log2(int k)
{
    return (k * 1741647) >> 19;
}

/* The upper 128 of the 192 bits of a product. */
static inline Wide power_times(Power power, uint64_t factor)
{
    return (Wide)power.high * factor + (uint64_t)(((Wide)power.low * factor) >> 64);
}

/* Eight characters as one word, the first in its lowest byte. */
static inline uint64_t text_order(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(word);
#else
    return word;
#endif
}

#define EIGHT_ZEROS UINT64_C(0x3030303030303030)

#endif

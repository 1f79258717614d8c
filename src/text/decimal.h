/* Scanning a decimal number. This is inline because reading a file is mostly this. */
#ifndef TEXT_DECIMAL_H
#define TEXT_DECIMAL_H

#include "base/numeric.h"
#include "text/number.h"
#include "text/powers.h"

/* Digits are taken eight at a time, so this many bytes must be readable after a number. */
enum { SCAN_PADDING = 8 };

/* The value of eight digits, one in each byte: pairs, then fours, then all. */
ALWAYS_INLINE uint64_t eight_digits(uint64_t word)
{
    word = (word * (1 + (10 << 8)) >> 8) & UINT64_C(0x00ff00ff00ff00ff);
    word = (word * (1 + (100 << 16)) >> 16) & UINT64_C(0x0000ffff0000ffff);
    return word * (1 + (UINT64_C(10000) << 32)) >> 32;
}

/* Each appends a run of digits to `value`, which may wrap. */
ALWAYS_INLINE const char *take_few_digits(const char *p, uint64_t *value)
{
    for (uint64_t digit; (digit = (uint64_t)(unsigned char)*p - '0') < 10; p++)
        *value = *value * 10 + digit;
    return p;
}

ALWAYS_INLINE const char *take_many_digits(const char *p, uint64_t *value)
{
    uint64_t word;
    memcpy(&word, p, sizeof word);
    word = text_order(word) ^ EIGHT_ZEROS;
    uint64_t others = ((word + UINT64_C(0x7676767676767676)) | word) & UINT64_C(0x8080808080808080);
    if (!others) {
        *value = *value * 100000000 + eight_digits(word);
        return take_few_digits(p + 8, value);
    }
    int count = __builtin_ctzll(others) / 8;
    *value = *value * whole_powers[count] + eight_digits(word << 8 << (56 - 8 * count));
    return p + count;
}

/* Reads an exponent part, if there is one. Beyond 99999 all exponents mean the same. */
ALWAYS_INLINE const char *take_exponent(const char *mark, int *exponent)
{
    const char *p = mark + 1 + (mark[1] == '-' || mark[1] == '+');
    if (!is_digit(*p))
        return mark;
    int value = 0;
    for (; is_digit(*p); p++)
        value = value > 99999 ? value : value * 10 + (*p - '0');
    *exponent += mark[1] == '-' ? -value : value;
    return p;
}

/* Reads [sign] digits [point digits] [exponent], and returns where it ends, or NULL if there is no
 * such number. `*whole` tells whether `decimal` holds it all: 19 significant digits at most. */
ALWAYS_INLINE const char *decimal_scan(const char *p, char point, Decimal *decimal, bool *whole)
{
    *decimal = (Decimal){.negative = *p == '-'};
    p += decimal->negative | (*p == '+');
    const char *first = p;
    p = take_few_digits(p, &decimal->digits);
    size_t count = (size_t)(p - first);
    if (*p == point) {
        const char *fraction = p + 1;
        p = take_many_digits(fraction, &decimal->digits);
        count += (size_t)(p - fraction);
        decimal->exponent = (int)(fraction - p);
    }
    *whole = true;
    if (count - 1 >= 19) {
        if (count == 0 || count > LONGEST_NUMBER)
            return NULL;
        for (; *first == '0' || *first == point; first++)
            count -= *first == '0';
        *whole = count <= 19;
    }
    return (*p | 0x20) == 'e' ? take_exponent(p, &decimal->exponent) : p;
}

/* digits x 10^exponent, where one operation on doubles would not be exact. */
double decimal_rounded(uint64_t digits, int exponent);

/* Correctly rounded. The first case is Clinger's: both operands are exact. */
ALWAYS_INLINE double decimal_to_double(Decimal decimal)
{
    static const double exact[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    static const double signs[] = {1, -1};
    unsigned places = (unsigned)-decimal.exponent;
    double size = decimal.digits >> 53 == 0 && places < LENGTH(exact)
                      ? (double)(int64_t)decimal.digits / exact[places]
                      : decimal_rounded(decimal.digits, decimal.exponent);
    return size * signs[decimal.negative];
}

#endif

/* Decimal to double: Clinger's exact case, then the method of Eisel and Lemire ("Number parsing
 * at a gigabyte per second", 2021), then strtod for what 128 bits cannot decide. */
#include "text/number.h"
#include "text/powers.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* The value of eight digits, one in each byte: pairs, then fours, then all. */
static inline uint64_t eight_digits(uint64_t word)
{
    word = (word * 10 + (word >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
    word = (word * 100 + (word >> 16)) & UINT64_C(0x0000ffff0000ffff);
    return (word * 10000 + (word >> 32)) & UINT64_C(0xffffffff);
}

/* Appends a run of digits to `value`, which may wrap. */
static inline const char *take_digits(const char *p, const char *end, uint64_t *value)
{
    while (end - p >= 8) {
        uint64_t word;
        memcpy(&word, p, sizeof word);
        word = text_order(word) ^ EIGHT_ZEROS;
        uint64_t others =
            ((word + UINT64_C(0x7676767676767676)) | word) & UINT64_C(0x8080808080808080);
        if (others) {
            int count = __builtin_ctzll(others) / 8;
            *value = *value * whole_powers[count] + eight_digits(word << 8 << (56 - 8 * count));
            return p + count;
        }
        *value = *value * 100000000 + eight_digits(word);
        p += 8;
    }
    for (; p < end && is_digit(*p); p++)
        *value = *value * 10 + (uint64_t)(*p - '0');
    return p;
}

/* Adds an exponent part, if there is one. Beyond 99999 all exponents mean the same. */
static const char *take_exponent(const char *mark, const char *end, int *exponent)
{
    const char *p = mark + 1;
    bool negative = p < end && *p == '-';
    p += p < end && (negative || *p == '+');
    if (p == end || !is_digit(*p))
        return mark;
    int value = 0;
    for (; p < end && is_digit(*p); p++)
        value = value > 99999 ? value : value * 10 + (*p - '0');
    *exponent += negative ? -value : value;
    return p;
}

/* decimal_scan for any count of digits. `*whole` tells whether `decimal` holds them all. */
static inline const char *scan(const char *p, const char *end, char point, Decimal *decimal,
                               bool *whole)
{
    if (p == end)
        return NULL;
    *decimal = (Decimal){.negative = *p == '-'};
    p += decimal->negative | (*p == '+');
    const char *first = p;
    p = take_digits(p, end, &decimal->digits);
    ptrdiff_t count = p - first;
    if (p < end && *p == point) {
        const char *fraction = p + 1;
        p = take_digits(fraction, end, &decimal->digits);
        count += p - fraction;
        decimal->exponent = (int)(fraction - p);
    }
    if (count == 0 || count > LONGEST_NUMBER)
        return NULL;
    for (; count > 19 && (*first == '0' || *first == point); first++)
        count -= *first == '0';
    *whole = count <= 19;
    return p < end && (*p | 0x20) == 'e' ? take_exponent(p, end, &decimal->exponent) : p;
}

const char *decimal_scan(const char *text, const char *end, char point, Decimal *decimal)
{
    bool whole = false;
    const char *after = scan(text, end, point, decimal, &whole);
    return whole ? after : NULL;
}

/* The product with the cut-off power is short of the truth by less than two units of its last
 * place, so only a product that close under a halfway point leaves the rounding open. */
static bool eisel_lemire(uint64_t digits, int exponent, double *value)
{
    if (digits == 0 || exponent < POWER_MIN || exponent > POWER_MAX)
        return false;
    int zeros = __builtin_clzll(digits);
    Wide product = power_times(powers[exponent - POWER_MIN], digits << zeros);
    int top = (int)(product >> 127);
    int dropped = 74 + top;
    Wide half = (Wide)1 << (dropped - 1);
    Wide rest = product & (2 * half - 1);
    int biased = power_log2(exponent) - zeros + top + 63 + 1023;
    if (half - rest <= 2 || biased < 1 || biased > 2045)
        return false;
    /* The mantissa's leading bit, and a carry out of it, add to the exponent. */
    uint64_t bits = ((uint64_t)(biased - 1) << 52) + (uint64_t)(product >> dropped) + (rest > half);
    memcpy(value, &bits, sizeof bits);
    return true;
}

static double hard_case(uint64_t digits, int exponent)
{
    char text[48];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", digits, exponent);
    return strtod(text, NULL);
}

double decimal_to_double(Decimal decimal)
{
    static const double exact[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    double value;
    if (decimal.digits <= UINT64_C(1) << 53 && abs(decimal.exponent) <= 22) {
        value = (double)(int64_t)decimal.digits;
        value = decimal.exponent < 0 ? value / exact[-decimal.exponent]
                                     : value * exact[decimal.exponent];
    } else if (!eisel_lemire(decimal.digits, decimal.exponent, &value)) {
        value = hard_case(decimal.digits, decimal.exponent);
    }
    return decimal.negative ? -value : value;
}

bool number_read(Span text, double *value)
{
    Decimal decimal;
    bool whole = false;
    if (text.length == 0 || text.length > LONGEST_NUMBER ||
        scan(text.start, span_end(text), '.', &decimal, &whole) != span_end(text))
        return false;
    if (whole) {
        *value = decimal_to_double(decimal);
        return true;
    }
    char copy[LONGEST_NUMBER + 1];
    memcpy(copy, text.start, text.length);
    copy[text.length] = '\0';
    *value = strtod(copy, NULL);
    return true;
}

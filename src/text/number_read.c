/* Decimal to double: the method of Eisel and Lemire ("Number parsing
 * at a gigabyte per second", 2021), then strtod for what 128 bits cannot decide. */
#include "text/decimal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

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

double decimal_rounded(uint64_t digits, int exponent)
{
    double value;
    if (eisel_lemire(digits, exponent, &value))
        return value;
    char text[48];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", digits, exponent);
    return strtod(text, NULL);
}

bool number_read(Span text, double *value)
{
    if (text.length == 0 || text.length > LONGEST_NUMBER)
        return false;
    char copy[LONGEST_NUMBER + 1 + SCAN_PADDING];
    memcpy(copy, text.start, text.length);
    memset(copy + text.length, 0, 1 + SCAN_PADDING);
    Decimal decimal;
    bool whole;
    if (decimal_scan(copy, '.', &decimal, &whole) != copy + text.length)
        return false;
    *value = whole ? decimal_to_double(decimal) : strtod(copy, NULL);
    return true;
}

/* Double to decimal. The shortest form follows Giulietti, "The Schubfach way to render doubles". */
#include "text/number.h"
#include "text/powers.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { DIGITS = 17 }; /* enough for any double */

#define HIDDEN_BIT (UINT64_C(1) << 52)

/* mantissa x 2^exponent */
typedef struct {
    uint64_t mantissa;
    int exponent;
} Binary;

static inline Binary take_apart(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    int biased = (int)(bits >> 52 & 0x7ff);
    uint64_t fraction = bits & (HIDDEN_BIT - 1);
    return biased ? (Binary){fraction | HIDDEN_BIT, biased - 1075} : (Binary){fraction, -1074};
}

/* The whole part of a product, made odd if there is a fraction: comparisons with even numbers
 * then come out as they would for the exact product. */
static inline uint64_t round_to_odd(Power power, uint64_t factor)
{
    Wide product = power_times(power, factor);
    return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

/* Scales the value so that the interval of numbers that round to it holds at least one integer
 * and at most one multiple of ten. All is in quarters, to keep the interval's ends whole. */
static inline Decimal schubfach(double value)
{
    Binary binary = take_apart(value);
    bool lopsided = binary.mantissa == HIDDEN_BIT && binary.exponent > -1074;
    int k = (binary.exponent * 1262611 - (lopsided ? 524031 : 0)) >> 22;
    int shift = binary.exponent + power_log2(-k) + 1;
    Power power = powers[-k - POWER_MIN];
    power.low += k > 0 || -k > POWER_LAST_EXACT; /* round up; no entry carries */

    uint64_t quarters = 4 * binary.mantissa, odd = binary.mantissa & 1;
    uint64_t lower = round_to_odd(power, (quarters - 2 + lopsided) << shift) + odd;
    uint64_t middle = round_to_odd(power, quarters << shift);
    uint64_t upper = round_to_odd(power, (quarters + 2) << shift) - odd;

    uint64_t below = middle / 4, tens = below / 10 * 10;
    bool tens_in = lower <= 4 * tens, next_tens_in = 4 * tens + 40 <= upper;
    bool below_in = lower <= 4 * below, above_in = 4 * below + 4 <= upper;
    bool above_nearer = (middle & 3) + (below & 1) > 2;
    uint64_t nearest = below + (uint64_t)(above_in & (!below_in | above_nearer));
    uint64_t shorter = tens + 10 * (uint64_t)next_tens_in;
    /* Either choice is as likely as the other, so it is made without a branch. */
    uint64_t use_shorter = -(uint64_t)(tens_in != next_tens_in);
    return (Decimal){nearest ^ ((nearest ^ shorter) & use_shorter), k, value < 0};
}

Decimal decimal_shortest(double value)
{
    return value == 0 ? (Decimal){0} : schubfach(value);
}

/* Rounds to `precision` digits, at most 17, unless the value is too near a tie to tell. */
static bool round_to_digits(double value, int precision, Decimal *decimal)
{
    Binary binary = take_apart(value);
    int zeros = __builtin_clzll(binary.mantissa);
    int exponent = binary.exponent - zeros;
    int leading = ((exponent + 63) * 1262611) >> 22; /* floor(log10 value), or one less */
    for (int k = precision - 1 - leading;; k--) {
        Wide product = power_times(powers[k - POWER_MIN], binary.mantissa << zeros);
        int fraction_bits = 63 - exponent - power_log2(k);
        Wide scaled = product >> (fraction_bits - 64); /* 64 bits each side of the point */
        uint64_t whole = (uint64_t)(scaled >> 64), fraction = (uint64_t)scaled;
        uint64_t half = UINT64_C(1) << 63;
        if (whole >= whole_powers[precision])
            continue;
        *decimal = (Decimal){whole + (fraction > half), -k, value < 0};
        return half - fraction > 2;
    }
}

/* Spreads a number below 1e8 over eight bytes, one digit each: halves, quarters, then digits. */
static inline uint64_t spread_digits(uint64_t value)
{
    uint64_t fours = value / 10000 | (value % 10000) << 32;
    uint64_t high = (fours * 10486 >> 20) & UINT64_C(0x0000007f0000007f);
    uint64_t pairs = high | (fours - 100 * high) << 16;
    uint64_t tens = (pairs * 103 >> 10) & UINT64_C(0x000f000f000f000f);
    return tens | (pairs - 10 * tens) << 8;
}

static inline void store_eight(char *out, uint64_t digits)
{
    uint64_t word = text_order(digits + EIGHT_ZEROS);
    memcpy(out, &word, sizeof word);
}

/* Writes a nonzero number of at most 17 digits as 17, zeros added on the right. Returns how many
 * are left without the trailing zeros; `*length` is how many it had. */
static inline int write_figures(char *out, uint64_t digits, int *length)
{
    int count = (64 - __builtin_clzll(digits)) * 1233 >> 12;
    count += digits >= whole_powers[count];
    *length = count;
    digits *= whole_powers[DIGITS - count];
    uint64_t upper = digits / 100000000;
    uint64_t middle = spread_digits(upper % 100000000), last = spread_digits(digits % 100000000);
    out[0] = (char)('0' + upper / 100000000);
    store_eight(out + 1, middle);
    store_eight(out + 9, last);
    if (last)
        return DIGITS - __builtin_clzll(last) / 8;
    return middle ? 9 - __builtin_clzll(middle) / 8 : 1;
}

/* The layout of %g: an exponent below 1e-4 and from 10^limit on. Copies are of a fixed size,
 * which is why NUMBER_ROOM exceeds the longest number. */
static inline char *lay_out(char *out, Decimal decimal, int limit)
{
    char figures[2 * DIGITS] = {0};
    int length;
    int count = write_figures(figures, decimal.digits, &length);
    int leading = decimal.exponent + length - 1;
    *out = '-';
    out += decimal.negative;
    if (leading < 0 && leading >= -4) {
        store_eight(out, 0);
        out[1] = '.';
        memcpy(out + 1 - leading, figures, DIGITS);
        return out + 1 - leading + count;
    }
    bool plain = leading >= 0 && leading < limit;
    int before = plain ? leading + 1 : 1;
    memcpy(out, figures, DIGITS);
    out[before] = '.';
    memcpy(out + before + 1, figures + before, DIGITS - 1);
    out += count > before ? count + 1 : before;
    if (plain)
        return out;
    *out++ = 'e';
    *out++ = leading < 0 ? '-' : '+';
    return digits_write(out, (uint64_t)abs(leading), abs(leading) < 100 ? 2 : 3);
}

char *number_write(char *out, double value, int precision)
{
    if (value == 0) {
        *out = '0';
        return out + 1;
    }
    if (isfinite(value) && precision == SHORTEST)
        return lay_out(out, schubfach(value), DIGITS);
    Decimal decimal;
    if (isfinite(value) && precision <= DIGITS && round_to_digits(value, precision, &decimal)) {
        if (decimal.digits == whole_powers[precision])
            decimal = (Decimal){1, decimal.exponent + precision, decimal.negative};
        return lay_out(out, decimal, precision);
    }
    return out + snprintf(out, NUMBER_ROOM, "%.*g", precision, isnan(value) ? fabs(value) : value);
}

double number_round(double value, int precision)
{
    char text[NUMBER_ROOM];
    if (precision != SHORTEST)
        number_read(span_between(text, number_write(text, value, precision)), &value);
    return value;
}

char *digits_write(char *out, uint64_t value, int count)
{
    for (int i = count - 1; i >= 0; i--, value /= 10)
        out[i] = (char)('0' + value % 10);
    return out + count;
}

NumberText number_text(double value)
{
    NumberText result;
    *number_write(result.text, value, SHORTEST) = '\0';
    return result;
}

/* Double to decimal. The shortest form follows Giulietti, "The Schubfach way to render doubles". */
#include "text/decimal.h"
#include "text/number_fixed.h"

#include <float.h>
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

/* The power of ten that scales a value so that the interval of numbers that round to it holds at
 * least one integer and at most one multiple of ten. The product is in quarters, after a shift. */
typedef struct {
    int k, shift;
    Power power;
} DecimalScale;

static inline DecimalScale scale_for(int exponent, bool lopsided)
{
    int k = (exponent * 1262611 - (lopsided ? 524031 : 0)) >> 22;
    return (DecimalScale){k, exponent + power_log2(-k) + 1, powers[-k - POWER_MIN]};
}

/* The multiple of ten in the interval if there is one, else the nearest integer in it. */
static uint64_t choose_exactly(Binary binary, DecimalScale scale, bool lopsided)
{
    scale.power.low += scale.k > 0 || -scale.k > POWER_LAST_EXACT; /* round up; no entry carries */
    uint64_t quarters = 4 * binary.mantissa, odd = binary.mantissa & 1;
    uint64_t lower = round_to_odd(scale.power, (quarters - 2 + lopsided) << scale.shift) + odd;
    uint64_t middle = round_to_odd(scale.power, quarters << scale.shift);
    uint64_t upper = round_to_odd(scale.power, (quarters + 2) << scale.shift) - odd;
    uint64_t below = middle / 4, tens = below / 10 * 10;
    bool tens_in = lower <= 4 * tens, next_tens_in = 4 * tens + 40 <= upper;
    if (tens_in != next_tens_in)
        return tens_in ? tens : tens + 10;
    bool below_in = lower <= 4 * below, above_in = 4 * below + 4 <= upper;
    return below + (above_in && (!below_in || (middle & 3) + (below & 1) > 2));
}

/* The same choice from one product, in units of 2^-60 above a multiple of ten. It is certain unless
 * something lies within a few units of a border. */
ALWAYS_INLINE bool choose_quickly(Binary binary, DecimalScale scale, uint64_t *digits)
{
    Wide scaled = power_times(scale.power, binary.mantissa << scale.shift);
    uint64_t below = (uint64_t)(scaled >> 64), fraction = (uint64_t)scaled >> 4,
             one = UINT64_C(1) << 60;
    uint64_t tens = below / 10 * 10, place = (below - tens) << 60 | fraction;
    uint64_t reach = scale.power.high >> (5 - scale.shift);
    /* Each outcome is about as likely as another, so they are chosen without a branch. */
    uint64_t up = -(uint64_t)(place + reach > 10 * one), down = -(uint64_t)(place < reach);
    uint64_t nearest = below + (fraction >> 59);
    *digits = nearest ^ ((nearest ^ (tens + (10 & up))) & (up | down));
    return place - reach + 4 > 8 && place + reach - 10 * one + 4 > 8 && fraction - one / 2 + 4 > 8;
}

Decimal decimal_shortest(double value)
{
    Binary binary = take_apart(value);
    bool lopsided = binary.mantissa == HIDDEN_BIT && binary.exponent > -1074;
    DecimalScale scale = scale_for(binary.exponent, lopsided);
    return value == 0 ? (Decimal){0}
                      : (Decimal){choose_exactly(binary, scale, lopsided), scale.k, value < 0};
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

/* Spreads a number below 1e8 over eight bytes, one digit each, the first in the highest: halves,
 * quarters, then digits. Each step moves a quotient up by adding a multiple of it. */
ALWAYS_INLINE uint64_t spread_digits(uint64_t value)
{
    uint64_t fours = value + (value * 109951163 >> 40) * ((UINT64_C(1) << 32) - 10000);
    uint64_t pairs = fours + ((fours * 10486 >> 20) & UINT64_C(0x0000007f0000007f)) * (65536 - 100);
    return pairs + ((pairs * 103 >> 10) & UINT64_C(0x000f000f000f000f)) * (256 - 10);
}

ALWAYS_INLINE void store_eight(char *out, uint64_t digits)
{
    uint64_t word = text_order(__builtin_bswap64(digits) + EIGHT_ZEROS);
    memcpy(out, &word, sizeof word);
}

/* The layout of %g for exactly 17 digits, of which the first counts 10^leading: an exponent below
 * 1e-4 and from 10^limit on. Digits are stored eight at a time whether they are needed or not,
 * which is why NUMBER_ROOM exceeds the longest number. */
ALWAYS_INLINE char *lay_out(char *out, uint64_t digits, int leading, int limit)
{
    uint64_t upper = digits / 100000000, first = upper / 100000000;
    uint64_t middle = spread_digits(upper - first * 100000000);
    uint64_t last = spread_digits(digits - upper * 100000000);
    int count = last     ? DIGITS - __builtin_ctzll(last) / 8
                : middle ? 9 - __builtin_ctzll(middle) / 8
                         : 1;
    bool small = leading < 0 && leading >= -4;
    if (small) {
        store_eight(out, 0);
        out[1] = '.';
        out += 1 - leading;
    }
    out[0] = (char)('0' + first);
    store_eight(out + 1, middle);
    store_eight(out + 9, last);
    if (small)
        return out + count;
    bool plain = leading >= 0 && leading < limit;
    int before = plain ? leading + 1 : 1;
    Wide fraction = ((Wide)middle << 64 | last) << (8 * (before - 1) % 128);
    out[before] = '.';
    store_eight(out + before + 1, (uint64_t)(fraction >> 64));
    store_eight(out + before + 9, (uint64_t)fraction);
    out += count > before ? count + 1 : before;
    if (plain)
        return out;
    *out++ = 'e';
    *out++ = leading < 0 ? '-' : '+';
    return digits_write(out, (uint64_t)abs(leading), abs(leading) < 100 ? 2 : 3);
}

static char *write_any(char *out, double value, int precision)
{
    if (precision < SHORTEST && fabs(value) < 1e21) {
        char text[FIXED_ROOM],
            *end = number_write_fixed(text, value, decimals_of_precision(precision));
        memcpy(out, text, (size_t)(end - text));
        return out + (end - text);
    }
    precision = precision < SHORTEST ? SHORTEST : precision;
    if (value == 0) {
        *out = '0';
        return out + 1;
    }
    Decimal decimal;
    if (isfinite(value) && precision == SHORTEST)
        decimal = decimal_shortest(value);
    else if (!isfinite(value) || precision > DIGITS || !round_to_digits(value, precision, &decimal))
        return out +
               snprintf(out, NUMBER_ROOM, "%.*g", precision, isnan(value) ? fabs(value) : value);
    int count = (64 - __builtin_clzll(decimal.digits)) * 1233 >> 12;
    count += decimal.digits >= whole_powers[count];
    *out = '-';
    return lay_out(out + decimal.negative,
                   count > DIGITS ? decimal.digits / 10
                                  : decimal.digits * whole_powers[DIGITS - count],
                   decimal.exponent + count - 1, precision == SHORTEST ? DIGITS : precision);
}

/* The shortest form of a normal number that is no power of two has 16 or 17 digits, with zeros. */
char *number_write(char *out, double value, int precision)
{
    Binary binary = take_apart(value);
    if (precision != SHORTEST || binary.mantissa <= HIDDEN_BIT ||
        binary.exponent > DBL_MAX_EXP - DBL_MANT_DIG)
        return write_any(out, value, precision);
    DecimalScale scale = scale_for(binary.exponent, false);
    uint64_t digits;
    if (!choose_quickly(binary, scale, &digits))
        return write_any(out, value, precision);
    bool sixteen = digits < UINT64_C(10000000000000000);
    *out = '-';
    return lay_out(out + (value < 0), digits * (1 + 9 * (uint64_t)sixteen),
                   scale.k + DIGITS - 1 - sixteen, DIGITS);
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

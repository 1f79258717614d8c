#include "text/exact.h"

#include "text/powers.h"

#include <math.h>

#define FIVE_TO_THE_18 UINT64_C(3814697265625)

static Wide magnitude(Exact value)
{
    return value < 0 ? -(Wide)value : (Wide)value;
}

static Exact with_sign(Wide value, bool negative)
{
    return negative ? -(Exact)value : (Exact)value;
}

Exact exact_from_decimal(Decimal decimal)
{
    int shift = decimal.exponent + EXACT_PLACES;
    Wide value = decimal.digits;
    if (shift < -19 || value == 0)
        return 0;
    if (shift < 0) {
        value = (value + whole_powers[-shift] / 2) / whole_powers[-shift];
    } else {
        for (; shift > 19; shift--)
            value *= 10;
        value *= whole_powers[shift];
    }
    return with_sign(value, decimal.negative);
}

Exact exact_from_double(double value)
{
    if (fabs(value) < 0x1p53 && value == (double)(int64_t)value)
        return (int64_t)value * EXACT_ONE;
    return exact_from_decimal(decimal_shortest(value));
}

Exact exact_read(Span text)
{
    bool negative = span_take(&text, "-");
    span_take(&text, "+");
    Span digits = span_cut(&text, span_has(text, 'E') ? 'E' : 'e');
    double exponent = 0;
    number_read(text, &exponent);
    Span fraction = digits;
    /* How many of the digits stand at or before the last place. */
    double kept = (double)span_cut(&fraction, '.').length + exponent + EXACT_PLACES;
    Wide value = 0;
    for (size_t i = 0; kept > 0 && (i < digits.length || value > 0); i++) {
        if (i < digits.length && digits.start[i] == '.')
            continue;
        value = value * 10 + (unsigned)(i < digits.length ? digits.start[i] - '0' : 0);
        kept--;
    }
    return with_sign(value, negative);
}

/* Long division, 48 bits at a time, until the quotient has bits to spare. A remainder is noted in
 * the lowest of them, so that the conversion to double rounds as the exact quotient would. */
static double divide(Wide dividend, Wide divisor)
{
    Wide quotient = dividend / divisor, rest = dividend % divisor;
    int exponent = 0;
    for (; quotient >> 56 == 0; exponent -= 48) {
        rest <<= 48;
        quotient = quotient << 48 | rest / divisor;
        rest %= divisor;
    }
    return ldexp((double)(quotient | (rest != 0)), exponent);
}

double exact_to_double(Exact value, int32_t unit)
{
    Wide size = magnitude(value);
    double result = -1;
    /* Whole units or billionths below 2^53 need one division of doubles. */
    for (int places = 0; places <= 9 && result < 0; places += 3) {
        uint64_t tick = whole_powers[EXACT_PLACES - places];
        Wide ticks = size / tick;
        if (ticks * tick == size && ticks >> 53 == 0)
            result = (double)(int64_t)ticks / ((double)whole_powers[places] * unit);
    }
    if (result < 0)
        result = divide(size, (Wide)EXACT_ONE * (Wide)unit);
    return value < 0 ? -result : result;
}

Exact exact_scale(double value, int32_t unit)
{
    int exponent;
    uint64_t mantissa = (uint64_t)ldexp(frexp(fabs(value), &exponent), 53);
    Wide product = (Wide)mantissa * FIVE_TO_THE_18 * (Wide)unit;
    int shift = 53 - exponent - EXACT_PLACES;
    if (shift > 120)
        return 0;
    return with_sign(shift > 0 ? ((product >> (shift - 1)) + 1) >> 1 : product << -shift,
                     value < 0);
}

uint64_t exact_split(Exact value, int64_t *whole)
{
    Exact quotient = value / EXACT_ONE, rest = value - quotient * EXACT_ONE;
    *whole = (int64_t)(quotient - (rest < 0));
    return (uint64_t)(rest < 0 ? rest + EXACT_ONE : rest);
}

Exact exact_round(Exact value, int places)
{
    uint64_t tick = whole_powers[EXACT_PLACES - places];
    return with_sign((magnitude(value) + tick / 2) / tick * tick, value < 0);
}

static int fraction_places(uint64_t fraction)
{
    int places = fraction ? EXACT_PLACES : 0;
    for (; places > 0 && fraction % 1000 == 0; fraction /= 1000)
        places -= 3;
    for (; places > 0 && fraction % 10 == 0; fraction /= 10)
        places--;
    return places;
}

int exact_places(Exact value)
{
    return fraction_places((uint64_t)(magnitude(value) % (Wide)EXACT_ONE));
}

char *fraction_write(char *out, uint64_t fraction, int places)
{
    int needed = fraction_places(fraction);
    if (places < needed)
        places = needed;
    if (places <= 0)
        return out;
    *out = '.';
    return digits_write(out + 1, fraction / whole_powers[EXACT_PLACES - places], places);
}

char *exact_write(char *out, Exact value, int places)
{
    Wide size = magnitude(value);
    uint64_t whole = (uint64_t)(size / (Wide)EXACT_ONE);
    int count = 1;
    while (count < 20 && whole >= whole_powers[count])
        count++;
    if (value < 0)
        *out++ = '-';
    out = digits_write(out, whole, count);
    return fraction_write(out, (uint64_t)(size - (Wide)EXACT_ONE * whole), places);
}

/* Doubles to and from decimal text, correctly rounded both ways. */
#ifndef TEXT_NUMBER_H
#define TEXT_NUMBER_H

#include "base/span.h"

#include <stdint.h>

/* digits x 10^exponent */
typedef struct {
    uint64_t digits;
    int exponent;
    bool negative;
} Decimal;

/* Reads the whole of a span as [sign] digits [. digits] [exponent], of any precision. Too large a
 * number is infinity. */
enum { LONGEST_NUMBER = 1100 };
bool number_read(Span text, double *value);

/* The decimal of fewest digits that reads back as the finite `value`; it may end in zeros. */
Decimal decimal_shortest(double value);

/* A precision is SHORTEST, a count of significant digits or, below zero, one of decimals. */
enum { SHORTEST = 0, MAX_PRECISION = 40, NUMBER_ROOM = 64 };

static inline int precision_of_decimals(int decimals)
{
    return -1 - decimals;
}

/* Negative if the precision does not fix the decimals. */
static inline int decimals_of_precision(int precision)
{
    return -1 - precision;
}

/* Writes the shortest text that reads back as `value`, or what %.*g or, below 1e21, %.*f would.
 * Either zero has no sign. Returns the end, without a NUL, and may use all of NUMBER_ROOM. */
char *number_write(char *out, double value, int precision);

/* What number_write's text would read back as. */
double number_round(double value, int precision);

/* Writes exactly `count` digits of `value`. */
char *digits_write(char *out, uint64_t value, int count);

/* For messages: printf("%s", number_text(x).text). */
typedef struct {
    char text[NUMBER_ROOM];
} NumberText;
NumberText number_text(double value);

#endif

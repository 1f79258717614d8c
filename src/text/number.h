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

/* Writes the shortest text that reads back as `value` or, with a precision, what %.*g would.
 * Either zero is "0". Returns the end, without a NUL, and may use all of NUMBER_ROOM. */
enum { SHORTEST = 0, MAX_PRECISION = 40, NUMBER_ROOM = 64 };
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

/* Fixed-point numbers with 18 decimals, for the t that a double cannot hold: epoch nanoseconds,
 * or the seconds since 1970 of a date. */
#ifndef TEXT_EXACT_H
#define TEXT_EXACT_H

#include "text/number.h"

__extension__ typedef __int128 Exact;

enum { EXACT_PLACES = 18 };
#define EXACT_ONE ((Exact)INT64_C(1000000000000000000))

/* Below this magnitude, numbers and their differences fit. Callers check it. */
#define EXACT_LIMIT 1.5e19

Exact exact_from_decimal(Decimal decimal);

/* The shortest decimal that reads back as `value`: what a person would have typed. */
Exact exact_from_double(double value);

/* Reads text that number_read accepts. Digits beyond the last place are dropped. */
Exact exact_read(Span text);

/* value / unit, correctly rounded, and its inverse to the nearest place. `unit` is at most a day
 * in seconds. */
double exact_to_double(Exact value, int32_t unit);
Exact exact_scale(double value, int32_t unit);

/* value = *whole + fraction, the fraction being returned in units of the last place. */
uint64_t exact_split(Exact value, int64_t *whole);

/* The nearest multiple of 10^-places. */
Exact exact_round(Exact value, int places);

/* How many decimals a value needs. */
int exact_places(Exact value);

/* Writes the point and at least `places` decimals of a fraction; nothing if there are none. */
char *fraction_write(char *out, uint64_t fraction, int places);

/* Writes every digit, without an exponent, within NUMBER_ROOM. */
char *exact_write(char *out, Exact value, int places);

#endif

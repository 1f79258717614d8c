/* The arithmetic of a curve, in a listing's language. Each function takes the text of variables,
 * which must need no brackets. */
#ifndef WRITE_CODE_EXPRESSION_H
#define WRITE_CODE_EXPRESSION_H

#include "write/code/listing.h"

/* `text` plus a number: "t - 2", "t + 2" or "t". */
const char *write_sum(Listing *listing, const char *text, double number);

/* The text, in brackets if it is a sum. */
const char *write_bracketed(Listing *listing, const char *text);

/* The x of a stretch with this origin: "t - 2" or "log(t / 2)". */
const char *write_distance(Listing *listing, const char *argument, double origin);

/* The value from the text of two polynomials, of which either may be NULL, as in an Expansion. */
const char *write_product(Listing *listing, const char *factor, const char *exponent,
                          const char *argument);

/* The value of a stretch, with `x` for its distance from the origin, or NULL to write that out. */
const char *write_stretch(Listing *listing, const Stretch *stretch, const char *argument,
                          const char *x);

/* Whether the argument lies in this stretch or before it. */
const char *write_not_beyond(Listing *listing, const Stretch *stretch, const char *argument);

/* For a periodic curve: how far t is from the start of the first period; how many whole periods
 * that is; and the result, given the `value` of the pieces at the phase. */
const char *write_from_start(Listing *listing, const char *t);
const char *write_periods(Listing *listing, const char *from_start);
const char *write_repeated(Listing *listing, const char *value, const char *t, const char *periods,
                           const char *phase);

/* The t at the end of the first period. */
const char *write_period_end(Listing *listing);

#endif

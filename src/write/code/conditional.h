/* A curve as one expression, for languages that have no statements. */
#ifndef WRITE_CODE_CONDITIONAL_H
#define WRITE_CODE_CONDITIONAL_H

#include "write/code/listing.h"

typedef struct {
    const char *choose; /* the start of: if $1 then $2, else what follows */
    const char *close;  /* after what follows */
    const char *equals;
} Conditionals;

/* The value of the stretch that holds the argument. */
const char *write_choice(Listing *listing, const Conditionals *syntax, const char *argument);

/* What the pieces take: t itself, or its phase. */
const char *write_argument(Listing *listing, const char *t, const char *modulo);

/* The result, given the value of the pieces at that argument. `modulo` is a pattern for $1 less a
 * multiple of $2, from 0 to below $2. */
const char *write_result(Listing *listing, const Conditionals *syntax, const char *value,
                         const char *t, const char *modulo);

/* The last step of that: a value as the angle that it stands for, if it is one. */
const char *write_angle(Listing *listing, const char *value, const char *modulo);

#endif

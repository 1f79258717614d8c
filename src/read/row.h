/* One record as a row of numbers, under a settled layout. */
#ifndef READ_ROW_H
#define READ_ROW_H

#include "read/layout.h"

#include <math.h>

/* A missing value is NaN. One that is not even marked, as when t stands alone, has the sign bit. */
#define VALUE_MISSING copysign((double)NAN, 1)
#define VALUE_ABSENT copysign((double)NAN, -1)

static inline bool value_is_absent(double value)
{
    return isnan(value) && signbit(value);
}

/* Whether a number is one of the user's marks for a missing value. */
static inline bool is_marked_missing(const Layout *layout, double value)
{
    for (size_t i = 0; i < layout->missing_count; i++)
        if (value == layout->missing[i])
            return true;
    return false;
}

/* Fills the keys and layout_stride values. A problem has no line yet. */
bool row_read(const Layout *layout, const Fields *fields, Moment keys[MAX_KEYS], double *values,
              Problem *problem);

/* Reads a finite number in the file's spelling. */
bool row_read_number(const Layout *layout, Span cell, double *value);

typedef enum {
    LIKE_TEXT,
    LIKE_LABELLED, /* a number after a word or an empty field: "Total 55", or ",220" */
    LIKE_DAMAGED,  /* meant as data, but no row */
    LIKE_EMPTY,    /* a row whose values are all missing */
    LIKE_ROW
} Likeness;

/* What a record looks like, before the spelling of numbers and dates is known. */
Likeness row_likeness(const Layout *layout, const Fields *fields, bool units);

#endif

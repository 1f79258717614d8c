/* A curve as a function with a table and a binary search, for languages that have statements. */
#ifndef WRITE_CODE_PROCEDURE_H
#define WRITE_CODE_PROCEDURE_H

#include "write/code/listing.h"

/* Patterns for whole lines, with their indentation. */
typedef struct Statements {
    const char *function, *helper; /* opens the function $1 of $2: for the user, or for this one */
    const char *end;               /* of a function */
    const char *table;             /* opens the table $1, of $2 rows and $3 columns */
    const char *row;               /* of the numbers $1 */
    const char *table_end;
    const char *search;   /* sets p to the last of $2 rows of the table $1 that starts at or before
                           * $3, or to the first */
    const char *constant; /* gives the name $1 to $2 */
    const char *guard;    /* returns $2 if $1 */
    const char *result;   /* returns $1 */

    /* Conditions. */
    const char *outside; /* $1 is NaN, or not from $2 to $3 */
    const char *is_nan, *equals;
} Statements;

bool procedure_write(Listing *listing, Problem *problem);

#endif

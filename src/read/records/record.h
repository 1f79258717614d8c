/* One record as a row of numbers, under a settled layout. */
#ifndef READ_RECORDS_RECORD_H
#define READ_RECORDS_RECORD_H

#include "read/cell.h"
#include "read/layout.h"

#include <math.h>

/* Whether a number is one of the user's marks for a missing value. */
static inline bool is_marked_missing(const Layout *layout, double value)
{
    for (size_t i = 0; i < layout->missing_count; i++)
        if (value == layout->missing[i])
            return true;
    return false;
}

/* Fills the keys and layout_stride values. A problem has no line yet. */
bool record_read(const Layout *layout, const Fields *fields, Key keys[MAX_KEYS], double *values,
                 Problem *problem);
bool record_read_key(const Layout *layout, const Column *column, Span cell, Key *key,
                     Problem *problem);

/* The text of a column, joined in `room` if it takes up several fields. */
Span record_cell(const Layout *layout, const Fields *fields, const Column *column,
                 char room[JOINED_ROOM]);

/* As cell_kind, for a key: where there is a date format, it alone makes a value. */
CellKind record_key_kind(const Layout *layout, Span cell, bool units);

/* The name of a record's group; empty if it has none. The names in several columns are joined in
 * `room` as a line of CSV would be, so that different groups stay different. */
Span record_group(const Layout *layout, const Fields *fields, Buffer *room);

/* Reads a finite number in the file's spelling. */
bool record_read_number(const Layout *layout, Span cell, double *value);

typedef enum {
    LIKE_TEXT,
    LIKE_LABELLED, /* a number after a word or an empty field: "Total 55", or ",220" */
    LIKE_DAMAGED,  /* meant as data, but no row */
    LIKE_EMPTY,    /* a row whose values are all missing */
    LIKE_ROW
} Likeness;

/* What a record looks like, before the spelling of numbers and dates is known. */
Likeness record_likeness(const Layout *layout, const Fields *fields, bool units);

/* Whether a record has the header's names in place of its values, whatever stands for t. */
bool record_repeats_names(const Layout *layout, const Fields *fields);

/* Whether a record that is no row has the shape of one, so that it cannot pass for text. */
bool record_is_damaged(const Layout *layout, const Fields *fields);

#endif

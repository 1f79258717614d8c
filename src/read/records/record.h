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
bool record_read(const Layout *layout, Fields *fields, Key keys[MAX_KEYS], double *values,
                 Problem *problem);
bool record_read_key(const Layout *layout, const Column *column, Span cell, Key *key,
                     Problem *problem);

/* The text of a column, joined if it takes up several fields. */
Span record_cell(const Layout *layout, Fields *fields, const Column *column);

/* Sets the kind of t, and what goes with it, from one t. */
void record_learn_kind(Layout *layout, Span cell);

/* As cell_kind, for a key: where there is a date format, it alone makes a value. */
CellKind record_key_kind(const Layout *layout, Span cell, bool units);

/* The name of a record's group; empty if it has none. The names in several columns are joined in
 * `room` as a line of CSV would be, so that different groups stay different. */
Span record_group(const Layout *layout, const Fields *fields, Buffer *room);

/* Reads a finite number in the file's spelling. */
bool record_read_number(const Layout *layout, Span cell, double *value);

/* Whether a cell is a usual mark for a missing value, or one of the user's. */
bool record_marks_no_value(const Layout *layout, Span cell);

#endif

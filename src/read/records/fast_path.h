/* The fast way through ordinary lines: numbers are read where they lie, with no fields made. It
 * keeps no state, so threads can use it side by side, and it decides nothing: at the first line
 * with anything unusual it stops, and leaves that line to the full reader. */
#ifndef READ_RECORDS_FAST_PATH_H
#define READ_RECORDS_FAST_PATH_H

#include "read/layout.h"

/* What to do with a field. */
typedef struct {
    enum { FAST_SKIP, FAST_KEY, FAST_VALUE, FAST_STOP } action;
    size_t index; /* of the key or value */
} FastStep;

typedef struct {
    const Layout *layout;
    const FastStep *steps;     /* NULL if this layout has no fast way */
    const FastStep *last_used; /* a row may end after this */
    char point;
} FastPlan;

bool fast_path_plan(FastPlan *plan, const Layout *layout, Arena *arena);

/* Appends a row for each line from the start of `text`, which is as source_read gives it, and
 * returns the lines that are left. */
Span fast_path_read(const FastPlan *plan, Span text, Rows *rows);

#endif

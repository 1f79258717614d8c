/* The fast way through ordinary lines: numbers are read where they lie, with no fields made. It
 * keeps no state, so threads can use it side by side, and it decides nothing: at the first line
 * with anything unusual it stops, and leaves that line to the full reader. */
#ifndef READ_QUICK_H
#define READ_QUICK_H

#include "read/rows.h"

/* What to do with a field. */
typedef struct {
    enum { QUICK_SKIP, QUICK_KEY, QUICK_VALUE, QUICK_STOP } action;
    size_t index; /* of the key or value */
} QuickStep;

typedef struct {
    const Layout *layout;
    const QuickStep *steps;     /* NULL if this layout has no fast way */
    const QuickStep *last_used; /* a row may end after this */
    char point;
} QuickPlan;

bool quick_plan(QuickPlan *plan, const Layout *layout, Arena *arena);

/* Appends a row for each line from the start of `text`, which is as source_read gives it, and
 * returns the lines that are left. */
Span quick_read(const QuickPlan *plan, Span text, Rows *rows);

#endif

/* The fast way through ordinary lines: numbers are read where they lie, with no fields made. It
 * keeps no state, so threads can use it side by side, and it decides nothing: at the first line
 * with anything unusual it stops, and leaves that line to the full reader. */
#ifndef READ_QUICK_H
#define READ_QUICK_H

#include "read/rows.h"

typedef struct {
    const Layout *layout;
    const Column **column; /* for each field, NULL if it is unused; itself NULL for no fast way */
    size_t needed;         /* fields up to the last that is used */
    char point;
} QuickPlan;

bool quick_plan(QuickPlan *plan, const Layout *layout, Arena *arena);

/* Appends a row for each line from the start of `text`, and returns the lines that are left. */
Span quick_read(const QuickPlan *plan, Span text, Rows *rows);

#endif

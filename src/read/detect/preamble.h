/* A last look at the lines that are passed over above the data. */
#ifndef READ_DETECT_PREAMBLE_H
#define READ_DETECT_PREAMBLE_H

#include "read/detect/lookahead.h"

/* The lines from `first` up to, but without, `end`. */
typedef struct {
    size_t first, end;
} Lines;

/* Keeps the last of them in the layout, and warns of rows among them. `titles` might have been
 * damaged rows, and count among those. */
bool preamble_review(Layout *layout, Lookahead *look, Cursor top, Lines titles, Arena *arena);

#endif

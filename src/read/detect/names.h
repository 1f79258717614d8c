/* Which of the lines above the data holds the names of the columns. */
#ifndef READ_DETECT_NAMES_H
#define READ_DETECT_NAMES_H

#include "read/detect/columns.h"

enum { LINES_KEPT = 8 };

/* The last few lines before the data, the nearest first. */
typedef struct {
    Cursor line[LINES_KEPT];
    size_t count;
} Preamble;

void preamble_add(Preamble *preamble, Cursor line);

/* Links the lines of the preamble that have the header's width to it, as further names. */
bool names_link(Header *header, Lookahead *look, const Preamble *preamble, Arena *arena);

/* Sets the layout's names from its header or, if that has no line yet, from the best of the
 * preamble. False if memory runs out. */
bool names_find(Layout *layout, Lookahead *look, const Picker *picker, const Preamble *preamble,
                Arena *arena);

/* Gives the layout its own columns, with their names. False if memory runs out. */
bool names_assign(Layout *layout, Arena *arena);

#endif

/* Which of the lines above the data holds the names of the columns. */
#ifndef READ_DETECT_NAMES_H
#define READ_DETECT_NAMES_H

#include "read/detect/columns.h"

/* The last few lines before the data, the nearest first. */
enum { LINES_KEPT = 3 };
typedef struct {
    Cursor line[LINES_KEPT];
    size_t count;
} Preamble;

void preamble_add(Preamble *preamble, Cursor line);

/* Names the layout's columns from `header` or, if that has no line, from the best of the
 * preamble. False if memory runs out. */
bool names_assign(Layout *layout, Lookahead *look, const Picker *picker, Header header,
                  const Preamble *preamble, Arena *arena);

#endif

/* Which of the lines above the data holds the names of the columns. */
#ifndef READ_DETECT_NAMES_H
#define READ_DETECT_NAMES_H

#include "read/detect/columns.h"

/* The last few lines before the data, the nearest first. */
typedef struct {
    Cursor line[LINES_KEPT];
    size_t count;
} Preamble;

void preamble_add(Preamble *preamble, Cursor line);

/* Whether a line says more about columns that another line names: most of it is units or empty, or
 * it repeats a word. */
bool names_are_secondary(const Header *header);

/* The line under the header of a USGS RDB file, such as "5s 15s 20d 14n". */
bool is_format_line(const Fields *fields);

/* Links the lines of the preamble that have the header's width to it, as further names. */
bool names_link(Header *header, Lookahead *look, const Preamble *preamble, Arena *arena);

/* Names the layout's columns from its header or, if that has no line yet, from the best of the
 * preamble. False if memory runs out. */
bool names_assign(Layout *layout, Lookahead *look, const Picker *picker, const Preamble *preamble,
                  Arena *arena);

#endif

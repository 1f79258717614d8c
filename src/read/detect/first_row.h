/* Finds the first record that reads as a row, and the header that has the names which the options
 * use: the last such line above that row. */
#ifndef READ_DETECT_FIRST_ROW_H
#define READ_DETECT_FIRST_ROW_H

#include "read/detect/names.h"
#include "read/detect/separator.h"

/* A cursor has line 0 until there is such a record. */
typedef struct {
    Layout *layout;
    Lookahead *look;
    Arena *arena;
    MainTable table;
    Picker picker;
    Cursor row;
    Cursor fallback;      /* if there is no good row: the first that is damaged, or has no y */
    Preamble above_table; /* the last lines without values above the main table */
    size_t names_width;   /* of the last line of words alone */
    Cursor first_text;
    size_t commented_row; /* the last line, if it is a comment with digits in it */
    size_t lines;         /* that were seen */
} RowSearch;

/* Sets the layout's separator and `units`, and its header if names are used. The search needs its
 * layout, look-ahead and arena set, and picker_free afterwards. Finding no row is no failure. */
bool first_row_find(RowSearch *search, Cursor top);

#endif

/* Finds where the data start. The first record that reads as a row settles the columns. Records
 * just above it that look meant as data belong to the data too, so that the row reader refuses a
 * damaged one; only what is above those is passed over. */
#ifndef READ_DETECT_SEARCH_H
#define READ_DETECT_SEARCH_H

#include "read/detect/names.h"
#include "read/detect/separator.h"

/* A cursor has line 0 until there is such a record. */
typedef struct {
    Layout layout; /* its header is the last line with all the names that the options use */
    Lookahead *look;
    Arena *arena;
    bool units; /* as for cell_kind */
    Table table;
    Picker picker;
    Preamble preamble;
    Cursor first_text;
    Cursor data, row;          /* the first record that looks like data; the first good one */
    size_t names_width;        /* of the last line of words alone */
    bool labelled, in_columns; /* a "word number" line was seen; one stands below names */
    Cursor labelled_at;
    size_t unnamed_line; /* the last with values while the names were still sought */
} Search;

/* Goes on from `from` to the first good row, or as far as can be seen. The search needs its layout,
 * look-ahead, arena, units and table set, and picker_free afterwards. */
bool search_rows(Search *search, Cursor from);

/* Picks the columns from the record at `cursor`, which becomes the current one. */
bool search_pick(Search *search, Cursor cursor);

#endif

/* From the columns that the user names, or the default ones, to the fields of a row. */
#ifndef READ_DETECT_COLUMNS_H
#define READ_DETECT_COLUMNS_H

#include "read/detect/lookahead.h"

/* Whether a list of columns is well formed; its items are numbers, ranges and names. */
bool columns_are_valid(const char *list);
bool columns_are_open(const char *list); /* it has a range such as "3-" */
bool columns_name_one(const char *list);
bool columns_use_names(const ReadOptions *options);

/* The first name that the options use and the header lacks; empty if it has them all. */
Span header_lacks(const Header *header, const ReadOptions *options);

/* A row's fields grouped into columns, of which a date with its time is one. */
typedef struct {
    size_t *start; /* of each column, and the end of the last */
    size_t count, capacity;
    size_t reach;   /* an open range takes at least so many fields */
    bool quoted;    /* the row starts with a quote */
    bool row_names; /* the first column looks like the row names of R or pandas */
    bool joined;    /* the user named a date's time too */
    Column *columns;
    size_t column_count, column_capacity;
} Picker;

/* Sets the layout's keys, values, columns and width as if the current record were a full row.
 * `header` has the names, if any are used. The columns belong to the picker. */
bool columns_pick(Picker *picker, Layout *layout, const Lookahead *look, const Record *record,
                  const Header *header);

/* Appends a list's columns to the picker's, with the current record as the row. */
bool columns_add(Picker *picker, Layout *layout, const Lookahead *look, const Header *header,
                 const char *list);

/* Gives the layout its own copy of the picker's columns. False if memory runs out. */
bool columns_keep(Layout *layout, Arena *arena);

/* How many fields of the picked row a header covers. */
size_t header_width(const Header *header, const Picker *picker, const Layout *layout);

/* Whether a header has a name for each column of the picked row. */
bool header_fits(const Header *header, const Picker *picker, const Layout *layout);

/* The name over a field of the picked row. */
Span header_name(const Header *header, const Picker *picker, const Layout *layout, size_t field);

/* Whether the header's names start at the second field. */
bool header_skips_row_names(const Header *header, const Picker *picker, const Layout *layout);

void picker_free(Picker *picker);

#endif

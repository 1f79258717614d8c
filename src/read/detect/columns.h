/* From the columns that the user names, or the default ones, to the fields of a row. */
#ifndef READ_DETECT_COLUMNS_H
#define READ_DETECT_COLUMNS_H

#include "read/detect/lookahead.h"

/* Whether a list of columns is well formed; its items are numbers, ranges and names. */
bool columns_are_valid(const char *list);
bool columns_are_open(const char *list); /* it has a range such as "3-" */
bool columns_name_one(const char *list);

/* The first name that the options use and the header lacks; empty if it has them all. */
Span header_lacks(const Header *header, const ReadOptions *options);

/* Says which name the header lacks, and which it has. Always false. */
bool refuse_name(const Header *header, const ReadOptions *options, Problem *problem);

/* A row's fields grouped into columns, of which a date with its time is one. */
typedef struct {
    Problem *problem;
    size_t *start; /* of each column, and the end of the last */
    size_t count, capacity;
    size_t reach;   /* an open range takes at least so many fields */
    bool quoted;    /* the row starts with a quote */
    bool row_names; /* the first column looks like the row names of R or pandas */
    bool corner;    /* the header of a wide table has no name over the first field */
    bool by_column; /* numbers count a date and its time as one */
    Column *columns;
    size_t column_count, column_capacity;
} Picker;

/* Sets the layout's keys, values, columns, width and kind of t as if the record at `cursor`, which
 * becomes the current one, were a full row. Names are found in the layout's header. The columns
 * belong to the picker. */
bool columns_pick(Picker *picker, Layout *layout, Lookahead *look, Cursor cursor);

/* For a wide table: groups the row's fields, and appends a list's columns or one field. */
bool columns_group(Picker *picker, const Layout *layout, const Fields *fields);
bool columns_add(Picker *picker, const Layout *layout, const char *list);
bool columns_add_field(Picker *picker, size_t field);

/* Gives the layout its own copy of the picker's columns. False if memory runs out. */
bool columns_keep(Layout *layout, Arena *arena);

/* The field of the picked row that a header's name stands over; SIZE_MAX for a label. */
size_t field_of_name(const Header *header, const Picker *picker, const Layout *layout,
                     size_t index);

/* Whether a header has a name for each column of the picked row. */
bool header_fits(const Header *header, const Picker *picker, const Layout *layout);

void picker_free(Picker *picker);

#endif

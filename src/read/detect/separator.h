/* Which character separates a file's fields, and where its main table lies. */
#ifndef READ_DETECT_SEPARATOR_H
#define READ_DETECT_SEPARATOR_H

#include "read/detect/lookahead.h"

/* What a record holds under some separator, from the least to the most like data. */
typedef enum {
    SHAPE_TEXT,
    SHAPE_LABELLED, /* one value among text: "Points 49" */
    SHAPE_LONE,     /* one value and nothing else */
    SHAPE_TEXT_LED, /* text, then a row's worth of values */
    SHAPE_VALUE_LED
} LineShape;

/* Successive records of one shape, none twice as wide as the one before. It is found whatever
 * columns the user chose. */
typedef struct {
    LineShape shape;
    Cursor above; /* the record before it; line 0 if there is none */
    bool headed;  /* that record could name its columns */
    Cursor first;
    size_t rows, width; /* the most fields in one */
} MainTable;

/* Sets the layout's `separator`, unless it is set, and `lone`, from the lines after `top`. The
 * table has no rows if there are no values at all. */
MainTable separator_detect(Layout *layout, Lookahead *look, Cursor top);

#endif

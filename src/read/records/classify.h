/* The one classifier of lines. It judges a record by what stands in the chosen columns and by
 * whether it has the table's shape, which is as many fields as the first row. It judges alike
 * above, among and below the rows. */
#ifndef READ_RECORDS_CLASSIFY_H
#define READ_RECORDS_CLASSIFY_H

#include "read/layout.h"

/* From the least to the most like a row. The examples are for a table "t,y,note". */
typedef enum {
    LINE_TEXT,     /* Heater on */
    LINE_VOID,     /* ,,late      neither a t nor a y */
    LINE_LABELLED, /* ND,5,late   a word for t, and a y */
    LINE_UNTIMED,  /* ,5,late     no t, but a y */
    LINE_DAMAGED,  /* 1,5x,late   or 1.2.3,5,late */
    LINE_EMPTY,    /* 1,NA,late   a row without a y */
    LINE_ROW
} LineKind;

LineKind line_classify(const Layout *layout, Fields *fields);

/* Whether a record has another width than the first row, or a word where that has a value. */
bool line_is_unlike(const Layout *layout, const Fields *fields);

/* Warns of a comment that is a row whose label starts with # or %, as "#1,0,5" is, and tells
 * whether it did. Overwrites the fields. */
bool warn_of_comment(const Layout *layout, Fields *fields, Span text, const Listener *listener,
                     size_t line);

/* Whether a record starts with a value, and has more values than other fields. */
bool line_is_numbers(const Fields *fields);

/* The start of a line for a message, with blanks for its tabs. */
typedef struct {
    char text[64];
} Excerpt;
Excerpt line_excerpt(Span line);

#endif

/* Writes rows of numbers, in any format, into memory that is known to have room. */
#ifndef WRITE_ROW_FORMAT_H
#define WRITE_ROW_FORMAT_H

#include "text/number_fixed.h"
#include "write/request.h"

/* What the rows of one section are like. A row is some places on the axis, then some values,
 * then perhaps a word. A place whose x is NaN is none. */
typedef struct {
    const Axis *axis;
    size_t places, values;
    size_t t_values; /* so many values after the first are the x of places */
    int place_precision;
    int decimals; /* of a date, as for axis_write */
    bool word;
    size_t scan; /* in text, a blank line follows every so many rows; 0 for none */
} RowShape;

/* Rows [first, first + count), each array row by row. */
typedef struct {
    size_t first, count;
    Place *places;
    double *values;
    const char **words; /* short, and in need of no quoting */
} RowBatch;

typedef struct {
    RowShape shape;
    Format format;
    int precision;
    bool table;
    Span lead; /* what CSV rows start with */
} RowFormat;

/* Whether two different t are written alike. */
bool row_format_merges(const RowFormat *style, double a, double b);

/* Each writes within FIXED_ROOM, and returns the end. `decimals` are those of a date. */
char *row_format_number(char *out, double value, int precision);
char *row_format_place(char *out, const Axis *axis, Place place, int precision, int decimals);

/* The most that a row can take. */
size_t row_format_room(const RowFormat *style);

/* Returns the end of the text. */
char *row_format_write(const RowFormat *style, const RowBatch *batch, char *out);

#endif

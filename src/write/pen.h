/* Writes the fields of rows, in any format, into memory that is known to have room. Each field is
 * followed by the separator, which the end of the row replaces. */
#ifndef WRITE_PEN_H
#define WRITE_PEN_H

#include "write/request.h"

typedef struct {
    Format format;
    int precision;
    bool table;
    char separator;
    Span lead; /* what CSV rows start with */
} Pen;

/* The most that a row of so many fields can take. */
size_t pen_row_room(const Pen *pen, size_t fields);

char *pen_start_row(const Pen *pen, char *out, size_t row);
char *pen_place(const Pen *pen, char *out, const Axis *axis, Place place, int places);
char *pen_value(const Pen *pen, char *out, double value);
char *pen_end_row(const Pen *pen, char *out);

#endif

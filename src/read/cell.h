/* What a field holds, judged without knowing the file's conventions. */
#ifndef READ_CELL_H
#define READ_CELL_H

#include "read/fields.h"

typedef enum {
    CELL_EMPTY,
    CELL_MISSING,
    CELL_NUMBER, /* under either decimal mark; infinity too */
    CELL_DATE,   /* or a time of day; impossible ones too */
    CELL_TEXT
} CellKind;

/* With `units`, a number may have a unit or a currency sign beside it. */
CellKind cell_kind(Span cell, bool units);

static inline bool is_value(CellKind kind)
{
    return kind == CELL_NUMBER || kind == CELL_DATE;
}

size_t count_values(const Fields *fields, bool units);

Span leading_letters(Span cell);
bool cell_has_letter(Span cell);
bool cell_is_missing(Span cell);
bool cell_is_infinite(Span cell);

/* Whether text is more likely a mistyped number than a name. */
bool cell_resembles_number(Span cell);

/* Drops a comment, " # ...", from the end, and the mark of a footnote, as in "7.4*". */
Span cell_without_note(Span cell);

/* Splits "$5" or "5 kg" into the number and what stands beside it. */
Span cell_without_unit(Span cell, Span *unit);

/* 'N', 'S', 'E' or 'W' for a unit such as "S" or "°W", and otherwise NUL. */
char unit_as_compass_point(Span unit);

/* The decimal marks under which a cell is a number. */
enum { READS_WITH_POINT = 1, READS_WITH_COMMA = 2 };
unsigned cell_readings(Span cell);

/* Whether a number cannot be read until the decimal mark is known. "1,234" is such a one. A point
 * is taken as usual but between semicolons, which are the sign of a decimal comma. */
bool cell_is_ambiguous(Span cell, unsigned readings, char separator);

#endif

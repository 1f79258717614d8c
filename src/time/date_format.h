/* Dates in a format that the user describes, much as for strptime. */
#ifndef TIME_DATE_FORMAT_H
#define TIME_DATE_FORMAT_H

#include "time/date.h"

/* Checks a format, and spells out its shorthands. NULL, with a problem, if it cannot be used. */
const char *date_format_prepare(Span text, Arena *arena, Problem *problem);

/* How many fields a date in this format may take up. */
size_t date_format_parts(const char *format);

/* Whether the format has one of these directives. */
bool date_format_has(const char *format, const char *letters);

/* A format without a year means 1970, or 1972 if `leap`. */
DateStatus date_format_read(Span text, const char *format, bool leap, Date *date);

#endif

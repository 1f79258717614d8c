/* Dates in a format that the user describes, much as for strptime. */
#ifndef TIME_DATE_FORMAT_H
#define TIME_DATE_FORMAT_H

#include "time/date.h"

/* Checks a format, and spells out its shorthands. NULL, with a problem, if it cannot be used. */
const char *date_format_prepare(Span text, Arena *arena, Problem *problem);

bool date_format_lacks_year(const char *format);

/* How many fields a date in this format may take up. */
size_t date_format_parts(const char *format);

DateStatus date_format_read(Span text, const char *format, Date *date);

#endif

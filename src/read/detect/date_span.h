/* How many fields, from some field on, make one date. */
#ifndef READ_DETECT_DATE_SPAN_H
#define READ_DETECT_DATE_SPAN_H

#include "read/layout.h"

/* In the usual spellings; 1 if there is no such date. */
size_t date_span(const Layout *layout, const Fields *fields, size_t first);

/* In the user's format; 0 if there is no such date. */
size_t date_span_in_format(const Layout *layout, const Fields *fields, size_t first);

#endif

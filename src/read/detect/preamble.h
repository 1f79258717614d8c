/* Accounts for the lines above the first good row. Those that reach down to it without a gap and
 * are more like a row than text belong to the data, so that the row reader counts or refuses them.
 * The others are the header, comments, and text that is passed over. */
#ifndef READ_DETECT_PREAMBLE_H
#define READ_DETECT_PREAMBLE_H

#include "read/detect/names.h"

typedef struct {
    Preamble last;
    size_t strays, first; /* lines that were passed over although they look like rows */
    size_t labelled;      /* the last line with a word for t and a y that was passed over; or 0 */
} PreambleReport;

/* Sets the layout's start, count and lines above, from those between `top` and `row`. */
void preamble_read(Layout *layout, Lookahead *look, Cursor top, Cursor row, PreambleReport *report);

/* Needs the layout's header. */
void preamble_warn(const Layout *layout, Lookahead *look, const PreambleReport *report);

#endif

/* What the lines above the data say about them in so many words. */
#ifndef READ_DETECT_DECLARATIONS_H
#define READ_DETECT_DECLARATIONS_H

#include "read/detect/lookahead.h"

/* Refuses JCAMP-DX that packs several values on a line. */
bool declarations_check_packing(Lookahead *look, Cursor top);

/* Whether a line names the number that means "no value". */
bool declares_fill(const Layout *layout, Span line, double *value);

/* Keeps in the layout the numbers from lines such as "NULL. -999.25" or "_FillValue = -1". */
bool declarations_find_fills(Layout *layout, Lookahead *look, Cursor top);

#endif

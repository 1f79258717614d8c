/* Which character separates a file's fields. */
#ifndef READ_DETECT_SEPARATOR_H
#define READ_DETECT_SEPARATOR_H

#include "read/detect/lookahead.h"

/* Sets the layout's `separator`, unless it is set, and `lone`, from the lines after `top`.
 * `units` is as for cell_kind. */
void separator_detect(Layout *layout, Lookahead *look, Cursor top, bool units);

#endif

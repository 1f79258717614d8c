/* How a file spells its numbers and dates. */
#ifndef READ_DETECT_CONVENTIONS_H
#define READ_DETECT_CONVENTIONS_H

#include "read/detect/lookahead.h"

/* Sets the layout's decimal mark and date order as far as the rows from its start show them.
 * What stays open makes only an ambiguous value an error, at its own line. */
void conventions_detect(Layout *layout, Lookahead *look);

#endif

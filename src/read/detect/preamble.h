/* A last look at the lines that are passed over above the data. */
#ifndef READ_DETECT_PREAMBLE_H
#define READ_DETECT_PREAMBLE_H

#include "read/detect/lookahead.h"

/* Keeps the last of them in the layout, warns of rows among them, and refuses a file that they
 * declare to be no table. Lines from `suspect` on were first taken for damaged rows. */
bool preamble_review(Layout *layout, Lookahead *look, Cursor top, size_t suspect, Arena *arena);

#endif

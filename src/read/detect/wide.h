/* The layout of a wide table, whose t runs across the header. */
#ifndef READ_DETECT_WIDE_H
#define READ_DETECT_WIDE_H

#include "read/detect/lookahead.h"

/* The rows are then read without keys: a value for each t of the heading, and a group. */
bool wide_detect(Layout *layout, Lookahead *look, Cursor top, Arena *arena);

#endif

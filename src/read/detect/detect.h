/* Decides a file's layout from its head, once, before any row is read. */
#ifndef READ_DETECT_DETECT_H
#define READ_DETECT_DETECT_H

#include "read/detect/lookahead.h"

bool layout_detect(Layout *layout, Lookahead *look, const ReadOptions *options, Arena *arena);

#endif

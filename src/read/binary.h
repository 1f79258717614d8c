/* Files that are not text, known by their first bytes. */
#ifndef READ_BINARY_H
#define READ_BINARY_H

#include "base/span.h"

/* "what it is; how to make text of it", or NULL for any other file. */
const char *binary_format(Span head);

#endif

/* How new fields are spelt where the columns that were read do not tell. */
#ifndef REWRITE_MARKS_H
#define REWRITE_MARKS_H

#include "rewrite/file_text.h"

/* `head` is the text at the start of the file. */
char decimal_mark_of(const Input *input, Span head);

/* Whether the first row looks like "| 0 | 1 |". */
bool has_border(const Input *input, Span head);

/* A file of one column has no separator yet, and takes it from the ending of its name. */
char separator_of(const Input *input, char decimal, const char *path);

#endif

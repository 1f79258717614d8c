/* Rows are formatted in blocks, on as many threads as are allowed, and written in order. */
#ifndef WRITE_STREAM_H
#define WRITE_STREAM_H

#include "write/section.h"
#include "write/sink.h"

/* Overflow grows with the distance from the data, so the first and last row tell of it before any
 * is printed. */
bool stream_check_ends(const OutputSection *section, Problem *problem);

bool stream_rows(Sink *sink, const OutputSection *section, const RowFormat *style, size_t jobs,
                 Problem *problem);

#endif

/* Rows are formatted in blocks, on as many threads as are allowed, and written in order. */
#ifndef WRITE_STREAM_H
#define WRITE_STREAM_H

#include "write/section.h"
#include "write/sink.h"

/* Fails if one of the rows to check overflows. */
bool stream_check(const OutputSection *section, Problem *problem);

bool stream_rows(Sink *sink, const OutputSection *section, const RowFormat *style, size_t jobs,
                 Problem *problem);

#endif

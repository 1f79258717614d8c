/* Rows are formatted in blocks, on as many threads as are allowed, and written in order. */
#ifndef WRITE_STREAM_H
#define WRITE_STREAM_H

#include "write/output.h"

bool stream_rows(Sink *sink, const OutputSection *section, const Pen *pen, size_t jobs,
                 Problem *problem);

#endif

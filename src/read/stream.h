/* The rows of a file whose layout is known. */
#ifndef READ_STREAM_H
#define READ_STREAM_H

#include "read/review/review.h"

/* Reads the rest of the head and of its source. The sample may be NULL. */
bool stream_read(Input *input, Head *head, SeriesSample *sample);

#endif

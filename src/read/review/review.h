/* What only all the rows together can show. Each function is false if memory runs out. */
#ifndef READ_REVIEW_REVIEW_H
#define READ_REVIEW_REVIEW_H

#include "read/input.h"

/* Warns of fill values such as -9999, of t such as 202401311200, of a first row that may be none,
 * and of names in an unknown encoding. */
bool warn_of_suspects(const Input *input, const Listener *listener);

/* Places the times that only the order of the rows can: those after midnight on a clock without
 * dates, and those in the hour that a zone repeats in autumn. */
bool local_times_settle(Input *input, const Listener *listener);

/* The first rows and, if t first fails to advance further down, the rows there, with their text. */
typedef struct {
    Buffer text; /* a line for each row */
    size_t *row, count, room;
    size_t seen;     /* rows of the input */
    bool rose, fell; /* both are set once t has failed to advance */
} SeriesSample;

/* Looks at the rows that came from `text`, which starts at `line`. */
bool series_note(SeriesSample *sample, const Input *input, Span text, size_t line);

/* Sets the frame's advice if some columns, as groups, put t in order. */
bool series_advise(Input *input, const SeriesSample *sample, Fields *fields);

#endif

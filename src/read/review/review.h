/* What only all the rows together can show, and remedies that are tried on them. A function that
 * returns false has run out of memory. */
#ifndef READ_REVIEW_REVIEW_H
#define READ_REVIEW_REVIEW_H

#include "dataset/grouping.h"
#include "read/detect/head.h"
#include "read/input.h"

/* Warns of fill values such as -9999, of t such as 202401311200, of a first row that may be none,
 * and of names in an unknown encoding. */
void warn_of_suspects(const Input *input, const Selection *sequences, size_t count, Head *head);

/* Places the times that only the order of the rows can: those after midnight on a clock without
 * dates, and those in the hour that a zone repeats in autumn. */
bool settle_cycles(Input *input, Arena *arena, const Listener *listener);
bool settle_folds(Input *input, const Selection *sequences, size_t count, Arena *arena,
                  const Listener *listener);

/* Gives the head's problem with an unfit column its remedy. */
void advise_on_columns(Head *head);

/* For a t that does not advance: it may be a part of a date, or the number of a station or a
 * series. The remedy is 0 if it is none of these. */
bool advise_on_t(Head *head, Advice *advice);

/* Some of the first rows, and those around the first at which t fails to advance. */
typedef struct {
    LIST(LabelledRow) rows;
    size_t seen;     /* rows of the input */
    bool rose, fell; /* both are set once t has failed to advance */
} SeriesSample;

/* Looks at the rows that came from `text`, which starts at `line`. */
void series_note(SeriesSample *sample, Input *input, Span text, size_t line);

/* Sets the frame's advice if some columns, as groups, put t in order. */
bool series_advise(Input *input, SeriesSample *sample);

#endif

/* The request's question, put to each track of a model, and the rows of its answers. */
#ifndef WRITE_RESULTS_ANSWERS_H
#define WRITE_RESULTS_ANSWERS_H

#include "answer/question.h"
#include "write/output.h"
#include "write/results/columns.h"

/* The answers of each track, over the sampler's range; NULL with a problem. Without a listener, the
 * caller must tell of levels that are not reached. */
const Answers *answers_find(const Sampler *sampler, Arena *arena, const Listener *listener,
                            Problem *problem);

/* The place of an answer's t. A time is given no finer than it is known, to a part in 1e12 of the
 * data's span. */
Place answer_place(const Model *model, double t);

/* As for axis_write: a column of dates shows the time of day in every row, or in none. */
int answers_date_decimals(const Model *model, const Answers *answers);

/* What a column holds at one of its track's answers. The ends of an interval of t are x. */
double answer_value(const OutputColumns *columns, size_t column, const Answers *answers, size_t row,
                    TrackCursor *cursor);

/* Whether a column is of the derivative that is asked; and whether it is an end of an interval. */
bool answer_column_is_asked(const OutputColumns *columns, size_t column);
bool answer_column_is_t(const OutputColumns *columns, size_t column);

/* Each of several tracks gets a block of rows, labelled as a group is. */
bool answers_write(Output *output, const Sampler *sampler, const Answers *answers, Arena *arena,
                   Problem *problem);

#endif

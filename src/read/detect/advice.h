/* Remedies for columns that seem to be the wrong ones. Each is tried on the rows of a survey before
 * it is offered. The layout has the names of the columns, and the spelling of their values. */
#ifndef READ_DETECT_ADVICE_H
#define READ_DETECT_ADVICE_H

#include "dataset/frame.h"
#include "read/detect/survey.h"

/* Returns whether a chosen column lacks the values that it needs. If so, the look-ahead's problem
 * says that, lists the columns that have numbers, and names what to try. */
bool advise_columns(const Layout *layout, Lookahead *look, const FieldSurvey *survey);

/* For a t that does not advance: it may be a part of a date, or the number of a station or a
 * series. The remedy is 0 if it is none of these. False if memory runs out. */
bool advise_on_t(const Layout *layout, Lookahead *look, Arena *arena, Advice *advice);

#endif

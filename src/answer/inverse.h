/* A band of y read backwards, as an interval of t. */
#ifndef ANSWER_INVERSE_H
#define ANSWER_INVERSE_H

#include "answer/question.h"

/* For each answer to a level, the stretch of t around it in which the band holds that level. This
 * is Fieller's interval where the curve is a line. An end is NaN if the range or a gap comes first.
 * NULL if memory runs out. */
const Extent *answer_intervals(const Answers *answers, const Question *question, Band band,
                               Arena *arena);

#endif

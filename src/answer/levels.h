/* Where a curve reaches given values. */
#ifndef ANSWER_LEVELS_H
#define ANSWER_LEVELS_H

#include "answer/question.h"
#include "base/problem.h"

/* Answers come level by level, and for each by ascending t. The curve reaches a level where it
 * crosses it, jumps over it, touches it to rounding or rests on it as a bound. A stretch at the
 * level gives its two ends. A level that is NaN gives one answer of NaNs. */
bool answer_levels(Answers *answers, const Question *question, const double *levels, size_t count,
                   Arena *arena, Problem *problem);

#endif

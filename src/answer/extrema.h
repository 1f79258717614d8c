/* Where a curve turns, and which of its maxima stand out. Each run is taken on its own. */
#ifndef ANSWER_EXTREMA_H
#define ANSWER_EXTREMA_H

#include "answer/question.h"
#include "base/problem.h"

/* Each turn inside the range that is more than rounding. A plateau counts once, at its middle. */
bool answer_extrema(Answers *answers, const Question *question, Arena *arena, Problem *problem);

/* The maxima of at least that topographic prominence, as SciPy's peak_prominences and peak_widths
 * define it and the width, except that the earlier of two equal tops counts as the higher. */
bool answer_peaks(Answers *answers, const Question *question, double prominence, Arena *arena,
                  Problem *problem);

#endif

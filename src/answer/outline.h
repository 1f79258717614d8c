/* A curve cut at its breaks and turning points, so that it is monotone from each node to the next.
 * Every question is answered from this. */
#ifndef ANSWER_OUTLINE_H
#define ANSWER_OUTLINE_H

#include "answer/piece.h"
#include "answer/question.h"
#include "base/problem.h"

/* Two nodes at one x are a jump. A node whose value is NaN follows each run. */
typedef struct {
    double x, value;
    double rounding; /* a bound on the value's error */
    size_t row;      /* of the spline, from here to the next node */
} Node;

typedef struct {
    const Question *question;
    Node *nodes;
    size_t count, capacity;
    Extent values;
} Outline;

/* Needs outline_free even on failure. */
bool outline_trace(Outline *outline, const Question *question, RoundingRule rule, Problem *problem);
void outline_free(Outline *outline);

/* The t of a node. */
double outline_t(const Outline *outline, size_t node);

/* The t at which the curve passes `level` between a node and the next, or else the nearer end. */
double outline_crossing(const Outline *outline, size_t node, double level);

#endif

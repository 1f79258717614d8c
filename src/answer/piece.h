/* One polynomial of a curve: its values, their rounding, and where it turns. */
#ifndef ANSWER_PIECE_H
#define ANSWER_PIECE_H

#include "answer/roots.h"
#include "spline/spline.h"

/* A piece of a spline, or what goes on beyond an end. */
typedef struct {
    const Spline *spline;
    size_t row;
    int degree;
    double periods; /* by which it is moved */
} CurvePiece;

/* Two values within their CAUTIOUS rounding are surely the same, and two that are further apart
 * than their GENEROUS rounding surely differ. */
typedef enum { ROUNDING_CAUTIOUS, ROUNDING_GENEROUS } RoundingRule;

typedef struct {
    RoundingRule rule;
    /* The spline's largest value, whose rounding and ringing a solver spreads to all; or 0. */
    double largest;
} Rounding;

/* How far a piece is moved along x. The other functions take x before that move. */
double piece_shift(const CurvePiece *piece);

/* A derivative in the user's units, and a bound on the error of that value. */
double piece_value(const CurvePiece *piece, double x, int order);
double piece_rounding(const CurvePiece *piece, double x, int order, double value,
                      Rounding rounding);

/* Where a derivative turns between two x, in ascending order. Returns the count. */
size_t piece_turns(const CurvePiece *piece, int order, double from, double to,
                   double turns[MAX_TERMS]);

#endif

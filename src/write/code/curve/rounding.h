/* A curve's numbers with fewer digits, for --precision and for people. */
#ifndef WRITE_CODE_CURVE_ROUNDING_H
#define WRITE_CODE_CURVE_ROUNDING_H

#include "write/code/curve/stretches.h"

/* Rounds the coefficients. Returns how far that moves the curve within the data, as a share of its
 * largest value; under log y, of its value at that place. */
double curve_round(CodeCurve *curve, int precision);

/* Rounds computed breaks, each to as many more digits as its pieces are narrow, and moves the
 * origin of a stretch to t = 0, or under log t to 1, where that loses no digit of the precision. */
void curve_simplify(CodeCurve *curve, int precision);

/* Moves the origin of a stretch to its middle if its terms cancel, as those of a polynomial of high
 * degree do, and so need their last digits. */
void curve_centre(CodeCurve *curve);

#endif

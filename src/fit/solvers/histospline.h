/* The C1 quadratic of Kobza and Zapalka (1991), solved for its values s at the edges. It minimises
 *
 *     sum of (s[i+1] - s[i])^2 / h + kappa (g - (s[i] + s[i+1]) / 2)^2
 *
 * over bins of width h and mean g, where 1/kappa = h/12 + slack. No slack keeps the mean exactly,
 * and a bin without a mean has kappa = 0. The normal equations are tridiagonal, and are solved by
 * the Thomas algorithm, with a border if they are periodic. */
#ifndef FIT_SOLVERS_HISTOSPLINE_H
#define FIT_SOLVERS_HISTOSPLINE_H

#include "fit/fit.h"

/* A bin's slack is `stiffness` times its `noise`, which may be NULL for none at all.
 * Infinite noise is as good as no mean. */
bool fit_histospline(Fit *fit, const double *noise, double stiffness);

#endif

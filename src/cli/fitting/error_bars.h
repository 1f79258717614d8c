/* What --sigma adds to a fit beyond its weights, and the warning for error bars given to -w. */
#ifndef CLI_FITTING_ERROR_BARS_H
#define CLI_FITTING_ERROR_BARS_H

#include "dataset/series.h"
#include "fit/fit.h"
#include "read/input.h"

/* Warns if the column of weights has a name such as sigma, y_err or "Std. Dev.". */
void warn_of_errors_as_weights(const Frame *frame, const Listener *listener);

/* Each row that has a value needs a positive standard deviation, in the units of the value. */
bool error_bars_check(const Input *input, const Selection *rows, Problem *problem);

/* The error bars in the units of the series' values: those of totals are divided by the widths of
 * their bins. NULL if memory runs out. */
const double *error_bars_of(const Series *series, bool totals, Arena *arena);

/* The factor by which the error bars must be multiplied to account for the scatter about a fit: the
 * root of chi-squared over the residual degrees of freedom, without the outliers. */
double error_bars_factor(const double *sigma, const Fit *fit, bool binned);

#endif

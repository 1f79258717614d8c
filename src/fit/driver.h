/* What every fit passes through. */
#ifndef FIT_DRIVER_H
#define FIT_DRIVER_H

#include "fit/method.h"

/* A method that takes bounds gets `nonnegative` as the lower one. */
void method_bound_at_zero(const Method *method, Settings *settings);

/* Refuses settings that the method does not take or that contradict each other, as a usage problem.
 */
bool method_check(const Method *method, const Settings *settings, Problem *problem);

/* Validates the settings and the data, fits, and verifies the result. The caller sets data,
 * settings and arena. */
bool method_fit(const Method *method, Fit *fit);
bool method_fit_grid(const Method *method, GridFit *fit);

#endif

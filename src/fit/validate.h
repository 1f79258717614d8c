/* What the settings and the data must be like before a method sees them. */
#ifndef FIT_VALIDATE_H
#define FIT_VALIDATE_H

#include "fit/method.h"

bool validate_settings(const Method *method, const Settings *settings, Problem *problem);

/* Each records a problem, or gives the least and the greatest value. */
bool validate_data(const Method *method, Fit *fit, Extent *values);
bool validate_grid(const Method *method, GridFit *fit, Extent *values);

#endif

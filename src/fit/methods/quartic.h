#ifndef FIT_METHODS_QUARTIC_H
#define FIT_METHODS_QUARTIC_H

#include "fit/fit.h"

/* Refuses end conditions that a quartic, or a surface of them, has no freedom for. */
bool check_quartic(const Settings *settings, Problem *problem);

#endif

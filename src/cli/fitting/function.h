/* Fits each column of a dataset. */
#ifndef CLI_FITTING_FUNCTION_H
#define CLI_FITTING_FUNCTION_H

#include "cli/fitting/fitting.h"

bool fit_function(Fitting *fitting);

#endif

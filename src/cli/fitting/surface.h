/* Fits a grid, and gives the fit's problems a file and line. */
#ifndef CLI_FITTING_SURFACE_H
#define CLI_FITTING_SURFACE_H

#include "cli/fitting/fitting.h"

bool fit_surface(Fitting *fitting);

#endif

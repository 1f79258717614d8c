/* Fits one column, run by run between its gaps, and gives the fit's problems a line. */
#ifndef CLI_FITTING_RUNS_H
#define CLI_FITTING_RUNS_H

#include "cli/fitting/fitting.h"
#include "dataset/series.h"

typedef struct {
    Fitting *fitting;
    Dataset dataset;
    Settings settings;
    double max_gap;
} FunctionFit;

/* Fills the track's runs, and after a robust fit the weights of its data. */
bool fit_runs(const FunctionFit *work, Series series, size_t column, Track *track);

#endif

/* What --report and --trace print. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "dataset/bins.h"
#include "fit/method.h"
#include "spline/model.h"

void report_dataset(const Model *model);
void report_bins(const Bins *bins);
void report_column(const ColumnLabel *column);
void report_fit(const Method *method, const Fit *fit);
void report_breaks(const Spline *spline, const Mapping *mapping);
void report_grid_fit(const Method *method, const GridFit *fit);
void report_loaded(const Model *model);
void report_iteration(size_t iteration, double residual);

#endif

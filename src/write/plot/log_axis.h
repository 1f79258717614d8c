/* A logarithmic axis with numbers on it, however narrow it is. */
#ifndef WRITE_PLOT_LOG_AXIS_H
#define WRITE_PLOT_LOG_AXIS_H

#include "base/buffer.h"
#include "base/numeric.h"

/* Adds gnuplot's settings for the axis 'x' or 'y', to show a range of positive values. */
void add_log_axis(Buffer *script, char axis, Extent range);

#endif

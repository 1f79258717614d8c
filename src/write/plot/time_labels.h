/* The labels of an axis of dates or times: at round places of its calendar, and with room for each.
 */
#ifndef WRITE_PLOT_TIME_LABELS_H
#define WRITE_PLOT_TIME_LABELS_H

#include "base/buffer.h"
#include "base/numeric.h"
#include "time/axis.h"

/* Adds gnuplot's "set xtics" for a range of x, with `most` labels at most. */
void add_time_labels(Buffer *script, const Axis *axis, Extent range, size_t most);

#endif

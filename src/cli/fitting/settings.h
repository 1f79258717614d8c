/* The options' settings, brought to a dataset's axis and scale. */
#ifndef CLI_FITTING_SETTINGS_H
#define CLI_FITTING_SETTINGS_H

#include "cli/options/options.h"
#include "dataset/series.h"

/* `*max_gap` is infinite if none was given. */
bool settings_on_axis(Settings *settings, double *max_gap, const Options *options, const Axis *axis,
                      Arena *arena, Problem *problem);

/* Prescribed values, slopes and bounds are in the user's units, and become those of a run that has
 * been rescaled. */
void settings_rescale(Settings *settings, const Series *run);

#endif

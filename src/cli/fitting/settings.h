/* The options' settings, taken through a dataset's mapping. */
#ifndef CLI_FITTING_SETTINGS_H
#define CLI_FITTING_SETTINGS_H

#include "cli/options/options.h"
#include "dataset/series.h"

/* Completes the model's mapping, which lacks only its period, and takes the options' values through
 * it. `*max_gap` is infinite if none was given. */
bool settings_map(Settings *settings, double *max_gap, Mapping *mapping, const Options *options,
                  Arena *arena, Problem *problem);

/* Prescribed values, slopes and bounds are in the user's units, and become those of a run that has
 * been rescaled. */
void settings_rescale(Settings *settings, const Series *run);

#endif

/* Readers for the arguments that say what is to be written. */
#ifndef CLI_OPTIONS_OUTPUT_VALUES_H
#define CLI_OPTIONS_OUTPUT_VALUES_H

#include "cli/options/argument.h"

bool read_sampling(const Argument *argument);
bool read_range(const Argument *argument);
bool read_orders(const Argument *argument);
bool read_at(const Argument *argument);
bool read_precision(const Argument *argument);
bool read_fixed(const Argument *argument);
bool read_picture(const Argument *argument);
bool read_jobs(const Argument *argument);
bool read_percent(const Argument *argument);
bool read_levels_given(const Argument *argument);
bool read_prominence(const Argument *argument);

#endif

/* Readers for the arguments that choose and steer a method. */
#ifndef CLI_OPTIONS_FITTING_VALUES_H
#define CLI_OPTIONS_FITTING_VALUES_H

#include "cli/options/argument.h"

bool read_method(const Argument *argument);
bool read_digit(const Argument *argument);
bool read_end(const Argument *argument);
bool read_d2_at(const Argument *argument);
bool read_smoothing(const Argument *argument);
bool read_norm(const Argument *argument);
bool read_keep(const Argument *argument);
bool read_bounds(const Argument *argument);
bool read_log(const Argument *argument);

#endif

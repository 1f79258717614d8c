/* Readers for the arguments that say how text is to be read. */
#ifndef CLI_OPTIONS_INPUT_VALUES_H
#define CLI_OPTIONS_INPUT_VALUES_H

#include "cli/options/argument.h"

bool read_instants(const Argument *argument);
bool read_separator(const Argument *argument);
bool read_decimal(const Argument *argument);
bool read_encoding(const Argument *argument);
bool read_time_unit(const Argument *argument);
bool read_missing(const Argument *argument);
bool read_columns(const Argument *argument);
bool read_column(const Argument *argument);

/* The target of these three is the ReadOptions. */
bool read_group(const Argument *argument);
bool read_date_format(const Argument *argument);
bool read_timezone(const Argument *argument);

/* Checks the reading options against each other, once all are read. */
bool input_values_check(const Options *options, Problem *problem);

/* read_instants for a list whose flagged items are empty. */
bool read_some_instants(const Argument *argument, const bool *left_out, InstantList *instants);

#endif

/* An option that would have no effect is refused, never ignored. */
#ifndef CLI_OPTIONS_CHECKS_H
#define CLI_OPTIONS_CHECKS_H

#include "cli/options/options.h"

bool options_check(const Options *options, Problem *problem);

#endif

#ifndef CLI_OPTIONS_HELP_H
#define CLI_OPTIONS_HELP_H

#include "fit/method.h"

#define SPLFIT_VERSION "1.1.0"

/* Each returns the exit status. */
int print_help(const Method *method); /* NULL for all methods */
int print_version(void);
int print_usage(void);

#endif

#ifndef CLI_OPTIONS_HELP_H
#define CLI_OPTIONS_HELP_H

#include "fit/method.h"

#define SPLFIT_VERSION "1.2.0"

/* Each returns the exit status. */
int print_help(void);
int print_short_help(void);
int print_method_help(const Method *method);
int print_version(void);
int print_usage(void);

#endif

#ifndef CLI_OPTIONS_HELP_H
#define CLI_OPTIONS_HELP_H

#define SPLFIT_VERSION "1.0.0"

/* Each returns the exit status. */
int print_help(void);
int print_version(void);
int print_usage(void);

#endif

/* From the words of the command line to checked options. */
#ifndef CLI_OPTIONS_PARSE_H
#define CLI_OPTIONS_PARSE_H

#include "cli/options/options.h"

/* Stops early at --help or --version. The options need options_free even on failure. */
bool options_parse(Options *options, int argc, char **argv, Problem *problem);
void options_free(Options *options);

#endif

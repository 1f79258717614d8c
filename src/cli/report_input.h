/* What --report tells of how a file was read. */
#ifndef CLI_REPORT_INPUT_H
#define CLI_REPORT_INPUT_H

#include "read/input.h"

void report_input(const char *file, const Input *input, size_t datasets);

#endif

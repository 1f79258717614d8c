/* A file to an input. */
#ifndef READ_READER_H
#define READ_READER_H

#include "read/input.h"

/* "-" is standard input. The input refers to the options, and needs input_free even on failure. */
bool input_read(Input *input, const char *path, const ReadOptions *options,
                const Listener *listener, Problem *problem);

#endif

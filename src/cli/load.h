/* --load: saved models go the same way as fitted ones. */
#ifndef CLI_LOAD_H
#define CLI_LOAD_H

#include "cli/files.h"

/* With --fill or --append, `process` takes each data file with the table's curves. */
void deliver_table(Options *options, Messages *messages, void (*process)(const Job *job));

#endif

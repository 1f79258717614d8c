/* The two jobs: fit files, or evaluate a saved table. Problems go to `messages`. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "cli/messages.h"
#include "cli/options/options.h"

void run_files(Options *options, Messages *messages);
void run_table(Options *options, Messages *messages);

#endif

/* --load: saved models go the same way as fitted ones. */
#ifndef CLI_LOAD_H
#define CLI_LOAD_H

#include "cli/messages.h"
#include "cli/options/options.h"

void deliver_table(Options *options, Messages *messages);

#endif

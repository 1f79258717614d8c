/* The loop over the files, and the outputs that they go to. One that fails does not stop the rest.
 */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "cli/delivery.h"
#include "cli/side_files.h"
#include "table/load.h"

typedef struct {
    const Boundary *boundary;
    const Table *table; /* whose curves serve in place of fits, or NULL */
    Delivery *delivery; /* which has the options and the messages */
    const char *path;
    bool among_files; /* others share its output */
} Job;

void for_each_file(Options *options, const Table *table, Messages *messages,
                   void (*process)(const Job *job));

#endif

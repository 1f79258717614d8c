/* The files that options name: --at-file, --where-file and --boundary. Each is read once. */
#ifndef CLI_SIDE_FILES_H
#define CLI_SIDE_FILES_H

#include "cli/messages.h"
#include "cli/options/options.h"

typedef struct {
    const char *path;
    size_t count;
    BoundaryValue *values;
    size_t *lines;
} Boundary;

/* Each says what goes wrong. The results live in the options' arena. */
bool read_at_file(Options *options, ModelKind kind, Messages *messages);
bool read_levels(Options *options, Messages *messages);
bool read_boundary(Options *options, Boundary *boundary, Messages *messages);

#endif

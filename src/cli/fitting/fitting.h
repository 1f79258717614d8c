/* What is needed to make a model of a block of rows, and what comes of it. */
#ifndef CLI_FITTING_FITTING_H
#define CLI_FITTING_FITTING_H

#include "cli/side_files.h"
#include "read/blocks.h"

typedef struct {
    const Options *options;
    const Boundary *boundary;
    Messages *messages;
    const Input *input;
    const Selection *rows;
    Arena *arena; /* holds the results, which also refer to the input */

    Model model;     /* the caller sets its kind, method and identity */
    size_t edge_row; /* a row that holds only a bin's edge, or NO_ITEM */
    Problem problem;
    const char *problem_file; /* if it is not the input's */
} Fitting;

#endif

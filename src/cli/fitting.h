/* From a block of rows to a model. */
#ifndef CLI_FITTING_H
#define CLI_FITTING_H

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

bool fit_function(Fitting *fitting);
bool fit_surface(Fitting *fitting);

#endif

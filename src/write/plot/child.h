/* Runs a program as a filter, through pipes and without a shell or a temporary file. */
#ifndef WRITE_PLOT_CHILD_H
#define WRITE_PLOT_CHILD_H

#include "base/buffer.h"

typedef struct {
    Buffer output, messages; /* its standard output and error; the caller frees both */
    int status;              /* as from waitpid */
} ChildResult;

/* Looks for arguments[0] on the PATH, gives it the pieces of `input` in order, and waits for its
 * end. Returns 0, or the errno with which it could not be run. */
int child_run(char *const *arguments, const Span *input, size_t pieces, ChildResult *result);

#endif

/* The y that stand across the top of a matrix. */
#ifndef READ_MATRIX_H
#define READ_MATRIX_H

#include "read/input.h"

/* One y for each value of a row, or NULL with a problem. If the first of `rows` is the heading, it
 * is taken off them. */
const double *matrix_heading(const Input *input, Selection *rows, Arena *arena,
                             const Listener *listener, Problem *problem);

#endif

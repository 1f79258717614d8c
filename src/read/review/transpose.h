/* A wide table, with t across its header, is read row by row like any other and then turned. */
#ifndef READ_REVIEW_TRANSPOSE_H
#define READ_REVIEW_TRANSPOSE_H

#include "read/input.h"

/* Makes a row "t y" of each value, and a dataset of each former row. */
bool input_transpose(Input *input, const Listener *listener, Problem *problem);

#endif

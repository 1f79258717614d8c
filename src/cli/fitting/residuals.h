/* What --residuals needs: the rows of the data, in the order of the file. */
#ifndef CLI_FITTING_RESIDUALS_H
#define CLI_FITTING_RESIDUALS_H

#include "cli/fitting/runs.h"

/* Gives the model its rows. False if memory runs out. */
bool list_row_places(const FunctionFit *work);

/* Gives a fitted track the value of each row, and its robust weight. False if memory runs out. */
bool list_row_values(const FunctionFit *work, const Series *series, size_t column, Track *track);

#endif

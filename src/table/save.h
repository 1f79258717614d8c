/* The breaks and derivatives of a fit. As text, this is the saved table of splfit(5). */
#ifndef TABLE_SAVE_H
#define TABLE_SAVE_H

#include "write/output.h"

bool table_write(Output *output, const Model *model, Arena *arena, Problem *problem);

#endif

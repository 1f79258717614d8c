/* The curve itself as the output: a function in some language, or a formula.
 *
 *     Track -> stretches with closed formulas -> expressions -> a function or a formula
 *                        curve/                  expression.c   procedure.c, conditional.c,
 * languages/
 */
#ifndef WRITE_CODE_CODE_H
#define WRITE_CODE_CODE_H

#include "write/output.h"

/* Refuses, as a usage problem, a --name that the request's language cannot have. */
bool code_check_name(const Request *request, Problem *problem);

/* Writes a function for each track, or nothing if one of them fails. */
bool code_write(Output *output, const Model *model, Arena *arena, Problem *problem);

#endif

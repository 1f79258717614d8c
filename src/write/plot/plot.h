/* Turns models, with their data, bands and answers, into the layers of one figure. */
#ifndef WRITE_PLOT_PLOT_H
#define WRITE_PLOT_PLOT_H

#include "answer/question.h"
#include "write/plot/figure.h"
#include "write/request.h"

/* `answers` has an entry for each track, or is NULL. */
bool plot_add(Figure *figure, const Model *model, const Request *request, const Answers *answers,
              Arena *arena, Problem *problem);

#endif

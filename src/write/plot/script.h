/* Draws a figure, by way of a script for gnuplot. */
#ifndef WRITE_PLOT_SCRIPT_H
#define WRITE_PLOT_SCRIPT_H

#include "base/problem.h"
#include "write/plot/figure.h"

/* Thins the figure first. An empty one is not drawn. */
bool figure_draw(Figure *figure, const char *path, Problem *problem);

#endif

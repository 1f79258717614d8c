/* Runs gnuplot, without a shell. The script goes to its standard input and the picture comes from
 * its standard output, so it never sees a file's name. */
#ifndef WRITE_PLOT_GNUPLOT_H
#define WRITE_PLOT_GNUPLOT_H

#include "base/problem.h"
#include "base/span.h"

/* Whether a path is "-" or ends in .png, .svg or .pdf. */
bool gnuplot_can_draw(const char *path);
bool gnuplot_draws_svg(const char *path);

/* The script comes in pieces. It may draw "with @surface", the style that suits the terminal.
 * An old picture is replaced only by a whole new one. */
bool gnuplot_draw(const Span *script, size_t pieces, const char *path, Problem *problem);

#endif

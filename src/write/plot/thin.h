/* Leaves out of a figure what the picture is too coarse to show, but no extreme. */
#ifndef WRITE_PLOT_THIN_H
#define WRITE_PLOT_THIN_H

#include "write/plot/figure.h"

typedef struct {
    Extent extent[3];     /* of all that is drawn */
    size_t columns, rows; /* of pixels, or of characters */
} Canvas;

void figure_thin(Figure *figure, const Canvas *canvas);

#endif

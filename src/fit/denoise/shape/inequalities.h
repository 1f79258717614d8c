/* A fit under linear inequalities, each on the cubic of one piece. */
#ifndef FIT_DENOISE_SHAPE_INEQUALITIES_H
#define FIT_DENOISE_SHAPE_INEQUALITIES_H

#include "fit/denoise/solver/smoother.h"

/* row . cubic >= least */
typedef struct {
    size_t piece;
    double row[4], least;
    double reach; /* the size of row . cubic if the cubic crosses the range of the data */
} Inequality;

typedef struct {
    size_t count;
    Inequality *item; /* in the order of their pieces */
} Inequalities;

/* Adds `share` times each piece's coefficients to `sum`. False if memory runs out. If the
 * iteration does not converge, as when the inequalities cannot all hold, it clears `*settled`. */
bool inequalities_solve(const Mesh *mesh, Stiffness stiffness, Inequalities inequalities,
                        double share, double (*sum)[4], bool *settled);

#endif

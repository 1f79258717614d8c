/* The curve is the mean of the candidates' fits, weighted by their posterior probabilities. */
#ifndef FIT_DENOISE_TUNING_MIXTURE_H
#define FIT_DENOISE_TUNING_MIXTURE_H

#include "fit/denoise/tuning/candidates.h"

enum { ORDERS = 3 };

typedef struct {
    double variance; /* of a point of weight 1; the mesh's covariances are in units of it */
    double
        noise; /* the same by the residuals alone, with no allowance for what was fitted to them */
    double residual_df; /* the degrees of freedom of that estimate */
    double inflation;   /* a factor on the covariances, for correlation that the fit left out */
    double df;          /* those of the curve */
    /* For orders 2 to 4, their share and the geometric mean of their candidates' stiffness. These
     * stand for the candidates where a fit is costly, as it is under a shape. */
    double share[ORDERS];
    Stiffness typical[ORDERS];
} Mixture;

/* Sets the mesh's cubics and df to the mixture's, and reorders the candidates, in whose arena the
 * typical stiffnesses are. False if memory runs out. */
bool mixture_fit(Mixture *mixture, Candidates *candidates, const Mesh *mesh);

/* A mixture of one stiffness of order 2, which is fitted. */
Mixture mixture_of_one(const Mesh *mesh, Stiffness stiffness);

#endif

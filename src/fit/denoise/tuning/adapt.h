/* Adapting the stiffness to each piece. */
#ifndef FIT_DENOISE_TUNING_ADAPT_H
#define FIT_DENOISE_TUNING_ADAPT_H

#include "fit/denoise/tuning/stiffness.h"

/* Moves each lambda towards the greatest marginal likelihood, and fits with the result. `work` has
 * room for two numbers for each piece. */
Outcome stiffness_adapt(const Mesh *mesh, Stiffness stiffness, double *work);

/* The best plain stiffness, which an adapted one must beat. */
typedef struct {
    double variance;
    double gain; /* in deviance, if residuals that stand alone were allowed to be blunders */
} Rival;

/* It overwrites the fit and the residuals. */
Rival rival_of(const Mesh *mesh, Stiffness stiffness);

/* An adapted stiffness has seen the data. This is what its evidence pays for that, in deviance. A
 * needle at a lone point earns nothing, so it also pays what a rival gains from blunders and it
 * does not. The latest fit must be that of the stiffness. */
double adaptation_charge(const Mesh *mesh, Stiffness stiffness, Outcome outcome, Rival rival);

#endif

/* The final curve is a weighted mean of fits with several kinds of stiffness. That is more accurate
 * than the best of them, as which one is best cannot be told for certain. */
#ifndef FIT_DENOISE_TUNING_BLEND_H
#define FIT_DENOISE_TUNING_BLEND_H

#include "fit/denoise/solver/smoother.h"

enum { MAX_CANDIDATES = 10 };

typedef struct {
    Stiffness stiffness;
    Outcome outcome;
    bool adapted, wild;
    double share;
} Candidate;

typedef struct {
    size_t count;
    Candidate candidates[MAX_CANDIDATES];
    double variance; /* of a point of weight 1 */
    double freedom;  /* the degrees of freedom of that estimate */
    double df;
    double reach;     /* the largest |y| that the data or the demands ask for */
    double inflation; /* a factor on the covariances, for what they leave out */
} Blend;

/* These return false if memory runs out. */

/* Chooses the candidates, of orders from 2 to `highest`, and their shares. */
bool blend_choose(Blend *blend, const Mesh *mesh, int highest, Arena *arena);

/* A blend of one. */
void blend_single(Blend *blend, const Mesh *mesh, Stiffness stiffness);

/* Carries the stiffnesses over to a mesh that has been split once. */
bool blend_follow(Blend *blend, const Mesh *mesh, Arena *arena);

/* Sets the mesh's cubics and freedoms to those of the mixture of the candidates. */
bool blend_fit(const Blend *blend, const Mesh *mesh);

/* Whether the latest fit strays far from the data, and a high order may be to blame. */
bool blend_swings(const Blend *blend, const Mesh *mesh);

/* The highest order of penalty that the points can bear. */
int highest_order(const Mesh *mesh);

#endif

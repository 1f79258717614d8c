/* The interpolant whose f'' has the least Lp norm (Irvine 1985, chapters 2 and 5).
 *
 *   dual.c     f'' as a function of the dual variables, and its integrals on one interval
 *   peak.c     for p = infinity, the least possible bound on |f''|
 *   solve.c    the dual variables
 *   grading.c  for finite p, polynomial pieces that follow a power
 *   build.c    the spline */
#ifndef FIT_NORM_NORM_H
#define FIT_NORM_NORM_H

#include "fit/solvers/cone.h"

/* Refuses the settings that do not go with a norm. */
bool check_norm(const Settings *settings, Problem *problem);

/* Fits within the cone, whose `a` is only room. */
bool fit_least_norm(Fit *fit, const Cone *cone);

/* The same where f'' may have any sign, and the slopes at the ends may be prescribed. */
bool fit_least_norm_freely(Fit *fit);

/* Puts the L2 norm of a fitted cubic's f'' in the summary, if the settings name a norm. */
void record_l2_norm(Fit *fit);

#endif

/* Ways to get new breaks from those of a fitted draft. Each sets the breaks of `to` alone, and is
 * false if there is no room for them or memory runs out. */
#ifndef FIT_PIECEWISE_MOVES_H
#define FIT_PIECEWISE_MOVES_H

#include "fit/piecewise/solver/draft.h"

bool breaks_without(const Task *task, const Draft *from, size_t at, Draft *to);
bool breaks_with(const Task *task, const Draft *from, double t, Draft *to);

/* Moves one inner break to anywhere. */
bool breaks_moved(const Task *task, const Draft *from, size_t at, double t, Draft *to);

/* Cuts the span into pieces of equal load, given the load of each piece of `from` (de Boor's
 * NEWNOT). */
bool breaks_spread(const Task *task, const Draft *from, const double *load, size_t pieces,
                   Draft *to);

/* About how far the curve would move if an inner break were taken out. */
double break_worth(const Task *task, const Draft *draft, size_t at);

/* Of some random inner breaks, the one of least worth. */
size_t idle_break(const Task *task, const Draft *draft, size_t draws);

/* The t at a fractional index of the sites, of which there must be two. */
double site_place(const Sites *sites, double index);

/* Where to cut a piece in two: amid its sites, or else in its middle. */
double piece_middle(const Sites *sites, const Draft *draft, size_t piece, SiteRange range);

#endif

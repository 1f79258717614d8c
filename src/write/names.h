/* The names under which results are written. Each function gives NULL if memory runs out. */
#ifndef WRITE_NAMES_H
#define WRITE_NAMES_H

#include "spline/model.h"

/* The name, or the fallback if that is empty. */
static inline const char *name_or(const char *name, const char *fallback)
{
    return name && name[0] ? name : fallback;
}

/* Both parts, with the mark between them if neither is empty. A part that is NULL stands for a
 * failed allocation before. */
const char *name_joined(Arena *arena, const char *first, const char *mark, const char *second);

/* The name of one derivative of a track; a surface has two orders. */
const char *name_of_track(Arena *arena, const Model *model, size_t track, const int *order);

#endif

/* The versions of the saved table, which splfit(5) describes. */
#ifndef TABLE_VERSION_H
#define TABLE_VERSION_H

#include "spline/mapping.h"
#include "spline/spline.h"

enum { LATEST_TABLE_VERSION = 3 };

/* A section has the lowest version whose readers understand it. Those of version 1 would take
 * logarithms and unwrapped angles for the values themselves, and local times for UTC. Those of
 * version 2 would not let an angle go on round from one period to the next. `spline` is NULL for a
 * surface. */
static inline int table_version(const Mapping *mapping, const Spline *spline)
{
    if (spline && spline->periodic && spline_rise(spline) != 0)
        return 3;
    return scale_has_log(mapping->scale) || mapping->scale.wrap > 0 || mapping->axis.zone ? 2 : 1;
}

#endif

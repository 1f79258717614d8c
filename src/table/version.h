/* The versions of the saved table, which splfit(5) describes. */
#ifndef TABLE_VERSION_H
#define TABLE_VERSION_H

#include "spline/scale.h"
#include "time/axis.h"

enum { LATEST_TABLE_VERSION = 2 };

/* A section has the lowest version whose readers understand it. Those of version 1 would take
 * logarithms and unwrapped angles for the values themselves, and local times for UTC. */
static inline int table_version(Scale scale, const Axis *axis)
{
    return scale_has_log(scale) || scale.wrap > 0 || axis->zone ? 2 : 1;
}

#endif

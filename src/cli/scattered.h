/* The warning that rows which a smoother has taken for curves are scattered x, y, z. */
#ifndef CLI_SCATTERED_H
#define CLI_SCATTERED_H

#include "cli/fitting/fitting.h"
#include "dataset/dataset.h"

void warn_of_scattered_points(const Fitting *fitting, const Dataset *dataset);

#endif

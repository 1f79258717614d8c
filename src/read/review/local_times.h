/* Times that only the order of the rows can place: those after midnight on a clock without dates,
 * and those in the hour that a zone repeats in autumn. */
#ifndef READ_REVIEW_LOCAL_TIMES_H
#define READ_REVIEW_LOCAL_TIMES_H

#include "read/input.h"

/* Makes the frame's keys final. False if memory runs out. */
bool local_times_settle(Input *input, const Listener *listener);

#endif

/* How a file spells its numbers and dates. */
#ifndef READ_DETECT_CONVENTIONS_H
#define READ_DETECT_CONVENTIONS_H

#include "read/detect/lookahead.h"

/* Sets the layout's decimal mark and date order as far as the rows from its start show them.
 * What stays open makes only an ambiguous value an error, at its own line. The user's marks
 * for a missing value are then read in the same spelling. */
void conventions_detect(Layout *layout, Lookahead *look);

/* Sets the units beside the numbers of each column. False if memory runs out. */
bool conventions_find_units(Layout *layout, Lookahead *look, Arena *arena);

/* Narrows `orders`, which starts as 0, to those that this date fits too, and sets the layout's
 * order once one is left, and its year if the date needs a leap year. Returns whether a later date
 * may yet settle something. */
bool conventions_weigh_date(Layout *layout, Span cell, unsigned *orders);

#endif

/* Numbers that were read without trouble, but probably stand for something else. */
#ifndef READ_REVIEW_SUSPECTS_H
#define READ_REVIEW_SUSPECTS_H

#include "read/input.h"

/* Warns of fill values such as -9999, of t such as 202401311200, and of a first row that may be
 * none. False if memory runs out. */
bool warn_of_suspects(const Input *input, const Listener *listener);

#endif

/* What the comments in written code say. */
#ifndef WRITE_CODE_COMMENT_H
#define WRITE_CODE_COMMENT_H

#include "write/code/listing.h"

/* A name from the data, which can neither end a comment nor mean anything in it, in any language.
 */
const char *comment_safe(Listing *listing, const char *name);

/* The method, the range, and what t and the result stand for. */
void comment_on_function(Listing *listing);

/* The units that dates or times of day bring with them; nothing for plain numbers. */
void comment_on_time(Listing *listing, const char *t);

#endif

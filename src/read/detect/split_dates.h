/* Dates that are spread over several columns, of which the user has chosen one as t. */
#ifndef READ_DETECT_SPLIT_DATES_H
#define READ_DETECT_SPLIT_DATES_H

#include "read/detect/advice.h"

/* Writes the options that join them if that seems to be the case, and otherwise nothing. */
void advise_on_t(const Findings *findings, Buffer *advice);

#endif

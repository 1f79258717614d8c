/* Why a search found no data. */
#ifndef READ_DETECT_EXPLAIN_H
#define READ_DETECT_EXPLAIN_H

#include "read/detect/search.h"

/* Whether the search's rows are worth reading. If not, the problem says what to try. */
bool search_is_sound(Search *search);

/* False, with a problem, if the header in which the user's names were found does not fit the picked
 * row. */
bool search_names_line_up(const Search *search);

#endif

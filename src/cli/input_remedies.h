/* The reader's remedies, in terms of options. */
#ifndef CLI_INPUT_REMEDIES_H
#define CLI_INPUT_REMEDIES_H

#include "base/problem.h"
#include "read/remedy.h"

/* The options for the layout describe data files alone, so a file that an option names gets other
 * advice. */
void input_remedy_text(char *out, size_t size, const Problem *problem, bool side_file);

#endif

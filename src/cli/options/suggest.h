/* What a mistyped option may have been meant as. */
#ifndef CLI_OPTIONS_SUGGEST_H
#define CLI_OPTIONS_SUGGEST_H

#include "base/problem.h"
#include "base/span.h"

/* Names the options that an ambiguous word starts, or the one nearest to it. Always false. */
bool refuse_unknown_option(Span word, Problem *problem);

#endif

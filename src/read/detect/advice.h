/* What to tell the user when the chosen columns seem to be the wrong ones. Each function goes by a
 * survey of the rows, and by the names that the layout's header gives the picked row. */
#ifndef READ_DETECT_ADVICE_H
#define READ_DETECT_ADVICE_H

#include "read/detect/columns.h"
#include "read/detect/survey.h"

typedef struct {
    const Layout *layout;
    const Picker *picker;
    const Survey *survey;
} Findings;

enum { MOST_LISTED = 8 }; /* columns in a message */

/* The name over a field; empty if there is none. */
Span findings_name(const Findings *findings, size_t field);

/* For chosen columns without numbers: describes the problem, lists the columns that have some, and
 * says which to try. Returns whether it had any such advice. */
bool advise_columns(const Findings *findings, size_t line, Problem *problem);

/* For a first column that is t by default and never changes, as a station's number does. */
void advise_on_constant_t(const Findings *findings, Buffer *advice);

/* Warns if t is an unnamed count of the rows, or the names may be off by one. */
void warn_of_row_names(const Findings *findings, const Listener *listener);

#endif

/* Lines of names among the rows: the header again, or the header of another table. The layout never
 * changes; a table whose columns stand elsewhere gets one of its own. */
#ifndef READ_RECORDS_LATER_TABLE_H
#define READ_RECORDS_LATER_TABLE_H

#include "read/input.h"
#include "read/records/classify.h"

typedef struct {
    Input *input;
    const Listener *listener;
    const Layout *layout; /* of the rows that come now */
    Header names;         /* since the last row, the line that most likely is a header; or line 0 */
    Arena arena;          /* of `names` */
    bool shares;          /* it has a name of the first header's */
    bool foreign;         /* the rows that come now stand under other names */
    bool doubted;
    size_t foreign_line, hidden; /* of the first such names; the lines under any, if passed over */
    Excerpt foreign_names;
} LaterTables;

typedef enum {
    HEADER_NONE,
    HEADER_PART,
    HEADER_AGAIN,
    HEADER_FOREIGN,
    HEADER_NO_MEMORY
} LaterHeader;

/* Looks at a line that is no row; a comment's fields are those after its mark. A line of text may
 * be the header again at once, and all else waits for the values below it. `below_header` is
 * whether the header has just come again. */
LaterHeader later_tables_note(LaterTables *tables, const Fields *fields, Span text, size_t line,
                              bool below_header);

/* Decides on the names that wait, at a record with values. */
LaterHeader later_tables_meet(LaterTables *tables, const Fields *fields);

/* Whether the rows that come now lack a column that was chosen by name. */
static inline bool later_tables_hide(const LaterTables *tables)
{
    return tables->foreign && tables->layout->by_name;
}

void later_tables_warn(const LaterTables *tables);

#endif

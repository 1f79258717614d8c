/* What goes into the copy of a user's file: values for its missing cells, and new columns. Each
 * dataset adds its share, and the file is written once all have done so. */
#ifndef REWRITE_ADDITIONS_H
#define REWRITE_ADDITIONS_H

#include "read/input.h"

typedef struct {
    const char *name;
    double *values;     /* for each row */
    const char **texts; /* NULL, or for each row NULL or a date that stands in place of the value */
} AddedColumn;

typedef struct {
    size_t cell;  /* among the frame's values */
    double value; /* NaN leaves the cell as it was */
} Hole;

/* Some rows that a warning will count. */
typedef struct {
    size_t count, first;
} RowTally;

typedef struct {
    const Input *input;
    bool *served; /* for each row; one that is not stays as it was */
    bool any_served;
    Hole *holes; /* in the order of the frame, if they are to be filled */
    size_t hole_count;
    AddedColumn *columns;
    size_t column_count, column_room;
    RowTally unfilled, unreached, ambiguous;
    Arena arena;
} Additions;

/* Each is false, or NULL, if memory runs out. */
bool additions_start(Additions *additions, const Input *input, bool fill);

/* Column `index`, which is created under that name if it is the next. Its values are not set, and
 * its address holds until the next call. A name that is NULL stands for a failed allocation. */
AddedColumn *additions_column(Additions *additions, size_t index, const char *name);
bool additions_set_text(Additions *additions, AddedColumn *column, size_t row, Span text);

/* The first hole at a cell or after it, which may be the end of the holes. */
Hole *additions_hole(const Additions *additions, size_t cell);

void additions_serve(Additions *additions, const Selection *rows);
void row_tally_add(RowTally *tally, size_t row);

/* Tells of the cells that got no number, and of names that the file already has. */
void additions_warn(const Additions *additions, const Listener *listener);

void additions_free(Additions *additions);

#endif

/* Several series in one table: finds the columns that tell them apart, by trying each as a group.
 */
#ifndef DATASET_GROUPING_H
#define DATASET_GROUPING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { GROUPING_FIELDS = 32, GROUPING_COLUMNS = 4 };

typedef struct {
    double t, y;
    uint64_t group;                  /* that the row is in already */
    uint32_t field[GROUPING_FIELDS]; /* hashes; all 0 in a column that is not to be tried */
} LabelledRow;

typedef struct {
    size_t count, field[GROUPING_COLUMNS]; /* none if no columns help */
    bool needs_sort;
} Grouping;

/* The columns under which t advances in every group or, failing that, never turns back, or repeats
 * in none. Only the last is sought if the rows will be `sorted`. Changes the rows. False if memory
 * runs out. */
bool grouping_find(Grouping *grouping, LabelledRow *rows, size_t count, size_t width, bool sorted);

#endif

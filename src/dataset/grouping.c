#include "dataset/grouping.h"

#include "base/hash.h"
#include "base/memory.h"
#include "base/numeric.h"

#include <stdlib.h>
#include <string.h>

/* The last row of a group. */
typedef struct {
    uint64_t group;
    const LabelledRow *row;
    int direction;
} GroupEnd;

typedef struct {
    LabelledRow *row;
    size_t count, width;
    bool replicates; /* t may repeat in a group */
    GroupEnd *ends;  /* a hash table of twice as many */
} GroupTrial;

static uint64_t group_of(const LabelledRow *row, const Grouping *grouping)
{
    uint64_t group = hash_word(HASH_START, row->group);
    for (size_t k = 0; k < grouping->count; k++)
        group = hash_word(group, row->field[grouping->field[k]]);
    return group;
}

/* How often t fails to advance within a group; a row that repeats another is no fault. SIZE_MAX if
 * more than one group in ten has a single t, as with a column of measurements. A sample may
 * end on the first row of a group, if it is long or has two others. */
static size_t count_faults(const GroupTrial *trial, const Grouping *grouping)
{
    size_t slots = 2 * trial->count + 1, faults = 0, groups = 0, series = 0;
    memset(trial->ends, 0, slots * sizeof *trial->ends);
    for (const LabelledRow *row = trial->row; row < trial->row + trial->count; row++) {
        uint64_t group = group_of(row, grouping);
        size_t slot = group % slots;
        while (trial->ends[slot].row && trial->ends[slot].group != group)
            slot = (slot + 1) % slots;
        const LabelledRow *last = trial->ends[slot].row;
        int step = last ? (row->t > last->t) - (row->t < last->t) : 0;
        int direction = last ? trial->ends[slot].direction : 0;
        groups += !last;
        series += step != 0 && direction == 0;
        faults += last && (step == 0 ? !trial->replicates && fabs(row->y - last->y) > 0
                                     : step == -direction);
        trial->ends[slot] = (GroupEnd){group, row, direction ? direction : step};
    }
    bool singles = 10 * (series + (trial->count >= 100 || series > 1)) < 9 * groups;
    return grouping->count > 0 && singles ? SIZE_MAX : faults;
}

/* Adds the column that leaves the fewest faults, until none is left. */
static void add_columns(const GroupTrial *trial, Grouping *grouping)
{
    size_t faults = count_faults(trial, grouping);
    for (size_t k = 0; k == grouping->count && k < GROUPING_COLUMNS; k++) {
        Grouping more = *grouping;
        more.count++;
        for (more.field[k] = 0; more.field[k] < trial->width && faults > 0; more.field[k]++) {
            size_t left = count_faults(trial, &more);
            *grouping = left < faults ? more : *grouping;
            faults = fewer(left, faults);
        }
    }
    grouping->count = faults == 0 ? grouping->count : 0;
}

static int compare_t(const void *first, const void *second)
{
    const LabelledRow *a = first, *b = second;
    return (a->t > b->t) - (a->t < b->t);
}

bool grouping_find(Grouping *grouping, LabelledRow *rows, size_t count, size_t width, bool sorted)
{
    GroupTrial trial = {rows, count, fewer(width, GROUPING_FIELDS), false,
                        memory_resize(NULL, 2 * count + 1, sizeof(GroupEnd))};
    *grouping = (Grouping){0};
    if (!trial.ends)
        return false;
    for (int replicates = 0; replicates < 2 && !sorted && grouping->count == 0; replicates++) {
        trial.replicates = replicates;
        add_columns(&trial, grouping);
    }
    trial.replicates = false;
    if (grouping->count == 0) {
        qsort(rows, count, sizeof *rows, compare_t);
        grouping->needs_sort = !sorted;
        add_columns(&trial, grouping);
    }
    free(trial.ends);
    return true;
}

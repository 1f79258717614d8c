#include "read/review/review.h"

static bool has_values(const Rows *rows, size_t row)
{
    for (size_t j = 0; j < rows->stride; j++)
        if (!isnan(rows->values[row * rows->stride + j]))
            return true;
    return false;
}

/* Empty cells at the ends of a row only say that its series is shorter than the table. The t of the
 * nearest may still be the outer edge of a bin, as a row with t alone would be. */
static bool add_series(Input *turned, const Input *wide, size_t row, uint32_t group)
{
    const double *values = wide->frame.rows.values + row * wide->frame.rows.stride;
    size_t first = 0, end = wide->frame.rows.stride, line = frame_line(&wide->frame, row);
    Rows *rows = &turned->frame.rows;
    while (isnan(values[first]))
        first++;
    while (isnan(values[end - 1]))
        end--;
    const Key *heading = wide->layout.heading;
    size_t last = wide->frame.rows.stride - 1, edge = SIZE_MAX;
    int side =
        wide->layout.options->bin_edge * instant_compare(heading[last].instant, heading[0].instant);
    if (side > 0 && end <= last)
        edge = end++;
    else if (side < 0 && first > 0)
        edge = --first;
    if (!rows_reserve(rows, end - first))
        return false;
    for (size_t j = first; j < end; j++, rows->count++) {
        const Key *key = &heading[j];
        if (turned->field_of)
            turned->field_of[rows->count] = wide->layout.columns[j].field;
        rows->values[rows->count] = j == edge          ? VALUE_ABSENT
                                    : isnan(values[j]) ? VALUE_MISSING
                                                       : values[j];
        if (!rows_set_key(rows, 0, rows->count, key->instant) ||
            (key->folded && !input_add_fold(turned, (Fold){rows->count, 0})) ||
            !frame_note_line(&turned->frame, rows->count, line) ||
            (group != NO_GROUP && !input_set_group(turned, rows->count, group)))
            return false;
    }
    return true;
}

static bool add_row(Input *turned, const Input *wide, size_t row)
{
    size_t line = frame_line(&wide->frame, row), known = turned->group_count;
    uint32_t group;
    if (!wide->layout.groups)
        return input_add_break(turned, line, 1, true) && add_series(turned, wide, row, NO_GROUP);
    Span name = wide->groups[wide->group_of[row]].name;
    if (!input_find_group(turned, name, &group))
        return false;
    if (turned->group_count > known)
        return add_series(turned, wide, row, group);
    Problem twice;
    (void)FAIL_ADVISING(&twice, line, ADVISE_MORE_GROUPS, "",
                        "an earlier row is also named \"%.*s\"", SHOWN(name));
    return input_add_fault(turned, line, group, &twice);
}

static bool copy_faults(Input *turned, const Input *wide)
{
    for (const Fault *fault = wide->faults; fault < wide->faults + wide->fault_count; fault++) {
        uint32_t group = NO_GROUP;
        if ((fault->group != NO_GROUP &&
             !input_find_group(turned, wide->groups[fault->group].name, &group)) ||
            !input_add_fault(turned, fault->line, group, fault->problem))
            return false;
    }
    return true;
}

/* The columns become t, y and the group. */
static bool turn_layout(Layout *layout, Arena *arena)
{
    Column *columns = arena_get(arena, 3, sizeof(Column));
    if (!columns)
        return false;
    columns[0] = columns[1] = (Column){.field = layout->columns[0].field,
                                       .span = 1,
                                       .title = "",
                                       .name = "",
                                       .unit = layout->columns[0].unit};
    columns[2] = layout->groups ? *layout_group(layout) : columns[0];
    layout->columns = columns;
    layout->keys = layout->values = 1;
    layout->groups = layout->groups > 0;
    return true;
}

bool input_transpose(Input *input, const Listener *listener, Problem *problem)
{
    Input wide = *input;
    *input =
        (Input){.layout = wide.layout, .frame.rows = {.keys = 1, .stride = 1}, .arena = wide.arena};
    if (wide.layout.options->keep_bytes)
        input->field_of = arena_get(&input->arena, wide.frame.rows.count,
                                    wide.frame.rows.stride * sizeof(size_t));
    input->parts = wide.parts;
    input->part_count = 1;
    wide.parts = NULL;
    wide.arena = (Arena){0};
    size_t empty = 0, first_empty = 0;
    bool done = turn_layout(&input->layout, &input->arena);
    for (size_t row = 0; done && row < wide.frame.rows.count; row++) {
        if (has_values(&wide.frame.rows, row))
            done = add_row(input, &wide, row);
        else if (empty++ == 0)
            first_empty = frame_line(&wide.frame, row);
    }
    done = (done && (wide.fault_count == 0 || copy_faults(input, &wide))) || FAIL_MEMORY(problem);
    input_free(&wide);
    if (done && input->frame.rows.count + input->fault_count == 0)
        return FAIL_ADVISING(problem, first_empty, ADVISE_CHECK_MISSING, "",
                             "no row has a value under the header's t");
    if (done && empty > 0)
        warn_at(listener, first_empty, "passed over %zu row%s without any value%s", empty,
                empty == 1 ? "" : "s", empty == 1 ? "" : ", the first here");
    return done;
}

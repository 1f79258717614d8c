#include "read/input.h"

#include "base/hash.h"
#include "time/calendar.h"

#include <stdlib.h>
#include <unistd.h>

bool input_add_break(Input *input, size_t line, size_t blanks, bool text)
{
    Break *last = input->break_count ? &input->breaks[input->break_count - 1] : NULL;
    if (last && last->row == input->frame.rows.count) {
        last->blanks = blanks > last->blanks ? blanks : last->blanks;
        last->line = line < last->line ? line : last->line;
        last->text |= text;
        return true;
    }
    Break *breaks =
        memory_grow(input->breaks, &input->break_room, input->break_count + 1, sizeof *breaks);
    if (!breaks)
        return false;
    input->breaks = breaks;
    breaks[input->break_count++] = (Break){input->frame.rows.count, line, blanks, text};
    return true;
}

bool input_add_fold(Input *input, Fold fold)
{
    Fold *folds = memory_grow(input->folds, &input->fold_room, input->fold_count + 1, sizeof fold);
    if (!folds)
        return false;
    input->folds = folds;
    folds[input->fold_count++] = fold;
    return true;
}

/* Only the first fault of a dataset is reported, so the others need not be kept. */
static bool repeats_fault(const Input *input, uint32_t group)
{
    if (group != NO_GROUP)
        return input->groups[group].failed;
    const Fault *last = input->fault_count ? &input->faults[input->fault_count - 1] : NULL;
    return last && last->group == NO_GROUP &&
           (input->break_count == 0 || input->breaks[input->break_count - 1].line < last->line);
}

bool input_add_fault(Input *input, size_t line, uint32_t group, const Problem *problem)
{
    if (repeats_fault(input, group))
        return true;
    Fault *faults =
        memory_grow(input->faults, &input->fault_room, input->fault_count + 1, sizeof *faults);
    if (faults)
        input->faults = faults;
    Problem *copy = faults ? arena_get(&input->arena, 1, sizeof *copy) : NULL;
    if (!copy)
        return false;
    *copy = *problem;
    copy->line = line;
    faults[input->fault_count++] = (Fault){line, group, copy};
    if (group != NO_GROUP)
        input->groups[group].failed = true;
    return true;
}

bool input_add_part(Input *input, size_t header_line, const Layout *layout)
{
    TablePart *parts =
        memory_grow(input->parts, &input->part_room, input->part_count + 1, sizeof *parts);
    if (!parts)
        return false;
    input->parts = parts;
    parts[input->part_count++] = (TablePart){header_line, input->frame.rows.count, layout->width,
                                             layout->width, layout->columns};
    return true;
}

static uint32_t *find_slot(const Input *input, Span name)
{
    size_t mask = input->slot_count - 1, i = hash_text(HASH_START, name) & mask;
    while (input->slots[i] && !span_equal(input->groups[input->slots[i] - 1].name, name))
        i = (i + 1) & mask;
    return &input->slots[i];
}

static bool grow_slots(Input *input)
{
    size_t count = input->slot_count ? 4 * input->slot_count : 64;
    uint32_t *slots =
        count <= UINT32_MAX ? arena_zeroed(&input->arena, count, sizeof *slots) : NULL;
    if (!slots)
        return false;
    input->slots = slots;
    input->slot_count = count;
    for (size_t i = 0; i < input->group_count; i++)
        *find_slot(input, input->groups[i].name) = (uint32_t)i + 1;
    return true;
}

bool input_find_group(Input *input, Span name, uint32_t *group)
{
    if (2 * input->group_count >= input->slot_count && !grow_slots(input))
        return false;
    uint32_t *slot = find_slot(input, name);
    if (!*slot) {
        Group *groups =
            memory_grow(input->groups, &input->group_room, input->group_count + 1, sizeof *groups);
        if (groups)
            input->groups = groups;
        if (!groups || !(name.start = arena_text(&input->arena, name)))
            return false;
        groups[input->group_count++] = (Group){name, false};
        *slot = (uint32_t)input->group_count;
    }
    *group = *slot - 1;
    return true;
}

bool input_set_group(Input *input, size_t row, uint32_t group)
{
    uint32_t *groups = memory_grow(input->group_of, &input->group_of_room, row + 1, sizeof *groups);
    if (!groups)
        return false;
    input->group_of = groups;
    groups[row] = group;
    return true;
}

/* A counting sort by group. */
Selection *input_sequences(const Input *input, Arena *arena, size_t *count)
{
    size_t total = input->frame.rows.count;
    *count = input->group_count ? input->group_count : 1;
    Selection *sequences = arena_zeroed(arena, *count, sizeof *sequences);
    size_t *rows = arena_get(arena, input->group_count ? total : 0, sizeof *rows);
    if (!sequences || !rows)
        return NULL;
    if (input->group_count == 0) {
        sequences->count = total;
        return sequences;
    }
    for (size_t row = 0; row < total; row++)
        sequences[input->group_of[row]].count++;
    for (size_t g = 0, first = 0; g < *count; g++) {
        size_t size = sequences[g].count;
        sequences[g] = (Selection){0, first, rows + first};
        first += size;
    }
    for (size_t row = 0; row < total; row++) {
        Selection *sequence = &sequences[input->group_of[row]];
        rows[sequence->first + sequence->count++] = row;
    }
    return sequences;
}

/* Until they are settled, times fall back at midnight and in a repeated hour. */
static bool is_unsettled_step(const Input *input, double step)
{
    if (input->layout.kind == TIME_CLOCK)
        return 2 * fabs(step) >= DAY;
    return input->fold_count > 0 && fabs(step) < HOUR;
}

int trend_follow(Trend *trend, const Input *input, size_t end)
{
    const Instants *t = &input->frame.rows.key[0];
    for (; trend->row + 1 < end; trend->row++) {
        int step = instant_compare(instant_at(t, trend->row + 1), instant_at(t, trend->row));
        if (step * (trend->rose - trend->fell) < 0 &&
            is_unsettled_step(input, t->value[trend->row + 1] - t->value[trend->row]))
            continue;
        trend->rose |= step > 0;
        trend->fell |= step < 0;
        trend->stayed |= step == 0;
    }
    return trend->rose - trend->fell;
}

void input_free(Input *input)
{
    frame_free(&input->frame);
    if (input->original.descriptor > 0)
        close(input->original.descriptor);
    buffer_free(&input->original.bytes);
    free(input->parts);
    free(input->group_of);
    free(input->breaks);
    free(input->folds);
    free(input->faults);
    free(input->groups);
    arena_free(&input->arena);
    *input = (Input){0};
}

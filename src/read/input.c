#include "read/input.h"

#include "base/hash.h"
#include "time/calendar.h"

#include <stdlib.h>
#include <unistd.h>

/* Appends an item to the list that `pointer` points to. */
static bool append(void *pointer, size_t *count, size_t *room, const void *item, size_t size)
{
    char *list;
    memcpy(&list, pointer, sizeof list);
    if (!(list = memory_grow(list, room, *count + 1, size)))
        return false;
    memcpy(pointer, &list, sizeof list);
    memcpy(list + (*count)++ * size, item, size);
    return true;
}

#define APPEND(list, name, item) \
    append(&input->list, &input->name##_count, &input->name##_room, &(item), sizeof(item))

bool input_add_break(Input *input, size_t line, size_t blanks, bool text)
{
    Break cut = {input->frame.rows.count, line, blanks, text};
    Break *last = input->break_count ? &input->breaks[input->break_count - 1] : NULL;
    if (!last || last->row != cut.row)
        return APPEND(breaks, break, cut);
    last->blanks = blanks > last->blanks ? blanks : last->blanks;
    last->line = line < last->line ? line : last->line;
    last->text |= text;
    return true;
}

bool input_add_fold(Input *input, Fold fold)
{
    return APPEND(folds, fold, fold);
}

bool input_add_field(Input *input, size_t field)
{
    return APPEND(field_of, field, field);
}

bool input_add_untimed(Input *input, size_t line)
{
    return APPEND(untimed, untimed, line);
}

bool input_add_part(Input *input, size_t header_line, const Layout *layout)
{
    TablePart part = {header_line, input->frame.rows.count, layout->width, layout->width,
                      layout->columns};
    return APPEND(parts, part, part);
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
    Problem *copy = arena_get(&input->arena, 1, sizeof *copy);
    if (!copy)
        return false;
    *copy = *problem;
    copy->line = line;
    if (group != NO_GROUP)
        input->groups[group].failed = true;
    Fault fault = {line, group, copy};
    return APPEND(faults, fault, fault);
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

uint32_t input_group_named(const Input *input, Span name)
{
    uint32_t slot = input->group_count ? *find_slot(input, name) : 0;
    return slot ? slot - 1 : NO_GROUP;
}

bool input_find_group(Input *input, Span name, uint32_t *group)
{
    if (2 * input->group_count >= input->slot_count && !grow_slots(input))
        return false;
    uint32_t *slot = find_slot(input, name);
    if (!*slot) {
        Group added = {{arena_text(&input->arena, name), name.length}, false};
        if (!added.name.start || !APPEND(groups, group, added))
            return false;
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
    if (input->layout.kind == TIME_CLOCK && layout_cycle(&input->layout))
        return 2 * fabs(step) >= (double)layout_cycle(&input->layout);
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
    free(input->untimed);
    free(input->field_of);
    free(input->group_of);
    free(input->breaks);
    free(input->folds);
    free(input->faults);
    free(input->groups);
    arena_free(&input->arena);
    *input = (Input){0};
}

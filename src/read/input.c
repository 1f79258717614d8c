#include "read/input.h"

#include "base/hash.h"

#include <stdlib.h>

bool input_add_blank(Input *input, size_t line, size_t in_succession)
{
    Blank *last = input->blank_count ? &input->blanks[input->blank_count - 1] : NULL;
    if (last && last->row == input->frame.rows.count) {
        last->size = in_succession > last->size ? in_succession : last->size;
        return true;
    }
    Blank *blanks =
        memory_grow(input->blanks, &input->blank_room, input->blank_count + 1, sizeof *blanks);
    if (!blanks)
        return false;
    input->blanks = blanks;
    blanks[input->blank_count++] = (Blank){input->frame.rows.count, line, 1};
    return true;
}

/* Only the first fault of a dataset is reported, so the others need not be kept. */
static bool repeats_fault(const Input *input, uint32_t group)
{
    if (group != NO_GROUP)
        return input->groups[group].failed;
    const Fault *last = input->fault_count ? &input->faults[input->fault_count - 1] : NULL;
    return last && last->group == NO_GROUP &&
           (input->blank_count == 0 || input->blanks[input->blank_count - 1].line < last->line);
}

bool input_add_fault(Input *input, size_t line, uint32_t group, const char *text)
{
    if (repeats_fault(input, group))
        return true;
    Fault *faults =
        memory_grow(input->faults, &input->fault_room, input->fault_count + 1, sizeof *faults);
    if (faults)
        input->faults = faults;
    if (!faults || !(text = arena_text(&input->arena, span_of(text))))
        return false;
    faults[input->fault_count++] = (Fault){line, group, text};
    if (group != NO_GROUP)
        input->groups[group].failed = true;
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

void input_free(Input *input)
{
    frame_free(&input->frame);
    free(input->group_of);
    free(input->blanks);
    free(input->faults);
    free(input->groups);
    arena_free(&input->arena);
    *input = (Input){0};
}

#include "read/sheet.h"

#include "base/hash.h"

#include <stdlib.h>

bool sheet_note_line(Sheet *sheet, size_t row, size_t line)
{
    const Mark *last = sheet->mark_count ? &sheet->marks[sheet->mark_count - 1] : NULL;
    if (last && line - last->line == row - last->row)
        return true;
    Mark *marks =
        memory_grow(sheet->marks, &sheet->mark_room, sheet->mark_count + 1, sizeof *marks);
    if (!marks)
        return false;
    sheet->marks = marks;
    marks[sheet->mark_count++] = (Mark){row, line};
    return true;
}

size_t sheet_line(const Sheet *sheet, size_t row)
{
    size_t low = 0, high = sheet->mark_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(sheet->marks[middle].row <= row ? &low : &high) = middle;
    }
    return high ? sheet->marks[low].line + (row - sheet->marks[low].row) : 0;
}

bool sheet_add_blank(Sheet *sheet, size_t line, size_t in_succession)
{
    Blank *last = sheet->blank_count ? &sheet->blanks[sheet->blank_count - 1] : NULL;
    if (last && last->row == sheet->rows.count) {
        last->size = in_succession > last->size ? in_succession : last->size;
        return true;
    }
    Blank *blanks =
        memory_grow(sheet->blanks, &sheet->blank_room, sheet->blank_count + 1, sizeof *blanks);
    if (!blanks)
        return false;
    sheet->blanks = blanks;
    blanks[sheet->blank_count++] = (Blank){sheet->rows.count, line, 1};
    return true;
}

/* Only the first fault of a dataset is reported, so the others need not be kept. */
static bool repeats_fault(const Sheet *sheet, uint32_t group)
{
    if (group != NO_GROUP)
        return sheet->groups[group].failed;
    const Fault *last = sheet->fault_count ? &sheet->faults[sheet->fault_count - 1] : NULL;
    return last && last->group == NO_GROUP &&
           (sheet->blank_count == 0 || sheet->blanks[sheet->blank_count - 1].line < last->line);
}

bool sheet_add_fault(Sheet *sheet, size_t line, uint32_t group, const char *text)
{
    if (repeats_fault(sheet, group))
        return true;
    Fault *faults =
        memory_grow(sheet->faults, &sheet->fault_room, sheet->fault_count + 1, sizeof *faults);
    if (faults)
        sheet->faults = faults;
    if (!faults || !(text = arena_text(&sheet->arena, span_of(text))))
        return false;
    faults[sheet->fault_count++] = (Fault){line, group, text};
    if (group != NO_GROUP)
        sheet->groups[group].failed = true;
    return true;
}

static uint32_t *find_slot(const Sheet *sheet, Span name)
{
    size_t mask = sheet->slot_count - 1, i = hash_text(HASH_START, name) & mask;
    while (sheet->slots[i] && !span_equal(sheet->groups[sheet->slots[i] - 1].name, name))
        i = (i + 1) & mask;
    return &sheet->slots[i];
}

static bool grow_slots(Sheet *sheet)
{
    size_t count = sheet->slot_count ? 4 * sheet->slot_count : 64;
    uint32_t *slots =
        count <= UINT32_MAX ? arena_zeroed(&sheet->arena, count, sizeof *slots) : NULL;
    if (!slots)
        return false;
    sheet->slots = slots;
    sheet->slot_count = count;
    for (size_t i = 0; i < sheet->group_count; i++)
        *find_slot(sheet, sheet->groups[i].name) = (uint32_t)i + 1;
    return true;
}

bool sheet_find_group(Sheet *sheet, Span name, uint32_t *group)
{
    if (2 * sheet->group_count >= sheet->slot_count && !grow_slots(sheet))
        return false;
    uint32_t *slot = find_slot(sheet, name);
    if (!*slot) {
        Group *groups =
            memory_grow(sheet->groups, &sheet->group_room, sheet->group_count + 1, sizeof *groups);
        if (groups)
            sheet->groups = groups;
        if (!groups || !(name.start = arena_text(&sheet->arena, name)))
            return false;
        groups[sheet->group_count++] = (Group){name, false};
        *slot = (uint32_t)sheet->group_count;
    }
    *group = *slot - 1;
    return true;
}

bool sheet_set_group(Sheet *sheet, size_t row, uint32_t group)
{
    uint32_t *groups = memory_grow(sheet->group_of, &sheet->group_of_room, row + 1, sizeof *groups);
    if (!groups)
        return false;
    sheet->group_of = groups;
    groups[row] = group;
    return true;
}

void sheet_free(Sheet *sheet)
{
    rows_free(&sheet->rows);
    free(sheet->group_of);
    free(sheet->marks);
    free(sheet->blanks);
    free(sheet->faults);
    free(sheet->groups);
    arena_free(&sheet->arena);
    *sheet = (Sheet){0};
}

#include "read/blocks.h"

static bool cut_groups(const Sheet *sheet, Arena *arena, DataBlock *blocks)
{
    size_t *rows = arena_get(arena, sheet->rows.count, sizeof(size_t));
    if (!rows)
        return false;
    for (size_t row = 0; row < sheet->rows.count; row++)
        blocks[sheet->group_of[row]].rows.count++;
    for (size_t g = 0, first = 0; g < sheet->group_count; g++) {
        size_t count = blocks[g].rows.count;
        blocks[g] = (DataBlock){{0, first, rows + first}, 2, sheet->groups[g].name.start, NULL};
        first += count;
    }
    for (size_t row = 0; row < sheet->rows.count; row++) {
        Selection *selection = &blocks[sheet->group_of[row]].rows;
        rows[selection->first + selection->count++] = row;
    }
    for (size_t i = 0; i < sheet->fault_count; i++)
        blocks[sheet->faults[i].group].fault = &sheet->faults[i];
    return true;
}

static bool is_between_rows(const Sheet *sheet, const Blank *blank)
{
    return blank->row > 0 && blank->row < sheet->rows.count;
}

/* How many blank lines follow every row, as in a double-spaced file; 0 in any other. */
static size_t line_spacing(const Sheet *sheet)
{
    size_t between = 0, least = SIZE_MAX;
    for (size_t i = 0; i < sheet->blank_count; i++) {
        const Blank *blank = &sheet->blanks[i];
        if (is_between_rows(sheet, blank)) {
            between++;
            least = blank->size < least ? blank->size : least;
        }
    }
    return between > 0 && between + 1 == sheet->rows.count ? least : 0;
}

static int step_after(const Sheet *sheet, size_t row)
{
    return moment_compare(moment_at(&sheet->rows.key[0], row + 1),
                          moment_at(&sheet->rows.key[0], row));
}

/* The way that t has gone through a block so far. */
typedef struct {
    size_t row; /* looked at up to here */
    bool rose, fell;
} Trend;

/* Whether t jumps back at `row`, after rows in order. A block of one row takes its direction from
 * the rows that follow. */
static bool starts_over(const Sheet *sheet, Trend *trend, size_t row)
{
    if (sheet->rows.keys == 0)
        return false;
    for (; trend->row + 1 < row; trend->row++) {
        int step = step_after(sheet, trend->row);
        trend->rose |= step > 0;
        trend->fell |= step < 0;
    }
    int direction = trend->rose - trend->fell;
    if (!trend->rose && !trend->fell && row + 1 < sheet->rows.count)
        direction = step_after(sheet, row);
    return direction * step_after(sheet, row - 1) < 0;
}

static size_t cut_at_blanks(const Sheet *sheet, BlockRule rule, DataBlock *blocks)
{
    size_t spacing = rule == BLOCKS_SPLIT ? 0 : line_spacing(sheet), count = 1, fault = 0;
    Trend trend = {0};
    blocks[0] = (DataBlock){.rows = {.count = sheet->rows.count}, .spacing = 2};
    for (size_t i = 0; i < sheet->blank_count && rule != BLOCKS_JOIN; i++) {
        const Blank *blank = &sheet->blanks[i];
        size_t size = blank->size > 2 * spacing + 1 ? 2 : 1; /* as if single-spaced */
        bool ends = is_between_rows(sheet, blank);
        if (rule == BLOCKS_OF_GRIDS)
            ends = ends && size > 1;
        else if (rule == BLOCKS_DETECT && sheet->layout.separator == BLANKS)
            ends = ends && blank->size > spacing;
        else if (rule == BLOCKS_DETECT)
            ends = ends && blank->size > spacing && starts_over(sheet, &trend, blank->row);
        if (!ends)
            continue;
        DataBlock *last = &blocks[count - 1];
        for (; fault < sheet->fault_count && sheet->faults[fault].line < blank->line; fault++)
            last->fault = last->fault ? last->fault : &sheet->faults[fault];
        last->rows.count = blank->row - last->rows.first;
        blocks[count++] = (DataBlock){.rows = {sheet->rows.count - blank->row, blank->row, NULL},
                                      .spacing = size};
        trend = (Trend){.row = blank->row};
    }
    if (fault < sheet->fault_count)
        blocks[count - 1].fault = &sheet->faults[fault];
    return count;
}

bool blocks_cut(const Sheet *sheet, BlockRule rule, Arena *arena, DataBlock **blocks, size_t *count)
{
    *blocks = arena_zeroed(arena, sheet->group_count + sheet->blank_count + 1, sizeof(DataBlock));
    if (!*blocks)
        return false;
    if (!layout_group(&sheet->layout)) {
        *count = cut_at_blanks(sheet, rule, *blocks);
        return true;
    }
    /* A bad line that could belong to any group fails them all. */
    for (size_t i = 0; i < sheet->fault_count; i++) {
        if (sheet->faults[i].group == NO_GROUP) {
            (*blocks)->fault = &sheet->faults[i];
            *count = 1;
            return true;
        }
    }
    *count = sheet->group_count;
    return cut_groups(sheet, arena, *blocks);
}

#include "read/blocks.h"

#include "read/fields.h"

static bool cut_groups(const Input *input, Arena *arena, DataBlock *blocks)
{
    size_t *rows = arena_get(arena, input->frame.rows.count, sizeof(size_t));
    if (!rows)
        return false;
    for (size_t row = 0; row < input->frame.rows.count; row++)
        blocks[input->group_of[row]].rows.count++;
    for (size_t g = 0, first = 0; g < input->group_count; g++) {
        size_t count = blocks[g].rows.count;
        blocks[g] = (DataBlock){{0, first, rows + first}, 2, input->groups[g].name.start, NULL};
        first += count;
    }
    for (size_t row = 0; row < input->frame.rows.count; row++) {
        Selection *selection = &blocks[input->group_of[row]].rows;
        rows[selection->first + selection->count++] = row;
    }
    for (size_t i = 0; i < input->fault_count; i++)
        blocks[input->faults[i].group].fault = &input->faults[i];
    return true;
}

static bool is_between_rows(const Input *input, const Blank *blank)
{
    return blank->row > 0 && blank->row < input->frame.rows.count;
}

/* How many blank lines follow every row, as in a double-spaced file; 0 in any other. */
static size_t line_spacing(const Input *input)
{
    size_t between = 0, least = SIZE_MAX;
    for (size_t i = 0; i < input->blank_count; i++) {
        const Blank *blank = &input->blanks[i];
        if (is_between_rows(input, blank)) {
            between++;
            least = blank->size < least ? blank->size : least;
        }
    }
    return between > 0 && between + 1 == input->frame.rows.count ? least : 0;
}

static int step_after(const Input *input, size_t row)
{
    return instant_compare(instant_at(&input->frame.rows.key[0], row + 1),
                           instant_at(&input->frame.rows.key[0], row));
}

/* The way that t has gone through a block so far. */
typedef struct {
    size_t row; /* looked at up to here */
    bool rose, fell;
} Trend;

/* Whether t jumps back at `row`, after rows in order. A block of one row takes its direction from
 * the rows that follow. */
static bool starts_over(const Input *input, Trend *trend, size_t row)
{
    if (input->frame.rows.keys == 0)
        return false;
    for (; trend->row + 1 < row; trend->row++) {
        int step = step_after(input, trend->row);
        trend->rose |= step > 0;
        trend->fell |= step < 0;
    }
    int direction = trend->rose - trend->fell;
    if (!trend->rose && !trend->fell && row + 1 < input->frame.rows.count)
        direction = step_after(input, row);
    return direction * step_after(input, row - 1) < 0;
}

static size_t cut_at_blanks(const Input *input, BlockRule rule, DataBlock *blocks)
{
    size_t spacing = rule == BLOCKS_SPLIT ? 0 : line_spacing(input), count = 1, fault = 0;
    Trend trend = {0};
    blocks[0] = (DataBlock){.rows = {.count = input->frame.rows.count}, .spacing = 2};
    for (size_t i = 0; i < input->blank_count && rule != BLOCKS_JOIN; i++) {
        const Blank *blank = &input->blanks[i];
        size_t size = blank->size > 2 * spacing + 1 ? 2 : 1; /* as if single-spaced */
        bool ends = is_between_rows(input, blank);
        if (rule == BLOCKS_OF_GRIDS)
            ends = ends && size > 1;
        else if (rule == BLOCKS_DETECT && input->layout.separator == BLANKS)
            ends = ends && blank->size > spacing;
        else if (rule == BLOCKS_DETECT)
            ends = ends && blank->size > spacing && starts_over(input, &trend, blank->row);
        if (!ends)
            continue;
        DataBlock *last = &blocks[count - 1];
        for (; fault < input->fault_count && input->faults[fault].line < blank->line; fault++)
            last->fault = last->fault ? last->fault : &input->faults[fault];
        last->rows.count = blank->row - last->rows.first;
        blocks[count++] = (DataBlock){
            .rows = {input->frame.rows.count - blank->row, blank->row, NULL}, .spacing = size};
        trend = (Trend){.row = blank->row};
    }
    if (fault < input->fault_count)
        blocks[count - 1].fault = &input->faults[fault];
    return count;
}

bool blocks_cut(const Input *input, BlockRule rule, Arena *arena, DataBlock **blocks, size_t *count)
{
    *blocks = arena_zeroed(arena, input->group_count + input->blank_count + 1, sizeof(DataBlock));
    if (!*blocks)
        return false;
    if (!layout_group(&input->layout)) {
        *count = cut_at_blanks(input, rule, *blocks);
        return true;
    }
    /* A bad line that could belong to any group fails them all. */
    for (size_t i = 0; i < input->fault_count; i++) {
        if (input->faults[i].group == NO_GROUP) {
            (*blocks)->fault = &input->faults[i];
            *count = 1;
            return true;
        }
    }
    *count = input->group_count;
    return cut_groups(input, arena, *blocks);
}

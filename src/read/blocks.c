#include "read/blocks.h"

#include "base/numeric.h"

/* How many blank lines follow every row, as in a double-spaced file; 0 in any other. */
static size_t line_spacing(const Input *input, size_t breaks)
{
    size_t least = breaks > 1 && breaks == input->frame.rows.count ? SIZE_MAX : 0;
    for (size_t i = 1; i < breaks; i++)
        least = fewer(least, input->breaks.item[i].blanks);
    return least;
}

static size_t cut_at_breaks(const Input *input, BlockRule rule, DataBlock *blocks)
{
    const Break *breaks = input->breaks.item, *end = breaks + input->breaks.count;
    size_t rows = input->frame.rows.count, inner = input->breaks.count - (end[-1].row == rows);
    size_t spacing = rule == BLOCKS_SPLIT ? 0 : line_spacing(input, inner);
    DataBlock *last = blocks;
    Trend trend = {0};
    *last = (DataBlock){.rows = {.count = rows}, .spacing = 2};
    for (const Break *cut = breaks; cut < end; cut++) {
        size_t size = cut->blanks > 2 * spacing + 1 ? 2 : 1; /* as if single-spaced */
        bool ends = cut->row > 0 && cut->row < rows;
        if (rule == BLOCKS_JOIN)
            ends = ends && cut->text && input->layout.options->text == TEXT_SPLIT;
        else if (rule == BLOCKS_OF_GRIDS)
            ends = ends && (cut->text || size > 1);
        else if (rule != BLOCKS_SPLIT && !cut->text)
            ends = ends && cut->blanks > spacing &&
                   ((input->layout.separator == BLANKS && rule == BLOCKS_DETECT) ||
                    trend_starts_over(&trend, input, cut->row));
        if (ends) {
            last->rows.count = cut->row - last->rows.first;
            *++last = (DataBlock){.rows = {rows - cut->row, cut->row, NULL}, .spacing = size};
            trend = (Trend){.row = cut->row};
        }
        last->fault = last->fault ? last->fault : cut->fault;
    }
    return (size_t)(last - blocks) + 1;
}

/* A bad line that could belong to any group fails them all. */
DataBlock *blocks_find(const Input *input, BlockRule rule, Arena *arena, size_t *count)
{
    DataBlock *blocks = arena_get(arena, input->groups.count + input->breaks.count, sizeof *blocks);
    if (blocks)
        *count = cut_at_breaks(input, input->layout.groups ? BLOCKS_JOIN : rule, blocks);
    if (!blocks || !input->layout.groups || blocks->fault)
        return blocks;
    const Selection *rows = input_sequences(input, arena, count);
    const Group *groups = input->groups.item;
    for (size_t g = 0; rows && g < *count; g++)
        blocks[g] = (DataBlock){rows[g], 2, groups[g].name.start, groups[g].fault};
    return rows ? blocks : NULL;
}

static bool has_no_value(const Rows *rows, size_t row)
{
    Extent extent = extent_of(rows->values + row * rows->stride, rows->stride);
    return extent.low > extent.high;
}

/* Takes off the last rows from where t turns back, if none of them has a value. A plate reader
 * lists the readings that it did not take as "0:00:00". Returns how many there were. */
static size_t drop_unused_rows(const Rows *rows, Selection *block)
{
    const double *t = rows->key[0].value;
    size_t end = block->count, count = block->count;
    while (end > 0 && has_no_value(rows, selected_row(block, end - 1)))
        end--;
    if (end < 2 || end == count)
        return 0;
    double way = t[selected_row(block, end - 1)] - t[selected_row(block, 0)];
    while (end < count &&
           way * (t[selected_row(block, end)] - t[selected_row(block, end - 1)]) >= 0)
        end++;
    block->count = end;
    return count - end;
}

DataBlock *blocks_cut(Input *input, BlockRule rule, const Listener *listener, size_t *count)
{
    const ReadOptions *options = input->layout.options;
    DataBlock *blocks = blocks_find(input, rule, &input->arena, count);
    size_t dropped = 0, first = 0;
    if (!blocks || input->frame.rows.keys != 1 || options->any_order || options->matrix)
        return blocks;
    for (size_t i = 0; i < *count; i++) {
        Selection *rows = &blocks[i].rows;
        size_t unused = drop_unused_rows(&input->frame.rows, rows);
        first = unused > 0 && dropped == 0 ? selected_row(rows, rows->count) : first;
        dropped += unused;
    }
    if (dropped > 0)
        warn_at(listener, frame_line(&input->frame, first),
                "left out %zu row%s without a value, whose t is out of order", COUNTED(dropped));
    return blocks;
}

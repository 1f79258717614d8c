#include "read/blocks.h"

#include <math.h>

static bool cut_groups(const Input *input, Arena *arena, DataBlock *blocks, size_t *count)
{
    const Selection *rows = input_sequences(input, arena, &(size_t){0});
    for (size_t g = 0; rows && g < input->group_count; g++)
        blocks[g] = (DataBlock){rows[g], 2, input->groups[g].name.start, NULL};
    for (size_t i = 0; i < input->fault_count; i++)
        blocks[input->faults[i].group].fault = &input->faults[i];
    *count = rows ? input->group_count : 0;
    return rows != NULL;
}

static bool is_between_rows(const Input *input, const Break *cut)
{
    return cut->row > 0 && cut->row < input->frame.rows.count;
}

/* How many blank lines follow every row, as in a double-spaced file; 0 in any other. */
static size_t line_spacing(const Input *input)
{
    size_t between = 0, least = SIZE_MAX;
    for (size_t i = 0; i < input->break_count; i++) {
        const Break *cut = &input->breaks[i];
        if (is_between_rows(input, cut)) {
            between++;
            least = cut->blanks < least ? cut->blanks : least;
        }
    }
    return between > 0 && between + 1 == input->frame.rows.count ? least : 0;
}

static int step_after(const Input *input, size_t row)
{
    return instant_compare(instant_at(&input->frame.rows.key[0], row + 1),
                           instant_at(&input->frame.rows.key[0], row));
}

/* Whether t jumps back at `row`, after rows in order. A block of one row takes its direction from
 * the rows that follow. */
static bool starts_over(const Input *input, Trend *trend, size_t row)
{
    if (input->frame.rows.keys == 0)
        return false;
    int direction = trend_follow(trend, input, row);
    if (!trend->rose && !trend->fell && row + 1 < input->frame.rows.count)
        direction = step_after(input, row);
    return direction * step_after(input, row - 1) < 0;
}

static size_t cut_at_breaks(const Input *input, BlockRule rule, DataBlock *blocks)
{
    size_t spacing = rule == BLOCKS_SPLIT ? 0 : line_spacing(input), count = 1, fault = 0;
    Trend trend = {0};
    blocks[0] = (DataBlock){.rows = {.count = input->frame.rows.count}, .spacing = 2};
    for (size_t i = 0; i < input->break_count; i++) {
        const Break *cut = &input->breaks[i];
        size_t size = cut->blanks > 2 * spacing + 1 ? 2 : 1; /* as if single-spaced */
        bool ends = is_between_rows(input, cut);
        if (rule == BLOCKS_JOIN)
            ends = ends && cut->text && input->layout.options->text == TEXT_SPLIT;
        else if (rule == BLOCKS_OF_GRIDS)
            ends = ends && (cut->text || size > 1);
        else if (rule != BLOCKS_SPLIT && !cut->text)
            ends = ends && cut->blanks > spacing &&
                   ((input->layout.separator == BLANKS && rule == BLOCKS_DETECT) ||
                    starts_over(input, &trend, cut->row));
        if (!ends)
            continue;
        DataBlock *last = &blocks[count - 1];
        for (; fault < input->fault_count && input->faults[fault].line < cut->line; fault++)
            last->fault = last->fault ? last->fault : &input->faults[fault];
        last->rows.count = cut->row - last->rows.first;
        blocks[count++] = (DataBlock){.rows = {input->frame.rows.count - cut->row, cut->row, NULL},
                                      .spacing = size};
        trend = (Trend){.row = cut->row};
    }
    if (fault < input->fault_count)
        blocks[count - 1].fault = &input->faults[fault];
    return count;
}

bool blocks_find(const Input *input, BlockRule rule, Arena *arena, DataBlock **blocks,
                 size_t *count)
{
    *blocks = arena_zeroed(arena, input->group_count + input->break_count + 1, sizeof(DataBlock));
    if (!*blocks)
        return false;
    if (!layout_group(&input->layout)) {
        *count = cut_at_breaks(input, rule, *blocks);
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
    return cut_groups(input, arena, *blocks, count);
}

static bool has_no_value(const Rows *rows, size_t row)
{
    for (size_t k = 0; k < rows->stride; k++)
        if (!isnan(rows->values[row * rows->stride + k]))
            return false;
    return true;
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

bool blocks_cut(const Input *input, BlockRule rule, const Listener *listener, Arena *arena,
                DataBlock **blocks, size_t *count)
{
    const ReadOptions *options = input->layout.options;
    size_t dropped = 0, first = 0;
    if (!blocks_find(input, rule, arena, blocks, count))
        return false;
    for (size_t i = 0;
         i < *count && input->frame.rows.keys == 1 && !options->any_order && !options->matrix;
         i++) {
        Selection *rows = &(*blocks)[i].rows;
        size_t unused = drop_unused_rows(&input->frame.rows, rows);
        first = unused > 0 && dropped == 0 ? selected_row(rows, rows->count) : first;
        dropped += unused;
    }
    if (dropped > 0)
        warn_at(listener, frame_line(&input->frame, first),
                "left out %zu row%s without a value, whose t is out of order", dropped,
                dropped == 1 ? "" : "s");
    return true;
}

#include "rewrite/additions.h"

#include "base/numeric.h"

#include <stdlib.h>

bool additions_start(Additions *additions, const Input *input)
{
    *additions = (Additions){.input = input};
    additions->served = arena_zeroed(&additions->arena, input->frame.rows.count, sizeof(bool));
    return additions->served != NULL;
}

AddedColumn *additions_column(Additions *additions, size_t index, const char *name)
{
    if (index < additions->column_count)
        return &additions->columns[index];
    size_t rows = additions->input->frame.rows.count;
    AddedColumn column = {name ? arena_text(&additions->arena, span_of(name)) : NULL,
                          arena_doubles(&additions->arena, rows), NULL};
    AddedColumn *columns =
        memory_grow(additions->columns, &additions->column_room, index + 1, sizeof column);
    additions->columns = columns ? columns : additions->columns;
    if (!columns || !column.name || !column.values)
        return NULL;
    for (size_t row = 0; row < rows; row++)
        column.values[row] = (double)NAN;
    columns[additions->column_count++] = column;
    return &columns[index];
}

bool additions_set_text(Additions *additions, AddedColumn *column, size_t row, Span text)
{
    if (!column->texts)
        column->texts = (const char **)arena_zeroed(
            &additions->arena, additions->input->frame.rows.count, sizeof(char *));
    return column->texts && (column->texts[row] = arena_text(&additions->arena, text));
}

void additions_serve(const Additions *additions, const Selection *rows)
{
    for (size_t i = 0; i < rows->count; i++)
        additions->served[selected_row(rows, i)] = true;
}

void row_tally_add(RowTally *tally, size_t row)
{
    tally->first = tally->count++ ? fewer(tally->first, row) : row;
}

static void warn_of_levels(const Additions *additions, const Listener *listener)
{
    RowTally never = additions->unreached, often = additions->ambiguous;
    size_t count = never.count + often.count;
    size_t first =
        fewer(never.count ? never.first : SIZE_MAX, often.count ? often.first : SIZE_MAX);
    if (count > 0)
        warn_at(listener, frame_line(&additions->input->frame, first),
                "%zu level%s nan%s: the curve never reaches %zu, and reaches %zu more than once; "
                "%s%s%s",
                count, count == 1 ? " gives" : "s give", count == 1 ? "" : ", the first here",
                never.count, often.count,
                never.count
                    ? "to look beyond the data, give a wider --range and --extrapolate=linear"
                    : "",
                never.count && often.count ? "; " : "",
                often.count ? "to choose among answers, narrow --range" : "");
}

static void warn_of_names(const Additions *additions, const Listener *listener)
{
    const Header *header = &additions->input->layout.header;
    for (size_t k = 0; k < additions->column_count; k++) {
        const char *name = additions->columns[k].name;
        size_t index;
        if (header->line && header_find(header, span_of(name), &index) > 0) {
            warn_at(listener, header->line,
                    "column %zu is named %.60s already, and the new one gets that name too; rename "
                    "the old one to tell them apart",
                    index + 1, name);
            return;
        }
    }
}

void additions_warn(const Additions *additions, const Listener *listener)
{
    RowTally unfilled = additions->unfilled;
    if (unfilled.count > 0)
        warn_at(
            listener, frame_line(&additions->input->frame, unfilled.first),
            "%zu missing value%s, in a gap or outside the data; see --max-gap and --extrapolate",
            unfilled.count,
            unfilled.count == 1 ? " is not filled" : "s are not filled, the first here");
    warn_of_levels(additions, listener);
    warn_of_names(additions, listener);
}

void additions_free(Additions *additions)
{
    free(additions->columns);
    arena_free(&additions->arena);
    *additions = (Additions){0};
}

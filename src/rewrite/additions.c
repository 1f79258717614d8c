#include "rewrite/additions.h"

#include "base/numeric.h"

#include <stdio.h>
#include <stdlib.h>

static bool list_holes(Additions *additions)
{
    const Frame *frame = &additions->input->frame;
    const Rows *rows = &frame->rows;
    size_t room = 0;
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t cell = row * rows->stride, k = 0; k < frame->values; k++, cell++) {
            if (!isnan(rows->values[cell]))
                continue;
            Hole *holes =
                memory_grow(additions->holes, &room, additions->hole_count + 1, sizeof(Hole));
            if (!holes)
                return false;
            additions->holes = holes;
            holes[additions->hole_count++] = (Hole){cell, (double)NAN};
        }
    }
    return true;
}

bool additions_start(Additions *additions, const Input *input, bool fill)
{
    *additions = (Additions){.input = input};
    additions->served = arena_zeroed(&additions->arena, input->frame.rows.count, sizeof(bool));
    if (additions->served && (!fill || list_holes(additions)))
        return true;
    additions_free(additions);
    return false;
}

Hole *additions_hole(const Additions *additions, size_t cell)
{
    size_t low = 0;
    for (size_t high = additions->hole_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (additions->holes[middle].cell < cell)
            low = middle + 1;
        else
            high = middle;
    }
    return &additions->holes[low];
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

void additions_serve(Additions *additions, const Selection *rows)
{
    additions->any_served = true;
    for (size_t i = 0; i < rows->count; i++)
        additions->served[selected_row(rows, i)] = true;
}

void row_tally_add(RowTally *tally, size_t row)
{
    tally->first = tally->count++ ? fewer(tally->first, row) : row;
}

static void warn_of_levels(const Additions *additions, const Listener *listener)
{
    const Frame *frame = &additions->input->frame;
    RowTally never = additions->unreached, often = additions->ambiguous;
    RowTally most = never.count >= often.count ? never : often;
    RowTally rest = never.count >= often.count ? often : never;
    const char *const how[] = {"never reaches", "reaches more than once"};
    bool ambiguous = never.count < often.count;
    char others[2 * NUMBER_ROOM] = "";
    if (rest.count > 0)
        snprintf(others, sizeof others, ", and for %zu that it %s, from line %zu on", rest.count,
                 how[!ambiguous], frame_line(frame, rest.first));
    if (most.count > 0)
        warn_at(listener, frame_line(frame, most.first),
                "the answer is nan for %zu level%s that the curve %s%s%s; %s", COUNTED(most.count),
                how[ambiguous], most.count == 1 ? "" : ", the first here", others,
                ambiguous
                    ? "to choose one answer, narrow --range"
                    : "to look beyond the data, give a wider --range and --extrapolate=linear");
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
    free(additions->holes);
    free(additions->columns);
    arena_free(&additions->arena);
    *additions = (Additions){0};
}

#include "read/detect/preamble.h"

#include "read/cell.h"
#include "read/detect/names.h"
#include "read/records/record.h"
#include "read/records/record_warnings.h"

#include <string.h>

/* A row of the layout; or mostly values, of which one comes first and one is a number. */
static bool is_like_a_row(const Layout *layout, const Fields *fields)
{
    if (layout->keys > 0 && layout->values > 0 &&
        (fields->count == layout->width || !layout->by_name) &&
        record_likeness(layout, fields, false) == LIKE_ROW)
        return true;
    size_t full = 0, values = 0, numbers = 0;
    for (size_t i = 0; i < fields->count; i++) {
        CellKind kind = cell_kind(fields->field[i], true);
        if (full == 0 && kind == CELL_TEXT)
            return false;
        full += kind != CELL_EMPTY;
        values += is_value(kind);
        numbers += kind == CELL_NUMBER;
    }
    return values >= 2 && numbers > 0 && 2 * values > full;
}

static bool keep_line(Layout *layout, Span line, Arena *arena)
{
    line = span_trim(line);
    layout->above_count += layout->above_count < LINES_KEPT;
    memmove(layout->above + 1, layout->above, (layout->above_count - 1) * sizeof(Span));
    layout->above[0] = (Span){arena_text(arena, line), line.length};
    return layout->above[0].start != NULL;
}

/* A line of sizes or limits, such as "1948 2024", may stand above a wider table. */
static void warn_of_narrow_start(const Layout *layout, Lookahead *look)
{
    enum { WITNESSES = 3 };
    Cursor cursor = layout->start;
    Record record;
    size_t widths[1 + WITNESSES];
    for (size_t i = 0; i < LENGTH(widths); i++) {
        if (!look_record(look, &cursor, false, &record))
            return;
        widths[i] = look->fields.count;
        if (i > 0 && (widths[i] <= widths[0] || widths[i] != widths[1]))
            return;
    }
    if (widths[0] >= layout->keys + layout->values)
        warn_at(look->listener, layout->start.line,
                "this row has %zu fields where the next have %zu; if it is no row, give --skip %zu",
                widths[0], widths[1], layout->start.line);
}

bool preamble_review(Layout *layout, Lookahead *look, Cursor top, Lines titles, Arena *arena)
{
    Record record;
    size_t rows = 0, first_row = 0;
    bool warned = false;
    while (look_record(look, &top, true, &record) && record.start.line < layout->start.line) {
        size_t line = record.start.line;
        if (record.comment) {
            warned =
                warned || warn_of_comment(layout, &look->fields, record.text, look->listener, line);
            continue;
        }
        bool expected = line == layout->header.line || line == layout->count_line ||
                        layout->options->matrix || is_format_line(&look->fields);
        if (!expected &&
            ((line >= titles.first && line < titles.end) || is_like_a_row(layout, &look->fields)) &&
            rows++ == 0)
            first_row = line;
        if (line + LINES_KEPT >= layout->start.line && !keep_line(layout, record.text, arena))
            return FAIL_MEMORY(look->problem);
    }
    if (rows > 0)
        warn_at(look->listener, first_row,
                "passed over %zu line%s with numbers above the data, which start on line %zu; if "
                "they are data too, check --columns",
                rows, rows == 1 ? "" : "s", layout->start.line);
    if (!layout->header.line && layout->values > 0 && !layout->options->matrix)
        warn_of_narrow_start(layout, look);
    return !look->failed;
}

/* Finds the first record that reads as a row, and the header that has the names which the options
 * use: the last such line above that row. */
#include "read/detect/steps.h"

#include "base/numeric.h"
#include "read/cell.h"

size_t notes_above(const Head *head, size_t line)
{
    size_t count = head->notes.count;
    while (count > 0 && head->notes.item[count - 1].start.line >= line)
        count--;
    return count;
}

/* A comment does not take the place of a header that is none. */
static void try_as_header(Head *head)
{
    Layout *layout = head->layout;
    size_t notes = head->notes.count;
    if (head->comment && layout->header.line && !layout->header.comment)
        return;
    Arena trial = {0};
    const Header *header = names_gather(head, notes, &trial);
    if (header && header_lacks(header, layout->options).length == 0 &&
        (header = names_gather(head, notes, head->arena)))
        layout->header = *header;
    arena_free(&trial);
}

/* Which of the current record's fields hold text, dates or anything else, as a hash. */
static uint64_t pattern_of(const Head *head)
{
    uint64_t pattern = 0;
    for (size_t i = 0; i < head->fields.count; i++) {
        CellKind kind = cell_kind(head->fields.field[i], head->layout->units);
        pattern = 5 * pattern + (kind > CELL_NUMBER ? kind : CELL_NUMBER);
    }
    return pattern;
}

/* Whether the current record starts as a header of numbers does: "Time,400", or pandas' ",0,1,2".
 */
static bool starts_as_header(const Fields *fields, size_t filled)
{
    size_t first, last;
    if (fields->field[0].length > 0)
        return name_is_of_t(fields->field[0]);
    return span_to_count(fields->field[1], &first) &&
           span_to_count(fields->field[filled - 1], &last) && last - first == filled - 2 &&
           (first == 0 || filled > 2);
}

/* Whether the current record, which reads as a row, is none after all. "Offsets 0.5 0.25", or a
 * station's "52.5,13.4,GMT", is a setting if the main table further down has another pattern, and
 * either has a header or the line starts with a word. Two rows under names are a table, unless a
 * setting came first. A row alone does not stand for a main table that the columns do not suit. */
static bool gives_way(Head *head, const LineNote *note, Cursor next)
{
    const Layout *layout = head->layout;
    const MainTable *table = &head->table;
    uint64_t pattern = pattern_of(head);
    bool labelled = cell_kind(head->fields.field[0], true) == CELL_TEXT;
    bool heads = note->names_width != note->filled && starts_as_header(&head->fields, note->filled);
    bool widths = layout->units && name_is_unit(head->fields.field[0]);
    bool named = note->names_width == note->filled;
    if (!look_next(head, &next))
        return false;
    if (layout->options->matrix) /* a line of y alone is one field short */
        return !named && fields_filled(&head->fields) == layout->width + 1;
    LineKind below = line_classify(layout, &head->fields);
    if (widths && below == LINE_LABELLED) /* USGS's line of widths, "5s 15s 20d" */
        return true;
    if (heads && is_value(cell_kind(head->fields.field[0], false)))
        return true;
    if (layout->by_name || note->start.line >= table->first.line)
        return false;
    named &= !table->headed || layout->options->text != TEXT_DETECT ||
             count_values(&head->fields, layout->units) > 0;
    bool suits = false, differs = true;
    next = table->first; /* which may be a header of numbers */
    for (size_t i = 0; i < fewer(table->rows, 2) && look_next(head, &next); i++) {
        differs &= pattern != pattern_of(head);
        suits |=
            columns_pick(head, head->start) && line_classify(layout, &head->fields) >= LINE_EMPTY;
    }
    bool setting = note->start.line < table->above.line && differs && (labelled || table->headed) &&
                   (!named || head->fallback.line);
    return suits ? setting : below < LINE_EMPTY && (setting || table->rows > 1);
}

/* A count from 0 or 1, or words that differ. A last column of text makes it more likely that the
 * header just leaves that one out. */
static bool has_row_names(const FieldSurvey *survey)
{
    if (survey->width < 3 || survey->ragged)
        return false;
    const FieldProfile *first = &survey->field[0];
    bool ends_in_text = survey->field[survey->width - 1].texts > 0;
    size_t start;
    if (first->texts == survey->rows)
        return first->changes + 1 == survey->rows && !ends_in_text;
    return first->rises + 1 == survey->rows && span_to_count(span_of(first->sample), &start) &&
           start <= 1 && (!ends_in_text || survey->width > 3);
}

static bool search_rows(Head *head)
{
    const Layout *layout = head->layout;
    const MainTable *table = &head->table;
    separator_detect(head);
    head->row_names =
        has_row_names(look_over(head, table->first, fewer(table->rows, SURVEY_ROWS / 4)));
    size_t names_width = 0;
    for (Cursor next = head->top; !head->row.line && look_any(head, &next);) {
        LineNote note = {head->start, fields_filled(&head->fields),
                         count_values(&head->fields, false), names_width, head->comment};
        size_t line = note.start.line;
        LineKind kind = LINE_TEXT;
        if (!head_has_memory(head, LIST_ADD(head->notes, note)))
            return false;
        if (layout->by_name)
            try_as_header(head);
        if (note.comment)
            continue;
        if (!layout->by_name || (layout->header.line && layout->header.line < line)) {
            if (!columns_pick(head, note.start))
                return false;
            kind = line_classify(layout, &head->fields);
        }
        if (note.filled > 1 && kind < LINE_DAMAGED && kind != LINE_VOID &&
            (note.values == 0 || layout->options->matrix))
            names_width = note.filled;
        if (kind == LINE_ROW)
            *(gives_way(head, &note, next) ? &head->fallback : &head->row) = note.start;
        else if (kind >= LINE_DAMAGED && (!head->fallback.line || line == table->first.line) &&
                 (kind == LINE_EMPTY || line >= table->first.line))
            head->fallback = note.start;
    }
    return true;
}

/* A file without one plain row is searched again, in its first MiB, for numbers with units. If it
 * has none of those either, the first search tells best what is wrong. */
bool first_row_find(Head *head)
{
    Layout before = *head->layout;
    for (int pass = 0; pass < 3 && !head->row.line; pass++) {
        *head->layout = before;
        head->layout->units = pass == 1;
        head->limit = pass == 1 ? HEAD_LIMIT / 16 : HEAD_LIMIT;
        head->notes.count = head->fallback.line = 0;
        if (!search_rows(head))
            return false;
        head->limit = HEAD_LIMIT;
    }
    return true;
}

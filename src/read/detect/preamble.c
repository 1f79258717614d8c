/* Accounts for the lines above the first good row. Those that reach down to it and are more like a
 * row than text belong to the data, so that the row reader counts or refuses them. The others are
 * the header, comments, and text that is passed over. */
#include "read/detect/steps.h"

#include "read/records/record.h"

/* What the numbers of a line have in common. */
typedef struct {
    size_t count;
    bool whole, ascending;
    double last;
} NumberRun;

static NumberRun numbers_of(const Layout *layout, const Fields *fields)
{
    NumberRun run = {0, true, true, -HUGE_VAL};
    double value;
    for (size_t i = layout->columns[0].field + 1; i < fields->count; i++)
        if (record_read_number(layout, cell_without_unit(fields->field[i], &(Span){0}), &value))
            run = (NumberRun){run.count + 1, run.whole && value == floor(value),
                              run.ascending && value > run.last, value};
    return run;
}

/* Numbers are headings if they ascend, end apart from the row's, and are unlike those: three or
 * more over numbers in no order, as in "nm,400.5,402,403.5", or whole ones over fractions or over
 * numbers of another size, as in "n,1,2". One alone must follow an empty corner, and be pandas' 0,
 * or a wavelength as in ",220.000". */
static bool are_headings(const Layout *layout, const Fields *fields, NumberRun row)
{
    NumberRun line = numbers_of(layout, fields);
    bool far = line.last > 3 * fabs(row.last) || 3 * line.last < row.last;
    bool corner =
        fields->field[0].length == 0 &&
        (line.last == 0 || (span_has(field_at(fields, 1), '.') && line.last > 10 * fabs(row.last)));
    return line.ascending && fabs(line.last - row.last) > fabs(row.last) / 4 &&
           !cell_is_missing(field_at(fields, layout->columns[0].field)) &&
           ((line.count > 2 && !row.ascending) ||
            (line.whole && (!row.whole || (line.count > 1 && far)) && (line.count > 1 || corner)));
}

/* In a list of readings, "OVER" under "abs" is one that failed, unless it is a unit. */
static bool is_failed_reading(const Head *head, const LineNote *above)
{
    Span word = head->fields.field[0];
    for (size_t i = 0; i < word.length; i++)
        if (word.start[i] >= 'a')
            return false;
    return head->layout->options->keep_empty && head->layout->lone && head->fields.count == 1 &&
           above->filled == 1 && !above->comment && !name_is_unit(word);
}

/* Judges the current record, which has this note. A row up here has been found to be a setting, or
 * the y of a matrix. `apart` is whether a blank line or a comment stands below the record. */
static bool belongs_to_data(Head *head, const LineNote *note, NumberRun row, bool apart)
{
    const Layout *layout = head->layout;
    Fields *fields = &head->fields;
    bool named = note->names_width == layout->width;
    LineKind kind = line_classify(layout, fields);
    if (kind == LINE_TEXT)
        return note > head->notes.item && is_failed_reading(head, note - 1);
    if (kind == LINE_VOID) /* under "id,y", where y is all that is read, "B," is a row */
        return named && layout->keys + layout->values == 1 &&
               (layout->options->keep_empty || !line_is_unlike(layout, fields));
    if (kind == LINE_EMPTY) /* but not "49" above a gap, nor "Points 49" under -c 2,3 */
        return fields->count == 1 && !layout->lone
                   ? !apart
                   : is_value(cell_kind(fields->field[0], true)) || !line_is_unlike(layout, fields);
    if (kind >= LINE_DAMAGED)
        return kind == LINE_DAMAGED;
    return !layout->options->matrix && !declares_fill(layout, head->line, &(double){0}) &&
           (named || !((apart && kind == LINE_LABELLED) || are_headings(layout, fields, row)));
}

size_t preamble_find_start(Head *head)
{
    Layout *layout = head->layout;
    const LineNote *notes = head->notes.item;
    Cursor below = head->row;
    size_t data = notes_above(head, below.line);
    Span line;
    look_next(head, &below);
    NumberRun row = numbers_of(layout, &head->fields);
    bool double_spaced = look_line(head, &below, &line) && span_trim(line).length == 0;
    for (size_t i = data; i-- > 0 && notes[i].start.line > layout->header.line;) {
        bool apart = notes[i + 1].comment ||
                     (notes[i + 1].start.line > notes[i].start.line + 1 && !double_spaced);
        if (notes[i].comment)
            continue;
        if (!look_at(head, notes[i].start) || !belongs_to_data(head, &notes[i], row, apart))
            break;
        data = i;
    }
    below = layout->start = notes[data].start;
    if (layout->options->keep_empty) { /* blank lines are rows too */
        layout->start = data > 0 ? notes[data - 1].start : head->top;
        if (data > 0)
            look_any(head, &layout->start);
    }
    /* A whole number alone above the rows is their count, unless it may be the edge of a bin. */
    if (below.line < head->row.line && !layout->lone && layout->keys + layout->values > 1 &&
        layout->options->bin_edge >= 0 && look_next(head, &below) && head->fields.count == 1 &&
        span_to_count(head->fields.field[0], &layout->count)) {
        layout->count_line = head->start.line;
        layout->start = below;
    }
    return data;
}

/* Counts what has the table's shape and reads as a row, and the rows of an earlier table: two lines
 * of numbers under names, or three. One line of settings of another width is neither. Failing
 * those, it names a line with a y between the header and the data. */
void preamble_account(Head *head, size_t notes)
{
    Layout *layout = head->layout;
    const LineNote *note = head->notes.item;
    size_t top = layout->header.line ? layout->header.line : layout->start.line;
    size_t count = 0, first = 0, run = 0, run_width = 0;
    bool warned = false;
    const Header *upper = &layout->header;
    while (upper->above)
        upper = upper->above;
    for (; notes > 0 && look_at(head, note->start); notes--, note++) {
        size_t line = note->start.line, enough = note->names_width == note->filled ? 2 : 3;
        if (layout->header.line ? line >= upper->line : !note->comment)
            layout->header_hashes[layout->header.line ? notes % HEADER_LINES : 0] =
                fields_hash(&head->fields);
        if (note->comment) {
            warned =
                warned || warn_of_comment(layout, &head->fields, head->line, head->listener, line);
            continue;
        }
        LineKind kind =
            line == layout->header.line ? LINE_TEXT : line_classify(layout, &head->fields);
        bool numbers = line_is_numbers(&head->fields);
        run = numbers + (numbers && note->filled == run_width ? run : 0);
        run_width = note->filled;
        size_t added = run == enough ? enough : run > enough;
        if (head->fields.count == layout->width && !layout->indexed &&
            (kind == LINE_ROW || (kind == LINE_DAMAGED && numbers)))
            added = 1;
        if (count == 0 &&
            (added || (line > top && (kind == LINE_LABELLED || kind == LINE_UNTIMED))))
            first = line - (added ? added - 1 : 0);
        count += added;
    }
    if (first && !layout->options->matrix)
        warn_advising(head->listener, first, first < top ? ADVISE_STRAY_ROWS : ADVISE_CHECK_COLUMNS,
                      number_text((double)top - 1).text,
                      "passed over %zu line%s with numbers above the data, which start on line %zu",
                      COUNTED(count + !count), layout->start.line);
}

#include "read/detect/preamble.h"

#include "read/detect/declarations.h"
#include "read/records/classify.h"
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
    for (size_t i = layout->columns[0].field + 1; i < fields->count; i++) {
        Span unit;
        if (!record_read_number(layout, cell_without_unit(fields->field[i], &unit), &value))
            continue;
        run = (NumberRun){run.count + 1, run.whole && value == floor(value),
                          run.ascending && value > run.last, value};
    }
    return run;
}

/* Numbers are headings if they ascend and are unlike the row's: three or more over numbers in no
 * order, as in "nm,400.5,402,403.5", or whole ones over fractions, as in "t,1,2". One alone must
 * follow an empty corner, and be pandas' 0, or a wavelength far above the y as in ",220.000". */
static bool are_headings(const Layout *layout, const Fields *fields, NumberRun row)
{
    NumberRun line = numbers_of(layout, fields);
    bool corner =
        fields->field[0].length == 0 &&
        (line.last == 0 || (span_has(field_at(fields, 1), '.') && line.last > 10 * fabs(row.last)));
    return line.ascending && ((line.count > 2 && !row.ascending) ||
                              (line.whole && !row.whole && (line.count > 1 || corner)));
}

typedef struct {
    Layout *layout;
    const Fields *fields;
    PreambleReport *report;
    NumberRun row;
    size_t names_width;    /* of the last line that was no run of numbers */
    size_t run, run_width; /* lines of numbers since then, all of one width */
    Cursor data;           /* the first line that may belong to the data; line 0 if there is none */
    PreambleReport above;  /* the report as it was there */
    bool loose;            /* the lines since `data` may all be settings */
} PreambleWalk;

/* Counts what has the table's shape and a y, and the rows of an earlier table: two lines of numbers
 * under names, or three. One line of settings of another width is neither. */
static void count_strays(PreambleWalk *walk, LineKind kind, size_t line)
{
    const Fields *fields = walk->fields;
    PreambleReport *report = walk->report;
    size_t width = fields_filled(fields), enough = walk->names_width == width ? 2 : 3;
    bool numbers = line_is_numbers(fields);
    walk->run = numbers + (numbers && width == walk->run_width ? walk->run : 0);
    walk->run_width = width;
    walk->names_width = numbers ? walk->names_width : width;
    size_t added = walk->run == enough ? enough : walk->run > enough;
    if (fields->count == walk->layout->width && !walk->layout->indexed &&
        (kind == LINE_ROW || (kind == LINE_DAMAGED && numbers)))
        added = 1;
    report->first = report->strays == 0 ? line + 1 - added : report->first;
    report->strays += added;
    report->labelled = kind == LINE_LABELLED || kind == LINE_UNTIMED ? line : report->labelled;
}

static LineKind kind_above(const PreambleWalk *walk, const Record *record)
{
    const Layout *layout = walk->layout;
    LineKind kind = record->comment || record->start.line == layout->header.line
                        ? LINE_TEXT
                        : line_classify(layout, walk->fields);
    /* Under "id,y", where y is all that is read, "B," is a row. */
    bool sample = (walk->data.line || walk->names_width == layout->width) &&
                  layout->keys + layout->values == 1;
    if (kind == LINE_VOID)
        return sample && (layout->options->keep_empty || !line_is_unlike(layout, walk->fields))
                   ? kind
                   : LINE_TEXT;
    /* In a list of readings, "OVER" under "abs" is one that failed, unless it is a unit. */
    if (kind == LINE_TEXT && sample && layout->options->keep_empty && layout->lone &&
        !record->comment && walk->fields->count == 1 && record->start.line > layout->header.line &&
        !name_is_unit(walk->fields->field[0]))
        return LINE_DAMAGED;
    /* With -c 2,3, "Points 49" has a t. */
    if (kind == LINE_EMPTY && walk->fields->count < layout->width && !walk->data.line &&
        cell_kind(walk->fields->field[0], true) == CELL_TEXT && layout->columns[0].field > 0)
        return LINE_TEXT;
    if ((kind == LINE_LABELLED || kind == LINE_UNTIMED) && !walk->data.line &&
        (layout->options->matrix || declares_fill(layout, record->text, &(double){0}) ||
         (are_headings(layout, walk->fields, walk->row) &&
          (walk->names_width != layout->width || kind == LINE_LABELLED))))
        return LINE_TEXT;
    return kind;
}

/* Settings such as "Gain 2" above a blank line, or "49" above a comment, are no rows after all. */
static void take_line(PreambleWalk *walk, const Record *record, Cursor next)
{
    Layout *layout = walk->layout;
    size_t line = record->start.line;
    LineKind kind = kind_above(walk, record);
    bool loose = (kind == LINE_LABELLED) ||
                 (kind == LINE_EMPTY && walk->fields->count == 1 && !layout->lone);
    if (record->comment && walk->data.line && !walk->loose)
        return;
    /* A row up here has been found to be a setting, or the y of a matrix. */
    if (kind == LINE_TEXT || kind == LINE_ROW || line <= layout->header.line) {
        walk->data.line = 0;
        layout->start = next;
    } else if (!walk->data.line) {
        walk->data = record->start;
        walk->above = *walk->report;
        walk->loose = true;
    }
    walk->loose &= loose;
    preamble_add(&walk->report->last, record->start);
    if (!record->comment)
        count_strays(walk, kind, line);
    if (!record->comment && !walk->data.line && line >= layout->header.line)
        layout->above = fields_hash(walk->fields);
}

void preamble_read(Layout *layout, Lookahead *look, Cursor top, Cursor row, PreambleReport *report)
{
    PreambleWalk walk = {.layout = layout, .fields = &look->fields, .report = report};
    Record record;
    Cursor below = row;
    Span line;
    bool warned = false;
    *report = (PreambleReport){.labelled = 0};
    look_record(look, &below, false, &record);
    walk.row = numbers_of(layout, &look->fields);
    bool double_spaced = look_line(look, &below, &line) && span_trim(line).length == 0;
    layout->start = top;
    for (size_t last = top.line; look_record(look, &top, true, &record); last = top.line) {
        if (record.start.line > last && walk.data.line && walk.loose && !double_spaced &&
            report->labelled)
            walk.data.line = 0;
        if (record.start.line >= row.line)
            break;
        take_line(&walk, &record, top);
        warned = warned || (record.comment && !walk.data.line &&
                            warn_of_comment(layout, &look->fields, record.text, look->listener,
                                            record.start.line));
    }
    if (walk.data.line)
        *report = walk.above;
    if (!layout->options->keep_empty)
        layout->start = walk.data.line ? walk.data : row;
    /* A whole number alone above the rows is their count, unless it may be the edge of a bin. */
    below = walk.data;
    if (below.line && !layout->lone && layout->keys + layout->values > 1 &&
        layout->options->bin_edge >= 0 && look_record(look, &below, false, &record) &&
        look->fields.count == 1 && span_to_count(look->fields.field[0], &layout->count)) {
        layout->count_line = record.start.line;
        layout->start = below;
    }
}

void preamble_warn(const Layout *layout, Lookahead *look, const PreambleReport *report)
{
    size_t head = layout->header.line ? layout->header.line : layout->start.line;
    size_t count = report->strays ? report->strays : report->labelled > head;
    size_t first = report->strays ? report->first : report->labelled;
    if (count > 0)
        warn_advising(look->listener, first,
                      first < head ? ADVISE_STRAY_ROWS : ADVISE_CHECK_COLUMNS,
                      number_text((double)head - 1).text,
                      "passed over %zu line%s with numbers above the data, which start on line %zu",
                      count, count == 1 ? "" : "s", layout->start.line);
}

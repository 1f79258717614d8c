/* Each candidate splits a sample of lines, and the one that makes the most rows of numbers wins. */
#include "read/detect/separator.h"

#include "read/cell.h"

enum { SAMPLE_ROWS = 32, SAMPLE_LINES = 4000 };

typedef struct {
    Lookahead *look;
    Cursor top;
    size_t end; /* the line after the sample */
    bool units;
} Sample;

typedef struct {
    size_t rows;        /* records with a value, and another or a place for one */
    size_t clean;       /* rows with no text in them */
    size_t partial;     /* records of several fields with just one value */
    size_t lone;        /* records that are one value */
    size_t first, last; /* lines of the first and last row */
    size_t least, most; /* fields that are not empty: in a row; in any record */
    bool padded;        /* some row has an empty field before a full one */
    bool short_row;     /* some row ends in an empty field */
} Tally;

/* The sample ends after enough lines that start like a number. Notes the characters in it. */
static size_t find_end(Lookahead *look, Cursor cursor, bool present[256])
{
    Span line;
    for (size_t rows = 0, lines = 0;
         rows < SAMPLE_ROWS && lines < SAMPLE_LINES && look_line(look, &cursor, &line);) {
        line = span_trim(line);
        if (line.length == 0 || is_comment(line))
            continue;
        lines++;
        rows += is_digit(line.start[0]) || (line.length > 1 && is_digit(line.start[1]));
        for (size_t i = 0; i < line.length; i++)
            present[(unsigned char)line.start[i]] = true;
    }
    return cursor.line;
}

/* In "1 234,5" the comma is a decimal one: between commas, a space groups no digits. */
static CellKind kind_under(const Sample *sample, char separator, Span field)
{
    CellKind kind = cell_kind(field, sample->units);
    bool spaced = separator == ',' && kind == CELL_NUMBER && !sample->units &&
                  span_has(cell_without_comment(field), ' ');
    return spaced ? CELL_TEXT : kind;
}

/* Outside the lines [from, to] only clean rows count. */
static Tally tally(const Sample *sample, char separator, size_t from, size_t to)
{
    Tally tally = {.least = SIZE_MAX};
    Fields *fields = &sample->look->fields;
    Cursor cursor = sample->top;
    Record record;
    fields->separator = separator;
    while (cursor.line < sample->end && look_record(sample->look, &cursor, false, &record)) {
        size_t counts[CELL_TEXT + 1] = {0}, line = record.start.line;
        for (size_t i = 0; i < fields->count; i++)
            counts[kind_under(sample, separator, fields->field[i])]++;
        size_t values = counts[CELL_NUMBER] + counts[CELL_DATE];
        size_t full = fields->count - counts[CELL_EMPTY];
        tally.most = full > tally.most ? full : tally.most;
        if (values == 0 || fields->count - counts[CELL_TEXT] < 2) {
            *(fields->count == 1 ? &tally.lone : &tally.partial) += values;
        } else if (counts[CELL_TEXT] == 0 || (line >= from && line <= to)) {
            tally.first = tally.rows++ ? tally.first : line;
            tally.last = line;
            tally.clean += counts[CELL_TEXT] == 0;
            tally.least = full < tally.least ? full : tally.least;
            tally.padded |= full < fields_filled(fields);
            tally.short_row |= fields_filled(fields) < fields->count;
        }
    }
    return tally;
}

static bool is_better(Tally a, Tally b)
{
    if (a.rows != b.rows)
        return a.rows > b.rows;
    return a.clean != b.clean ? a.clean > b.clean : a.rows == 0 && a.partial > b.partial;
}

/* Runs of tabs that only line columns up: every line has the same number of full fields. Column
 * numbers would then mean something else, so where the user gives any, a tab stays a tab. */
static bool tabs_align(const Layout *layout, Tally tabs)
{
    const char *columns = layout->options->columns;
    return tabs.padded && !tabs.short_row && tabs.least == tabs.most &&
           !(columns && span_has_digit(span_of(columns)));
}

void separator_detect(Layout *layout, Lookahead *look, Cursor top, bool units)
{
    bool present[256] = {false};
    Sample sample = {look, top, find_end(look, top, present), units};
    Tally best = {0};
    if (layout->separator) {
        best = tally(&sample, layout->separator, 0, SIZE_MAX);
    } else {
        for (const char *candidate = "\t;|,"; *candidate; candidate++) {
            Tally next = present[(unsigned char)*candidate]
                             ? tally(&sample, *candidate, 0, SIZE_MAX)
                             : (Tally){0};
            /* A decimal comma can still be the separator, if the numbers are in quotes. */
            if (is_better(next, best) && (*candidate != layout->options->decimal || present['"'])) {
                best = next;
                layout->separator = *candidate;
            }
        }
        /* Titles and footers have blanks in them, so only the rival's own lines are compared. */
        Tally blanks = tally(&sample, BLANKS, best.first, best.rows ? best.last : SIZE_MAX);
        if (!layout->separator || is_better(blanks, best) ||
            (layout->separator == '\t' && tabs_align(layout, best))) {
            best = blanks;
            layout->separator = BLANKS;
        }
    }
    layout->lone = best.lone > best.rows + best.partial;
    look->fields.separator = layout->separator;
}

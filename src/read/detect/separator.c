/* Each separator's best table is found. Among those that share lines with the best of all, the one
 * that is cut most cleanly wins, so a preamble or a footer has no say. */
#include "read/detect/steps.h"

#include "base/numeric.h"
#include "read/records/record.h"

/* The search ends at so many rows of a convincing table, or so many settings; a row counts six. */
enum { ENOUGH_ROWS = 32, ENOUGH_RECORDS = 50000 };

/* A record's fields, counted. */
typedef struct {
    LineShape shape;
    size_t count, filled, full; /* all; up to the last that is not empty; those that are not */
    bool miscut;                /* a field holds numbers and another separator */
} FieldTally;

/* Whether a field shows that the separator is wrong: "1;2" or "1," between blanks, or the "5 2"
 * that commas cut out of "1,5 2,5". */
static bool is_miscut(Span field, CellKind kind, char separator)
{
    if (kind != CELL_TEXT)
        return span_take_last(&field, ",");
    if (separator == ',' && span_has(field, ' ') && is_digit(field.start[0]) &&
        is_digit(field.start[field.length - 1]))
        return true;
    bool separated = false;
    for (size_t i = 0; i < field.length; i++) {
        if (is_letter(field.start[i]) && (field.start[i] | 0x20) != 'e')
            return false;
        separated = separated || span_has(span_of(" \t,;|"), field.start[i]);
    }
    return separated && span_has_digit(field);
}

static FieldTally tally_fields(const Layout *layout, const Fields *fields)
{
    FieldTally tally = {.count = fields->count, .filled = fields_filled(fields)};
    size_t values = 0, texts = 0;
    bool value_led = false;
    for (size_t i = 0; i < fields->count; i++) {
        Span field = fields->field[i];
        CellKind kind = cell_kind(field, layout->units);
        if (layout->dates.format && record_key_kind(layout, field, false) == CELL_DATE)
            kind = CELL_DATE;
        /* In "1 234,5" the comma is a decimal one: between commas, a space groups no digits. */
        if (fields->separator == ',' && kind == CELL_NUMBER && !layout->units &&
            span_has(cell_without_note(field), ' '))
            kind = CELL_TEXT;
        value_led = tally.full == 0 ? is_value(kind) : value_led;
        tally.full += kind != CELL_EMPTY;
        tally.miscut |= is_miscut(field, kind, fields->separator);
        values += is_value(kind);
        texts += kind == CELL_TEXT;
    }
    if (values > 0 && tally.count - texts >= 2)
        tally.shape = value_led ? SHAPE_VALUE_LED : SHAPE_TEXT_LED;
    else if (values > 0)
        tally.shape = tally.count == 1 ? SHAPE_LONE : SHAPE_LABELLED;
    return tally;
}

/* Any sentence has blanks in it, so between blanks a header must have a name for every field. Other
 * separators are not in a header by chance, unless they cut the rows badly. */
static bool can_name(FieldTally header, FieldTally row, char separator)
{
    bool exact = header.filled >= row.filled && header.filled <= row.count;
    if (header.filled < 2 || header.shape == SHAPE_VALUE_LED)
        return false;
    if (separator == BLANKS)
        return exact && header.shape == SHAPE_TEXT && !row.miscut;
    return !row.miscut || (exact && header.shape == SHAPE_TEXT);
}

/* A table under one separator, and what its rows say of that separator. */
typedef struct {
    MainTable table;
    FieldTally header;
    size_t last_line, clean, named, fields; /* rows that are not miscut; that the header can name */
    size_t full;                            /* fields that are not empty, in the first line */
    bool padded, uneven, gapped; /* a row has: an empty field inside; another `full`; no t or y */
} TableEvidence;

typedef struct {
    size_t records, cut; /* the latter have a value and several fields */
    Cursor cursor;
    FieldTally last;
    TableEvidence now, best;
    char separator;
    bool occurs, ended;
} TableScan;

enum { CONVINCING = 4 << 24 };

/* One row counts least, then settings such as "Points 49", then those such as "Range 0 10", which
 * start with text as data seldom do. Within each rank the rows count, up to enough. */
static size_t weight(const MainTable *table)
{
    bool text_led = table->shape == SHAPE_TEXT_LED;
    size_t rank = table->rows < 2                                                  ? table->rows
                  : table->shape == SHAPE_LABELLED                                 ? 2
                  : text_led && !(table->headed && table->rows >= ENOUGH_ROWS / 4) ? 3
                                                                                   : 4;
    size_t rows = fewer(table->rows, rank == 4 ? ENOUGH_ROWS : ENOUGH_RECORDS);
    return rank << 24 | rows * (text_led && rows < ENOUGH_ROWS ? 1 + table->headed : 8) << 3 |
           table->shape;
}

/* Of two tables of one weight the earlier counts, unless they may be settings above the data. */
static bool outweighs(const MainTable *a, const MainTable *b)
{
    return weight(a) + (a->first.line <= b->first.line || a->shape == SHAPE_TEXT_LED) > weight(b);
}

/* "A,1,2" goes on with a table of "7,1,2", but between blanks it would be a setting. */
static void add_record(TableScan *scan, const Fields *fields, FieldTally row, Cursor start)
{
    TableEvidence *now = &scan->now;
    FieldTally last = scan->last;
    if (row.shape == last.shape ? row.count > 2 * last.count
                                : scan->separator == BLANKS || row.count != last.count ||
                                      row.shape < SHAPE_TEXT_LED || last.shape < SHAPE_TEXT_LED)
        *now = (TableEvidence){
            {row.shape, now->last_line, can_name(last, row, scan->separator), start, 0},
            last,
            .full = last.full > 1 ? last.full : row.full};
    now->table.shape = row.shape > now->table.shape ? row.shape : now->table.shape;
    now->table.rows += row.shape != SHAPE_TEXT;
    now->last_line = start.line;
    now->clean += !row.miscut;
    now->named += can_name(now->header, row, scan->separator);
    now->fields += row.full;
    now->padded |= row.full < row.filled;
    now->uneven |= row.full != now->full || row.filled < row.count;
    now->gapped |= field_at(fields, 0).length == 0 || field_at(fields, 1).length == 0;
    if (weight(&now->table) > weight(&scan->best.table) ||
        now->table.first.line == scan->best.table.first.line)
        scan->best = *now;
    scan->last = row;
}

/* Reads on up to a line. Returns whether enough has been seen. */
static bool advance(Head *head, TableScan *scan, size_t line)
{
    const MainTable *best = &scan->best.table, *now = &scan->now.table;
    head->fields.separator = scan->separator;
    while (scan->cursor.line < line && !(scan->ended = !look_next(head, &scan->cursor))) {
        FieldTally row = tally_fields(head->layout, &head->fields);
        scan->records += row.shape > SHAPE_LABELLED ? 6 : row.shape == SHAPE_LABELLED;
        scan->cut += row.shape != SHAPE_TEXT && row.shape != SHAPE_LONE;
        /* "0:00:00" alone below wider rows is a row without values. */
        if (row.shape != SHAPE_LONE || now->shape != SHAPE_VALUE_LED || now->rows < 2)
            add_record(scan, &head->fields, row, head->start);
    }
    return scan->records >= ENOUGH_RECORDS ||
           (weight(best) >= CONVINCING && best->shape != SHAPE_LONE && best->rows >= ENOUGH_ROWS);
}

/* Clean rows come first and then agreement with the header. Any text can be cut at blanks, so clean
 * rows between blanks come first only if the header agrees, and even then after the others. */
static int merit(const TableScan *scan, const TableEvidence *leader)
{
    const TableEvidence *own = &scan->best;
    bool rows = own->table.shape >= SHAPE_TEXT_LED, clean = 2 * own->clean > own->table.rows,
         agrees = 2 * own->named > own->table.rows;
    if (2 * scan->cut <= leader->table.rows || own->table.shape == SHAPE_LONE ||
        (2 * leader->clean > leader->table.rows &&
         (own->last_line < leader->table.first.line || own->table.first.line > leader->last_line)))
        return 0;
    if (rows && clean && scan->separator != BLANKS)
        return 10 + agrees;
    return agrees && ((rows && clean) || scan->separator != BLANKS) ? 5 + 2 * (rows && clean) + rows
                                                                    : 1 + 2 * rows + clean;
}

/* Tabs are blanks if they just line columns up, as in "1\t\t5" above "200\t6", or if the header
 * whose names are used has blanks in their place. Column numbers would then mean something else, so
 * where the user gives any, a tab stays a tab. */
static bool tabs_are_blanks(const Layout *layout, const TableEvidence *tabs,
                            const TableEvidence *blanks)
{
    const char *columns = layout->options->columns;
    bool tabs_agree = 2 * tabs->named > tabs->table.rows,
         blanks_agree = 2 * blanks->named > blanks->table.rows;
    if (!tabs->padded)
        return layout->by_name && blanks_agree && !tabs_agree && tabs->fields == blanks->fields;
    if (!columns)
        return !tabs->uneven && (tabs->gapped || tabs->fields == blanks->fields);
    return !tabs->uneven && !span_has_digit(span_of(columns)) && (blanks_agree || !tabs_agree);
}

/* The scan for blanks goes first, to bring the text in. Each other waits until its separator
 * occurs; a decimal comma can be one only if the numbers are in quotes. */
void separator_detect(Head *head)
{
    Layout *layout = head->layout;
    static const char candidates[] = {BLANKS, ',', '|', ';', '\t'}; /* the last wins a tie */
    TableScan scans[LENGTH(candidates)];
    size_t count = layout->separator ? 1 : LENGTH(candidates), searched = 0;
    for (size_t i = 0; i < count; i++)
        scans[i] =
            (TableScan){.separator = (char)(layout->separator ? layout->separator : candidates[i]),
                        .cursor = head->top,
                        .occurs = i == 0};
    bool enough = false;
    for (size_t line = head->top.line; !enough && !scans[0].ended; searched = head->text.length) {
        line += ENOUGH_ROWS / 4;
        for (TableScan *scan = scans; scan < scans + count; scan++) {
            Span fresh = {buffer_span(&head->text).start + searched, head->text.length - searched};
            scan->occurs |= span_has(fresh, scan->separator) &&
                            (scan->separator != layout->options->decimal || span_has(fresh, '"'));
            enough |= scan->occurs && advance(head, scan, line);
        }
    }
    const TableScan *leader = scans, *chosen = scans;
    for (size_t i = 1; i < count; i++)
        if (outweighs(&scans[i].best.table, &leader->best.table))
            leader = &scans[i];
    for (size_t i = 1; i < count; i++)
        if (merit(&scans[i], &leader->best) >=
            merit(chosen, &leader->best) + (merit(chosen, &leader->best) == 0))
            chosen = &scans[i];
    if (count > 1 && chosen->separator == '\t' &&
        tabs_are_blanks(layout, &chosen->best, &scans->best))
        chosen = scans;
    head->fields.separator = layout->separator = chosen->separator;
    layout->lone = chosen->best.table.shape == SHAPE_LONE;
    head->search.table = chosen->best.table;
}

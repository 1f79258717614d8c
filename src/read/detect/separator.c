/* The main table is the most convincing one under any separator. Only its lines, and the header
 * above them, then choose among the separators, so a preamble or a footer has no say. */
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
        separated = separated || is_one_of(field.start[i], " \t,;|");
    }
    return separated && span_has_digit(field);
}

static FieldTally tally_fields(const Head *head)
{
    const Layout *layout = head->layout;
    const Fields *fields = &head->fields;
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

/* The search for the best table under one separator. */
typedef struct {
    size_t records;
    Cursor next, last;
    FieldTally above; /* of the last */
    MainTable now, best;
    char separator;
    bool occurs;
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

/* "A,1,2" goes on with a table of "7,1,2", but between blanks it would be a setting. "0:00:00"
 * alone below wider rows is a row without values. */
static void add_record(TableScan *scan, FieldTally row, Cursor start)
{
    MainTable *now = &scan->now;
    FieldTally last = scan->above;
    scan->records += row.shape > SHAPE_LABELLED ? 6 : row.shape == SHAPE_LABELLED;
    if (row.shape == SHAPE_LONE && now->shape == SHAPE_VALUE_LED && now->rows > 1)
        return;
    if (row.shape == last.shape ? row.count > 2 * last.count
                                : scan->separator == BLANKS || row.count != last.count ||
                                      row.shape < SHAPE_TEXT_LED || last.shape < SHAPE_TEXT_LED)
        *now = (MainTable){row.shape, scan->last, can_name(last, row, scan->separator), start, 0};
    now->shape = row.shape > now->shape ? row.shape : now->shape;
    now->rows += row.shape != SHAPE_TEXT;
    if (weight(now) > weight(&scan->best) || now->first.line == scan->best.first.line)
        scan->best = *now;
    scan->last = start;
    scan->above = row;
}

/* The scans go on side by side until one has seen enough. The first brings the text in. Each other
 * waits until its separator occurs; a decimal comma can be one only if the numbers are in quotes.
 */
static void scan_tables(Head *head, TableScan *scans, size_t count)
{
    bool enough = false;
    for (size_t line = head->top.line, searched = 0; !enough; searched = head->text.length) {
        line += ENOUGH_ROWS / 4;
        for (TableScan *scan = scans; scan < scans + count; scan++) {
            Span fresh = {buffer_span(&head->text).start + searched, head->text.length - searched};
            scan->occurs |=
                span_has(fresh, scan->separator) &&
                (scan->separator != head->layout->options->decimal || span_has(fresh, '"'));
            head->fields.separator = scan->separator;
            while (scan->occurs && scan->next.line < line && look_next(head, &scan->next))
                add_record(scan, tally_fields(head), head->start);
            enough |= scan->records >= ENOUGH_RECORDS || scans->next.line < line ||
                      (weight(&scan->best) >= CONVINCING && scan->best.shape != SHAPE_LONE &&
                       scan->best.rows >= ENOUGH_ROWS);
        }
    }
}

/* What the main table's lines say of a separator. */
typedef struct {
    int merit;
    bool agrees;                 /* the header can name most of them */
    bool padded, uneven, gapped; /* one has: an empty field inside; other fields full; no t or y */
    size_t full;                 /* fields in all */
} Verdict;

/* Clean rows come first and then agreement with the header. Any text can be cut at blanks, so clean
 * rows between blanks come first only if the header agrees, and even then after the others. */
static Verdict judge(Head *head, MainTable table, char separator)
{
    Verdict verdict = {0};
    size_t lines = 0, cut = 0, rows = 0, clean = 0, named = 0;
    head->fields.separator = separator;
    FieldTally header =
        table.above.line && look_at(head, table.above) ? tally_fields(head) : (FieldTally){0};
    for (size_t full = header.full;
         lines < fewer(table.rows, ENOUGH_ROWS) && look_next(head, &table.first); lines++) {
        FieldTally row = tally_fields(head);
        cut += row.shape != SHAPE_TEXT && row.count > 1;
        rows += row.shape >= SHAPE_TEXT_LED;
        clean += !row.miscut;
        named += can_name(header, row, separator);
        full = full < 2 && lines == 0 ? row.full : full;
        verdict.full += row.full;
        verdict.padded |= row.full < row.filled;
        verdict.uneven |= row.full != full || row.filled < row.count;
        verdict.gapped |= !field_at(&head->fields, 0).length || !field_at(&head->fields, 1).length;
    }
    bool has_rows = 2 * rows > lines, is_clean = 2 * clean > lines, sound = has_rows && is_clean;
    verdict.agrees = 2 * named > lines;
    verdict.merit = cut == 0 || 2 * cut < lines    ? 0
                    : sound && separator != BLANKS ? 10 + verdict.agrees
                    : verdict.agrees && (sound || separator != BLANKS)
                        ? 5 + 2 * sound + has_rows
                        : 1 + 2 * has_rows + is_clean;
    return verdict;
}

/* Tabs are blanks if they just line columns up, as in "1\t\t5" above "200\t6", or if the header
 * whose names are used has blanks in their place. Column numbers would then mean something else, so
 * where the user gives any, a tab stays a tab. */
static bool tabs_are_blanks(const Layout *layout, Verdict tabs, Verdict blanks)
{
    const char *columns = layout->options->columns;
    if (!tabs.padded)
        return layout->by_name && blanks.agrees && !tabs.agrees && tabs.full == blanks.full;
    return !tabs.uneven &&
           (columns ? !span_has_digit(span_of(columns)) && (blanks.agrees || !tabs.agrees)
                    : tabs.gapped || tabs.full == blanks.full);
}

void separator_detect(Head *head)
{
    static const char candidates[] = {BLANKS, ',', '|', ';', '\t'}; /* the last wins a tie */
    Layout *layout = head->layout;
    const char *separators = layout->separator ? &layout->separator : candidates;
    size_t count = layout->separator ? 1 : LENGTH(candidates), leader = 0, chosen = 0;
    TableScan scans[LENGTH(candidates)];
    Verdict verdicts[LENGTH(candidates)] = {{0}};
    for (size_t i = 0; i < count; i++)
        scans[i] = (TableScan){.next = head->top, .separator = separators[i], .occurs = i == 0};
    scan_tables(head, scans, count);
    for (size_t i = 1; i < count; i++) { /* in a tie the earlier leads, unless it may be settings */
        const MainTable *own = &scans[i].best, *other = &scans[leader].best;
        bool first = own->first.line <= other->first.line || own->shape == SHAPE_TEXT_LED;
        leader = weight(own) + first > weight(other) ? i : leader;
    }
    for (size_t i = 0; i < count; i++) {
        if (scans[i].occurs && count > 1)
            verdicts[i] = judge(head, scans[leader].best, separators[i]);
        chosen = verdicts[i].merit > 0 && verdicts[i].merit >= verdicts[chosen].merit ? i : chosen;
    }
    if (separators[chosen] == '\t' && tabs_are_blanks(layout, verdicts[chosen], verdicts[0]))
        chosen = 0;
    head->fields.separator = layout->separator = separators[chosen];
    layout->lone = scans[chosen].best.shape == SHAPE_LONE;
    head->table = scans[chosen].best;
}

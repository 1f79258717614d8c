/* The main table is the most convincing one under any separator. Only its lines, and the header
 * above them, then choose among the separators, so a preamble or a footer has no say. */
#include "read/detect/separator.h"

#include "base/numeric.h"
#include "read/cell.h"
#include "read/records/record.h"

#include <string.h>

/* The search ends at so many rows of a convincing table, or so many records with values at all. */
enum { ENOUGH_ROWS = 32, ENOUGH_RECORDS = 8000, ENOUGH_LABELS = 50000 };

typedef struct {
    const Layout *layout;
    Lookahead *look;
} SeparatorTrial;

/* A record's fields, counted. */
typedef struct {
    LineShape shape;
    size_t count, filled, full; /* all; up to the last that is not empty; those that are not */
    bool miscut;                /* a field holds numbers and another separator */
} FieldTally;

/* In "1 234,5" the comma is a decimal one: between commas, a space groups no digits. */
static CellKind kind_of(const SeparatorTrial *trial, Span field)
{
    CellKind kind = cell_kind(field, trial->layout->units);
    if (trial->layout->dates.format && record_key_kind(trial->layout, field, false) == CELL_DATE)
        return CELL_DATE;
    bool spaced = trial->look->fields.separator == ',' && kind == CELL_NUMBER &&
                  !trial->layout->units && span_has(cell_without_note(field), ' ');
    return spaced ? CELL_TEXT : kind;
}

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

static FieldTally tally_fields(const SeparatorTrial *trial)
{
    const Fields *fields = &trial->look->fields;
    FieldTally tally = {.count = fields->count, .filled = fields_filled(fields)};
    size_t values = 0, texts = 0;
    bool value_led = false;
    for (size_t i = 0; i < fields->count; i++) {
        CellKind kind = kind_of(trial, fields->field[i]);
        value_led = tally.full == 0 ? is_value(kind) : value_led;
        tally.full += kind != CELL_EMPTY;
        tally.miscut |= is_miscut(fields->field[i], kind, fields->separator);
        values += is_value(kind);
        texts += kind == CELL_TEXT;
    }
    if (values > 0 && tally.count - texts >= 2)
        tally.shape = value_led ? SHAPE_VALUE_LED : SHAPE_TEXT_LED;
    else if (values > 0)
        tally.shape = tally.count == 1 ? SHAPE_LONE : SHAPE_LABELLED;
    return tally;
}

static bool next_tally(const SeparatorTrial *trial, Cursor *cursor, Cursor *start,
                       FieldTally *tally)
{
    Record record;
    if (!look_record(trial->look, cursor, false, &record))
        return false;
    *start = record.start;
    *tally = tally_fields(trial);
    return true;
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
    char separator;
    bool ended;
    Cursor cursor, last; /* the next record, and the one before */
    FieldTally last_tally;
    MainTable now, best;
    size_t records, labels;
    size_t searched; /* for the separator, in the look-ahead; SIZE_MAX once it is found */
} TableScan;

typedef enum { NO_ROWS, ONE_ROW, LABELS, TEXT_LED_ROWS, CONVINCING } TableRank;

static TableRank rank(const MainTable *table)
{
    if (table->rows < 2)
        return table->rows ? ONE_ROW : NO_ROWS;
    if (table->shape == SHAPE_LABELLED)
        return LABELS;
    bool named = table->headed && table->rows >= ENOUGH_ROWS / 4;
    return table->shape == SHAPE_TEXT_LED && !named ? TEXT_LED_ROWS : CONVINCING;
}

/* Settings such as "Range 0 10" start with text, and data mostly with a value. */
static size_t weight(const MainTable *table)
{
    size_t rows = rank(table) == CONVINCING ? fewer(table->rows, ENOUGH_ROWS) : table->rows;
    if (table->shape == SHAPE_TEXT_LED && rows < ENOUGH_ROWS)
        return table->headed ? 2 * rows : rows;
    return 8 * rows;
}

static bool outranks(const MainTable *a, const MainTable *b)
{
    if (rank(a) != rank(b))
        return rank(a) > rank(b);
    return weight(a) != weight(b) ? weight(a) > weight(b) : a->shape > b->shape;
}

/* Whether a record goes on with the table above it. "A,1,2" does below "7,1,2", as commas give both
 * as many fields; between blanks it would be a setting. */
static bool goes_on(const TableScan *scan, FieldTally next)
{
    FieldTally last = scan->last_tally;
    if (next.shape == last.shape)
        return next.count <= 2 * last.count;
    return scan->separator != BLANKS && next.count == last.count && next.shape >= SHAPE_TEXT_LED &&
           last.shape >= SHAPE_TEXT_LED;
}

/* Reads on up to a line. Returns whether enough has been seen. */
static bool advance(const SeparatorTrial *trial, TableScan *scan, size_t line)
{
    Cursor start;
    FieldTally tally;
    trial->look->fields.separator = scan->separator;
    while (scan->cursor.line < line &&
           !(scan->ended = !next_tally(trial, &scan->cursor, &start, &tally))) {
        /* "0:00:00" alone below wider rows is a row without values. */
        if (tally.shape == SHAPE_LONE && scan->now.shape == SHAPE_VALUE_LED && scan->now.rows > 1 &&
            scan->records++ < ENOUGH_RECORDS)
            continue;
        if (!goes_on(scan, tally))
            scan->now = (MainTable){
                tally.shape, scan->last, can_name(scan->last_tally, tally, scan->separator),
                start,       0,          0};
        scan->now.shape = tally.shape > scan->now.shape ? tally.shape : scan->now.shape;
        scan->now.width = tally.filled > scan->now.width ? tally.filled : scan->now.width;
        scan->now.rows += tally.shape != SHAPE_TEXT;
        if (outranks(&scan->now, &scan->best) || scan->now.first.line == scan->best.first.line)
            scan->best = scan->now;
        scan->records += tally.shape > SHAPE_LABELLED;
        scan->labels += tally.shape == SHAPE_LABELLED;
        scan->last = start;
        scan->last_tally = tally;
    }
    return scan->records >= ENOUGH_RECORDS || scan->labels >= ENOUGH_LABELS ||
           (rank(&scan->best) == CONVINCING && scan->best.shape != SHAPE_LONE &&
            scan->best.rows >= ENOUGH_ROWS);
}

/* Whether the separator is in the text so far. Until then its scan waits. */
static bool occurs(TableScan *scan, const Buffer *text)
{
    if (scan->searched < text->length)
        scan->searched =
            memchr(text->bytes + scan->searched, scan->separator, text->length - scan->searched)
                ? SIZE_MAX
                : text->length;
    return scan->searched == SIZE_MAX;
}

/* The last scan always runs, and goes first to bring the text in. */
static MainTable find_table(const SeparatorTrial *trial, TableScan *scans, size_t count)
{
    bool enough = false, ended = false;
    for (size_t line = scans[0].cursor.line; !enough && !ended;) {
        line += ENOUGH_ROWS / 4;
        ended = true;
        for (size_t i = count; i-- > 0;) {
            if (i + 1 < count && !occurs(&scans[i], &trial->look->text))
                continue;
            enough |= advance(trial, &scans[i], line);
            ended &= scans[i].ended;
        }
    }
    MainTable best = scans[0].best;
    for (size_t i = 1; i < count; i++)
        best = outranks(&scans[i].best, &best) ? scans[i].best : best;
    return best;
}

/* What holds for most of a table's lines under one separator. */
typedef struct {
    bool splits;      /* into several fields, with a value among them */
    bool rows;        /* into rows */
    bool clean;       /* no field is miscut */
    bool agrees;      /* the header can name them */
    bool padded;      /* some row has an empty field before a full one */
    bool even;        /* every line has as many full fields, and no empty one at its end */
    bool starts_full; /* the first two fields always are */
    size_t fields;    /* in all, without the empty ones */
} SeparatorFit;

enum { BEYOND_BLANKS = 10 }; /* a merit that blanks never reach */

/* Clean rows come first and then agreement with the header. Any text can be cut at blanks, so clean
 * rows between blanks come first only if the header agrees, and even then after the others. */
static int merit(SeparatorFit fit, char separator)
{
    bool sound = fit.rows && fit.clean;
    if (!fit.splits)
        return 0;
    if (sound && separator != BLANKS)
        return BEYOND_BLANKS + fit.agrees;
    if (fit.agrees && (sound || separator != BLANKS))
        return 5 + 2 * sound + fit.rows;
    return 1 + 2 * fit.rows + fit.clean;
}

static SeparatorFit judge(const SeparatorTrial *trial, const MainTable *table, char separator)
{
    size_t lines = 0, splits = 0, agrees = 0, rows = 0, clean = 0, fields = 0;
    Cursor cursor = table->above, start;
    FieldTally header = {0}, row;
    trial->look->fields.separator = separator;
    if (cursor.line)
        next_tally(trial, &cursor, &start, &header);
    size_t full = header.full > 1 ? header.full : 0;
    bool padded = false, even = true, starts_full = true;
    for (cursor = table->first;
         lines < table->rows && lines < ENOUGH_ROWS && next_tally(trial, &cursor, &start, &row);
         lines++) {
        splits += row.shape != SHAPE_TEXT && row.count > 1;
        agrees += can_name(header, row, separator);
        rows += row.shape >= SHAPE_TEXT_LED;
        clean += !row.miscut;
        fields += row.full;
        full = full ? full : row.full;
        padded |= row.full < row.filled;
        starts_full &= field_at(&trial->look->fields, 0).length > 0 &&
                       field_at(&trial->look->fields, 1).length > 0;
        even &= row.full == full && row.filled == row.count;
    }
    return (SeparatorFit){2 * splits >= lines && splits > 0,
                          2 * rows > lines,
                          2 * clean > lines,
                          2 * agrees > lines,
                          padded,
                          even,
                          starts_full,
                          fields};
}

/* Tabs are blanks if they just line columns up, as in "1\t\t5" above "200\t6", or if the header
 * whose names are used has blanks in their place. Column numbers would then mean something else, so
 * where the user gives any, a tab stays a tab. */
static bool tabs_are_blanks(const Layout *layout, SeparatorFit tabs, SeparatorFit blanks)
{
    const char *columns = layout->options->columns;
    if (!tabs.padded)
        return layout->by_name && blanks.agrees && !tabs.agrees && tabs.fields == blanks.fields;
    if (!columns && tabs.starts_full && tabs.fields != blanks.fields)
        return false; /* nothing would be gained, and fields would be cut */
    return tabs.even &&
           (!columns || (!span_has_digit(span_of(columns)) && (blanks.agrees || !tabs.agrees)));
}

/* A decimal comma can still be the separator, if the numbers are in quotes. */
static bool may_separate(const Layout *layout, const Lookahead *look, char candidate)
{
    return candidate != layout->options->decimal || span_has(buffer_span(&look->text), '"');
}

MainTable separator_detect(Layout *layout, Lookahead *look, Cursor top)
{
    static const char candidates[] = {'\t', ';', '|', ',', BLANKS}; /* the first wins a tie */
    SeparatorTrial trial = {layout, look};
    TableScan scans[LENGTH(candidates)] = {{.separator = layout->separator, .cursor = top}};
    size_t count = layout->separator != '\0';
    for (size_t i = 0; i < LENGTH(candidates) && !layout->separator; i++)
        if (may_separate(layout, look, candidates[i]))
            scans[count++] = (TableScan){.separator = candidates[i], .cursor = top};
    MainTable table = find_table(&trial, scans, count);
    size_t last = count - 1, chosen = last;
    SeparatorFit fits[LENGTH(candidates)] = {{0}};
    for (size_t i = last; i-- > 0;) {
        if (scans[i].searched != SIZE_MAX)
            continue;
        fits[i] = judge(&trial, &table, scans[i].separator);
        if (fits[i].splits &&
            merit(fits[i], scans[i].separator) >= merit(fits[chosen], scans[chosen].separator))
            chosen = i;
    }
    int best = merit(fits[chosen], scans[chosen].separator);
    if (chosen != last && (chosen == 0 || best < BEYOND_BLANKS))
        fits[last] = judge(&trial, &table, BLANKS);
    if (merit(fits[last], BLANKS) > best)
        chosen = last;
    if (chosen == 0 && tabs_are_blanks(layout, fits[0], fits[last]))
        chosen = last;
    look->fields.separator = layout->separator = scans[chosen].separator;
    layout->lone = scans[chosen].best.shape == SHAPE_LONE;
    return scans[chosen].best;
}

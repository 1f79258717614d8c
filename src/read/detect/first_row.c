#include "read/detect/first_row.h"

#include "base/numeric.h"
#include "read/cell.h"
#include "read/detect/survey.h"
#include "read/records/classify.h"

/* Takes the record as the header if it has every name, alone or with the lines of names just above
 * it. Its memory is kept only then. False if memory runs out. */
static bool try_as_header(RowSearch *search, const Record *record, const Preamble *near)
{
    Layout *layout = search->layout;
    Arena trial = {0};
    Header header;
    bool copied = true, taken = !record->comment || !layout->header.line || layout->header.comment;
    for (int kept = 0; kept < 2 && taken; kept++) {
        Arena *arena = kept ? search->arena : &trial;
        copied = look_header(search->look, record->start, &header, arena);
        if (copied && header_lacks(&header, layout->options).length > 0 && !layout->header.line &&
            header.width > 1 && header.values == 0 && header.line < search->table.first.line)
            copied = names_link(&header, search->look, near, arena);
        taken = copied && header_lacks(&header, layout->options).length == 0;
    }
    arena_free(&trial);
    layout->header = taken ? header : layout->header;
    return copied;
}

static bool search_from(RowSearch *search, Cursor from)
{
    Layout *layout = search->layout;
    Lookahead *look = search->look;
    Preamble near = {0}; /* since the last line with values */
    Record record;
    search->row = search->fallback = (Cursor){0};
    while (!search->row.line && look_record(look, &from, true, &record)) {
        size_t line = search->lines = record.start.line,
               values = count_values(&look->fields, false);
        search->commented_row = record.comment && span_has_digit(record.text) ? line : 0;
        if (!record.comment && !search->first_text.line)
            search->first_text = record.start;
        if (line < search->table.first.line && values < 2)
            preamble_add(&search->above_table, record.start);
        if (!record.comment && values == 0 && fields_filled(&look->fields) > 1)
            search->names_width = fields_filled(&look->fields);
        if (layout->by_name && !try_as_header(search, &record, &near))
            return FAIL_MEMORY(look->problem);
        if (values > 0 && !record.comment)
            near.count = 0;
        else
            preamble_add(&near, record.start);
        if (record.comment ||
            (layout->by_name && (!layout->header.line || layout->header.line == line)))
            continue;
        if (!columns_pick(&search->picker, layout, look, record.start))
            return false;
        LineKind kind = line_classify(layout, &look->fields);
        if (layout->options->matrix && (kind == LINE_LABELLED || kind == LINE_UNTIMED))
            search->names_width = fields_filled(&look->fields);
        /* With units, USGS's line of widths, "5s 15s 20d", would read as a row. The next must
         * agree. */
        Cursor next = from;
        if (kind == LINE_ROW && layout->units && look_record(look, &next, false, &(Record){0}) &&
            line_classify(layout, &look->fields) == LINE_LABELLED)
            continue;
        if (kind == LINE_ROW)
            search->row = record.start;
        else if (kind >= LINE_DAMAGED &&
                 (!search->fallback.line || line == search->table.first.line) &&
                 (kind == LINE_EMPTY || line >= search->table.first.line))
            search->fallback = record.start;
    }
    return !look->failed;
}

/* Which of a record's fields hold text, dates or anything else, as a hash. Moves on to the next. */
static uint64_t take_pattern(const RowSearch *search, Cursor *cursor)
{
    const Fields *fields = &search->look->fields;
    uint64_t pattern = 0;
    bool read = look_record(search->look, cursor, false, &(Record){0});
    for (size_t i = 0; read && i < fields->count; i++) {
        CellKind kind = cell_kind(fields->field[i], search->layout->units);
        pattern = 5 * pattern + (kind > CELL_NUMBER ? kind : CELL_NUMBER);
    }
    return pattern;
}

/* A setting such as "Offsets 0.5 0.25", or a station's "52.5,13.4,GMT" under names of its own, may
 * read as a row. It is none if the main table further down has another pattern, and either has a
 * header or the line starts with a word. Two rows under names are a table, however short. */
static bool is_setting(const RowSearch *search, bool *alone)
{
    const Fields *fields = &search->look->fields;
    const MainTable *table = &search->table;
    Cursor cursor = search->row, first = table->first;
    uint64_t main_pattern = take_pattern(search, &first), pattern = take_pattern(search, &cursor);
    bool labelled = cell_kind(field_at(fields, 0), true) == CELL_TEXT;
    size_t width = fields_filled(fields);
    *alone = take_pattern(search, &cursor) && line_classify(search->layout, fields) < LINE_EMPTY;
    bool goes_on = !table->headed || search->layout->options->text != TEXT_DETECT ||
                   count_values(fields, search->layout->units) > 0;
    return pattern != main_pattern && search->row.line < table->above.line &&
           (table->headed || labelled) && !(search->names_width == width && goes_on);
}

static bool search_once(RowSearch *search, Cursor top)
{
    Layout *layout = search->layout;
    const MainTable *table = &search->table;
    FieldSurvey survey;
    search->table = separator_detect(layout, search->look, top);
    if (table->width > 2 && table->above.line) {
        survey_take(&survey, search->look, table->first, fewer(table->rows, SURVEY_ROWS / 4));
        search->picker.row_names = survey_finds_row_names(&survey);
    }
    if (!search_from(search, top))
        return false;
    Cursor row = search->row;
    /* A line of y alone, one field short, is a matrix's header. */
    Cursor next = row;
    Record record;
    if (row.line && layout->options->matrix && take_pattern(search, &next) &&
        search->names_width != layout->width && look_record(search->look, &next, false, &record) &&
        fields_filled(&search->look->fields) == layout->width + 1)
        search->row = record.start;
    if (!row.line || row.line >= table->first.line || layout->by_name || layout->options->matrix)
        return true;
    bool alone, setting = is_setting(search, &alone);
    if (!setting && !(alone && table->rows > 1))
        return !search->look->failed;
    if (!search_from(search, table->first))
        return false;
    if (search->row.line &&
        (search->row.line == table->first.line || search->fallback.line == table->first.line))
        search->row = setting ? search->row : row;
    else /* beside a stray row, the columns may be the wrong ones */
        search->row = alone ? (Cursor){0} : row;
    search->fallback = row;
    return true;
}

/* The names to offer are those above the main table, or above its units. */
static bool refuse_names(const RowSearch *search)
{
    const Preamble *above = &search->above_table;
    Header header = {0}, line;
    for (size_t i = 0; i < above->count && (i == 0 || header_is_secondary(&header)); i++) {
        if (!look_header(search->look, above->line[i], &line, search->arena))
            return false;
        if (i > 0 && line.width != header.width)
            break;
        header = line;
    }
    if (header.line && !names_link(&header, search->look, above, search->arena))
        return FAIL_MEMORY(search->look->problem);
    return refuse_name(&header, search->layout->options, search->look->problem);
}

/* Only a file without one plain row is searched again, in its first MiB, for numbers with units. */
bool first_row_find(RowSearch *search, Cursor top)
{
    Layout *layout = search->layout, with_units = *layout;
    RowSearch second = *search;
    second.picker.problem = search->picker.problem = search->look->problem;
    second.layout = &with_units;
    with_units.units = true;
    if (!search_once(search, top))
        return false;
    search->look->limit = LOOKAHEAD_LIMIT / 16;
    bool searched = search->row.line || search_once(&second, top);
    search->look->limit = LOOKAHEAD_LIMIT;
    picker_free(second.row.line ? &search->picker : &second.picker);
    if (second.row.line) {
        *search = second;
        *(search->layout = layout) = with_units;
    }
    search->look->fields.separator = layout->separator;
    return searched && (!layout->by_name || layout->header.line || search->table.rows == 0 ||
                        refuse_names(search));
}

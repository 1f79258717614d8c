/* The steps in order: the separator and the main table, the first row, the names of the columns,
 * and the spelling of numbers and dates. */
#include "read/detect/detect.h"

#include "base/numeric.h"
#include "read/cell.h"
#include "read/detect/conventions.h"
#include "read/detect/declarations.h"
#include "read/detect/explain.h"
#include "read/detect/preamble.h"
#include "read/detect/split_dates.h"
#include "read/detect/wide.h"
#include "read/records/record.h"

static bool find_top(Layout *layout, Lookahead *look, Cursor *top)
{
    Span line;
    *top = (Cursor){0, 1};
    for (size_t i = 0; i < layout->options->skip && look_line(look, top, &line); i++) {
        /* Skipped lines take up none of the look-ahead. */
        if (top->offset == look->text.length)
            top->offset = look->text.length = 0;
    }
    Cursor next = *top;
    if (look_line(look, &next, &line)) {
        span_take(&line, "\"");
        span_take_last(&line, "\"");
        if (line.length == 5 && span_equal_folded((Span){line.start, 4}, span_of("sep=")) &&
            !span_has(span_of("\"\n"), line.start[4]) && line.start[4] != '\0') {
            if (!layout->separator)
                layout->separator = line.start[4];
            *top = next;
        }
    }
    return !look->failed;
}

/* Which of a record's fields hold text, dates or anything else, as a hash. */
static uint64_t pattern_at(const Search *search, Cursor cursor)
{
    const Fields *fields = &search->look->fields;
    uint64_t pattern = 0;
    Record record;
    bool read = look_record(search->look, &cursor, false, &record);
    for (size_t i = 0; read && i < fields->count; i++) {
        CellKind kind = cell_kind(fields->field[i], search->units);
        pattern = 5 * pattern + (kind > CELL_NUMBER ? kind : CELL_NUMBER);
    }
    return pattern;
}

/* Whether the first row has a header, and is not just a record of the station or the sample, which
 * would stand alone above the header of the main table. */
static bool starts_a_table(const Search *search)
{
    Cursor cursor = search->row;
    Record record;
    if (search->names_width != fields_filled(&search->look->fields))
        return false;
    return !search->table.headed || search->layout.options->text != TEXT_DETECT ||
           !look_record(search->look, &cursor, false, &record) ||
           !look_record(search->look, &cursor, false, &record) ||
           count_values(&search->look->fields, search->units) > 0;
}

/* Settings such as "Offsets 0.5 0.25" may read as a row. They are none if they start no table, have
 * another pattern than the main table below, and either start with a word or end at that table's
 * header. The search then starts again there. */
static bool pass_over_settings(Search *search, const Search *fresh)
{
    const Table *table = &search->table;
    const Fields *row = &search->look->fields;
    if (!search->row.line || search->row.line >= table->above.line || search->layout.by_name ||
        search->layout.options->matrix ||
        (!table->headed && cell_kind(field_at(row, 0), true) != CELL_TEXT) ||
        starts_a_table(search) ||
        pattern_at(search, search->row) == pattern_at(search, table->first))
        return !search->look->failed;
    Search again = *fresh;
    Cursor from = search->row;
    Record record;
    while (look_record(search->look, &from, true, &record) && record.start.line < table->above.line)
        preamble_add(&again.preamble, record.start);
    bool searched = search_rows(&again, table->above);
    Search *loser = again.data.line == table->first.line && again.row.line ? search : &again;
    picker_free(&loser->picker);
    if (loser == search)
        *search = again;
    return searched;
}

static bool find_rows(Search *search, Cursor top)
{
    Survey survey;
    search->table = separator_detect(&search->layout, search->look, top, search->units);
    if (search->table.width > 2 && search->table.above.line) {
        survey_take(&survey, search->look, search->table.first,
                    fewer(search->table.rows, SURVEY_ROWS / 4));
        search->picker.row_names = survey_finds_row_names(&survey);
    }
    Search fresh = *search;
    return search_rows(search, top) && pass_over_settings(search, &fresh);
}

static bool has_words(const Fields *fields, bool units)
{
    for (const Span *field = fields->field; field < fields->field + fields->count; field++)
        if (cell_has_letter(*field) && cell_kind(*field, units) == CELL_TEXT &&
            (!cell_resembles_number(*field) || span_has(*field, ' ')))
            return true;
    return false;
}

/* A line above the first row that starts with a digit is a title, and no damaged row, if it has
 * words in it and another width. */
static void step_over_titles(Search *search)
{
    const Fields *fields = &search->look->fields;
    size_t width = fields->count;
    Cursor next = search->data;
    Record record;
    while (look_record(search->look, &next, false, &record)) {
        search->data = record.start;
        if (record.start.line >= search->row.line || fields->count == width ||
            !has_words(fields, search->units))
            return;
        preamble_add(&search->preamble, record.start);
    }
}

/* A matrix's y may stand alone in the first line, which is then one field short. */
static bool step_over_matrix_header(Search *search)
{
    Record record;
    Cursor cursor = search->row;
    if (!look_record(search->look, &cursor, false, &record))
        return false;
    size_t width = fields_filled(&search->look->fields);
    if (search->names_width != width && look_record(search->look, &cursor, false, &record) &&
        fields_filled(&search->look->fields) == width + 1) {
        preamble_add(&search->preamble, search->row);
        search->data = search->row = record.start;
    }
    return !search->look->failed;
}

/* A lone whole number above the rows is their count; a lone value of another kind is a title. */
static void step_over_count(Search *search)
{
    Layout *layout = &search->layout;
    Record record;
    Cursor cursor = layout->start;
    const Fields *fields = &search->look->fields;
    if (cursor.line == search->row.line || layout->lone || layout->keys + layout->values < 2 ||
        !look_record(search->look, &cursor, false, &record) || fields->count != 1)
        return;
    CellKind kind = cell_kind(fields->field[0], false);
    if (layout->options->bin_edge >= 0 && !layout->options->any_dates &&
        span_to_count(fields->field[0], &layout->count))
        layout->count_line = record.start.line;
    if (layout->count_line ||
        (is_value(kind) && (kind == CELL_DATE) != (layout->kind != TIME_NUMBER)))
        layout->start = cursor;
}

/* Several values that stand alone between a title and a comment are settings, and no rows whose y
 * is missing. */
static void step_over_lone_settings(Search *search)
{
    Layout *layout = &search->layout;
    Cursor cursor = layout->start;
    Record record;
    size_t values = 0;
    bool closed = false;
    if (!search->first_text.line || layout->header.line || layout->lone)
        return;
    while (look_record(search->look, &cursor, true, &record) &&
           record.start.line < search->row.line) {
        if (!record.comment && search->look->fields.count != 1)
            return;
        values += !record.comment;
        closed = record.comment;
    }
    if (closed && values > 1)
        layout->start = search->row;
}

/* What the first good row says of all: the kind of t, and the units beside numbers. */
static bool learn_from_row(Search *search)
{
    Layout *layout = &search->layout;
    const Fields *fields = &search->look->fields;
    if (!columns_keep(layout, search->arena))
        return false;
    Column *columns = layout->columns;
    if (layout->options->matrix)
        layout->width = fields_filled(fields);
    char room[JOINED_ROOM];
    Span lead = record_cell(layout, fields, columns, room);
    if (layout->keys > 0)
        conventions_learn_kind(layout, lead);
    size_t first = layout->kind == TIME_NUMBER ? 0 : layout->keys;
    for (size_t k = first; search->units && k < layout->keys + layout_stride(layout); k++) {
        Span unit, cell = field_at(fields, columns[k].field);
        cell_without_unit(cell, &unit);
        if (cell_kind(cell, false) == CELL_TEXT)
            columns[k].unit = (Span){arena_text(search->arena, unit), unit.length};
        if (!columns[k].unit.start)
            return false;
    }
    return true;
}

static bool name_columns(Search *search)
{
    return (learn_from_row(search) && names_assign(&search->layout, search->look, &search->picker,
                                                   &search->preamble, search->arena)) ||
           FAIL_MEMORY(search->look->problem);
}

/* An open range also takes the columns that are empty in the first row and have numbers later. The
 * search for them goes far only while the header promises more. */
static bool widen_open_range(Search *search)
{
    const Layout *layout = &search->layout;
    const Fields *fields = &search->look->fields;
    Picker *picker = &search->picker;
    size_t filled = picker->start[picker->count],
           most = layout->header.line ? layout->named : layout->width;
    Cursor cursor = search->row;
    Record record;
    if (!columns_are_open(layout->options->columns) || most <= filled)
        return true;
    for (size_t rows = 0; picker->reach < most && (layout->header.line || rows < SURVEY_ROWS) &&
                          look_record(search->look, &cursor, false, &record);
         rows++)
        for (size_t i = filled; i < fewer(fields->count, most); i++)
            if (i >= picker->reach && cell_kind(fields->field[i], search->units) == CELL_NUMBER &&
                record_likeness(layout, fields, search->units) >= LIKE_EMPTY)
                picker->reach = i + 1;
    return picker->reach == 0 || (search_pick(search, search->row) && name_columns(search));
}

/* Warns of row names, and keeps the advice for a t that turns out not to advance. */
static bool review_columns(Search *search)
{
    Layout *layout = &search->layout;
    Survey survey;
    Buffer advice = {0};
    Findings findings = {layout, &search->picker, &survey};
    if (layout->width < 3)
        return true;
    survey_take(&survey, search->look, search->row, 1);
    if (layout->keys > 0 && layout->columns[0].field == 0 && survey_starts_with_full_t(&survey))
        return true;
    survey_take(&survey, search->look, search->row, SURVEY_ROWS);
    warn_of_row_names(&findings, search->look->listener);
    advise_on_t(&findings, &advice);
    if (advice.length == 0)
        advise_on_constant_t(&findings, &advice);
    if (advice.length > 0)
        layout->t_advice = arena_text(search->arena, buffer_span(&advice));
    bool kept = !advice.failed && (advice.length == 0 || layout->t_advice);
    buffer_free(&advice);
    return kept || FAIL_MEMORY(search->look->problem);
}

static bool settle(Search *search, Cursor top)
{
    Layout *layout = &search->layout;
    Lookahead *look = search->look;
    if (!search_is_sound(search))
        return false;
    if (!search->row.line)
        search->row = search->data;
    if (!search_pick(search, search->row))
        return false;
    size_t first = search->data.line;
    step_over_titles(search);
    Lines titles = {first, search->data.line};
    if ((layout->options->matrix && !search->labelled && !step_over_matrix_header(search)) ||
        !search_pick(search, search->row))
        return false;
    if (!search_names_line_up(search))
        return false;
    layout->start = search->data;
    if (search->table.headed && search->table.above.line > search->row.line)
        layout->main_line = search->table.above.line;
    if (!name_columns(search) || !widen_open_range(search))
        return false;
    if (layout->options->no_dates && layout->kind != TIME_NUMBER)
        return FAIL_AT_LINE(look->problem, search->row.line,
                            "a grid's x and y cannot be dates; give them as numbers");
    step_over_lone_settings(search);
    step_over_count(search);
    conventions_detect(layout, look);
    return preamble_review(layout, look, top, titles, search->arena) && review_columns(search) &&
           !look->failed;
}

/* Only a file without one plain row is tried again, for numbers with units beside them. */
static bool detect_rows(Layout *layout, Lookahead *look, Cursor top, Arena *arena)
{
    Search plain = {.layout = *layout, .look = look, .arena = arena}, second = plain;
    second.units = true;
    bool found = find_rows(&plain, top) && (plain.row.line || find_rows(&second, top));
    Search *better = second.row.line ? &second : &plain;
    look->fields.separator = better->layout.separator;
    found = found && settle(better, top);
    *layout = better->layout;
    picker_free(&plain.picker);
    picker_free(&second.picker);
    return found;
}

static bool check_date_options(const Layout *layout, Problem *problem)
{
    const ReadOptions *options = layout->options;
    if (options->any_dates)
        return true;
    if (options->date_format && layout->kind == TIME_NUMBER)
        return FAIL_USAGE(problem, "--date-format needs a column for t; name two in --columns");
    return !options->zone || layout->kind == TIME_DATE ||
           FAIL_USAGE(problem, "--timezone needs dates for t; give --date-format, as in "
                               "--date-format %%s for seconds since 1970, or drop it");
}

bool layout_detect(Layout *layout, Lookahead *look, const ReadOptions *options, Arena *arena)
{
    Cursor top;
    *layout = (Layout){
        .options = options,
        .separator = options->separator,
        .decimal = options->decimal,
        .dates = {options->order, options->date_format, options->any_dates, options->zone, false},
        .by_name = columns_use_names(options)};
    return find_top(layout, look, &top) && declarations_check_packing(look, top) &&
           (options->transpose ? wide_detect : detect_rows)(layout, look, top, arena) &&
           declarations_find_fills(layout, look, top) && check_date_options(layout, look->problem);
}

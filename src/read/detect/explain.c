#include "read/detect/explain.h"

#include "read/detect/advice.h"
#include "read/detect/conventions.h"
#include "read/records/record.h"
#include "time/date_format.h"

static bool explain_missing_name(Search *search)
{
    Lookahead *look = search->look;
    Header header = {0}, line;
    for (size_t i = 0; i < search->preamble.count && (i == 0 || names_are_secondary(&header));
         i++) {
        if (!look_header(look, search->preamble.line[i], &line, search->arena))
            return false;
        if (i > 0 && line.width != header.width)
            break;
        header = line;
    }
    if (header.line && !names_link(&header, look, &search->preamble, search->arena))
        return FAIL_MEMORY(look->problem);
    Span name = header_lacks(&header, search->layout.options);
    if (header.count == 0)
        return FAIL_AT_LINE(
            look->problem, 1,
            "there is no header in which to find \"%.*s\"; give the columns' numbers", SHOWN(name));
    return FAIL_AT_LINE(look->problem, header.line,
                        "no column is named \"%.*s\"; choose from \"%.300s\", or give numbers",
                        SHOWN(name), header.text.start);
}

static bool explain_no_rows(Search *search)
{
    Header text, last = {0};
    if (search->preamble.count > 0 &&
        !look_header(search->look, search->preamble.line[0], &last, search->arena))
        return false;
    if (!search->first_text.line && last.line && count_values(&search->look->fields, false) > 1)
        return FAIL_AT_LINE(search->look->problem, last.line,
                            "there are no data, only comments; if the lines that start with # or "
                            "%% are data, put their first field in quotes");
    if (!search->first_text.line)
        return FAIL_AT_LINE(search->look->problem, 1,
                            "there are no data; splfit reads rows such as \"1 2.5\"");
    if (!look_header(search->look, search->first_text, &text, search->arena))
        return false;
    bool commented = last.comment && last.line > text.line && span_has_digit(last.text);
    return FAIL_AT_LINE(search->look->problem, text.line, "no row of numbers follows \"%.*s\"; %s",
                        SHOWN(text.text),
                        commented ? "if the lines that start with # or % are data, put their first "
                                    "field in quotes"
                                  : "check --columns, --separator and --skip");
}

/* The first row of the main table is the current record. Returns whether t is the trouble. */
static bool explain_format(const Search *search)
{
    const Layout *layout = &search->layout;
    const Fields *fields = &search->look->fields;
    const Column *t = &layout->columns[0];
    char room[JOINED_ROOM];
    if (!layout->dates.format || layout->dates.lenient || layout->keys == 0 ||
        record_key_kind(layout, record_cell(layout, fields, t, room), false) == CELL_DATE)
        return false;
    size_t span =
        span_has(field_at(fields, t->field), ' ') ? 1 : date_format_parts(layout->dates.format);
    problem_set(search->look->problem, search->table.first.line, NO_POINT,
                "\"%.*s\" in column %zu does not match the format \"%.60s\"; check --date-format "
                "and --columns",
                SHOWN(fields_joined(fields, t->field, span, room)), t->field + 1,
                layout->dates.format);
    return true;
}

bool search_names_line_up(const Search *search)
{
    const Header *header = &search->layout.header;
    return !header->line || header_fits(header, &search->picker, &search->layout) ||
           FAIL_AT_LINE(search->look->problem, header->line,
                        "the %zu names here do not line up with the %zu columns below; give the "
                        "columns' numbers",
                        header->count, search->picker.count);
}

/* Looks for better columns in the main table. Returns whether the search ends with a problem. */
static bool explain_columns(const Search *search)
{
    Search trial = {.layout = search->layout, .look = search->look};
    const Table *table = &search->table;
    Lookahead *look = search->look;
    Survey survey;
    Preamble above = {0};
    Cursor cursor = search->first_text;
    Record record;
    while (cursor.line && look_record(look, &cursor, true, &record) &&
           record.start.line < table->first.line)
        if (!is_rule(record.text) && count_values(&look->fields, false) < 2)
            preamble_add(&above, record.start);
    survey_take(&survey, look, table->first, SURVEY_ROWS);
    trial.table = *table;
    trial.layout.start = table->first;
    trial.picker.row_names = search->picker.row_names;
    bool ended = !search_pick(&trial, table->first) || explain_format(&trial) ||
                 !search_names_line_up(&trial);
    if (!ended) {
        char room[JOINED_ROOM];
        const Column *t = trial.layout.columns;
        conventions_learn_kind(&trial.layout, record_cell(&trial.layout, &look->fields, t, room));
        ended = (!names_assign(&trial.layout, look, &trial.picker, &above, search->arena) &&
                 !FAIL_MEMORY(look->problem)) ||
                advise_columns(&(Findings){&trial.layout, &trial.picker, &survey},
                               table->first.line, look->problem);
    }
    picker_free(&trial.picker);
    return ended;
}

/* Whether the row that was found is a stray one, with the main table still to come. */
static bool is_stray(Search *search)
{
    Cursor cursor = search->row;
    Record record;
    if (search->row.line >= search->table.first.line || search->table.rows < 2 ||
        search->layout.by_name || !look_record(search->look, &cursor, false, &record) ||
        !look_record(search->look, &cursor, false, &record))
        return false;
    return record_likeness(&search->layout, &search->look->fields, search->units) < LIKE_EMPTY;
}

/* Rows without values may yet get some beyond what has been seen. */
bool search_is_sound(Search *search)
{
    if (search->layout.by_name && !search->layout.header.line && search->unnamed_line)
        return explain_missing_name(search);
    bool doubtful = search->row.line ? is_stray(search)
                                     : !search->data.line || source_finished(search->look->source);
    if (doubtful && search->table.rows > 0 && !search->layout.options->matrix &&
        search->table.first.line > search->layout.header.line && explain_columns(search))
        return false;
    return search->data.line || explain_no_rows(search);
}

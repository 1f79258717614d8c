/* The steps in order: the separator and the main table; the first good row, which settles the
 * columns; the lines above it; the names; and the spelling of numbers and dates. */
#include "read/detect/detect.h"

#include "base/numeric.h"
#include "read/detect/advice.h"
#include "read/detect/conventions.h"
#include "read/detect/declarations.h"
#include "read/detect/first_row.h"
#include "read/detect/preamble.h"
#include "read/detect/wide.h"
#include "read/records/classify.h"
#include "read/records/record.h"
#include "time/date_format.h"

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

/* Makes the record at `row` the one that all others are held against. */
static bool take_as_model(RowSearch *search, Cursor row)
{
    Layout *layout = search->layout;
    const Fields *fields = &search->look->fields;
    if (!columns_pick(&search->picker, layout, search->look, row))
        return false;
    bool *valued = arena_get(search->arena, fields->count, sizeof *valued);
    for (size_t i = 0; valued && i < fields->count; i++)
        valued[i] = is_value(cell_kind(fields->field[i], layout->units));
    layout->valued = valued;
    layout->width = layout->options->matrix ? fields_filled(fields) : fields->count;
    if (layout->header.line && !header_fits(&layout->header, &search->picker, layout) &&
        layout->by_name)
        return FAIL_ADVISING(search->look->problem, layout->header.line, ADVISE_NUMBERS, "",
                             "the %zu names here do not line up with the %zu columns below",
                             layout->header.count, search->picker.count);
    return valued || FAIL_MEMORY(search->look->problem);
}

/* Whether a chosen column has nothing to read in the main table; the problem then says what to try.
 */
static bool blame_columns(RowSearch *search)
{
    Layout *layout = search->layout;
    Lookahead *look = search->look;
    Cursor first = search->table.first;
    FieldSurvey survey;
    char room[JOINED_ROOM];
    if (search->table.rows == 0 || layout->options->matrix || first.line <= layout->header.line)
        return false;
    if (!take_as_model(search, first))
        return true;
    size_t t = layout->columns[0].field;
    if (layout->dates.format && !layout->dates.lenient && layout->keys > 0 &&
        record_key_kind(layout, record_cell(layout, &look->fields, layout->columns, room), false) !=
            CELL_DATE) {
        size_t span =
            span_has(field_at(&look->fields, t), ' ') ? 1 : date_format_parts(layout->dates.format);
        return !FAIL_ADVISING(look->problem, first.line, ADVISE_CHECK_FORMAT, "",
                              "\"%.*s\" in column %zu does not match the format \"%.60s\"",
                              SHOWN(fields_joined(&look->fields, t, span, room)), t + 1,
                              layout->dates.format);
    }
    survey_take(&survey, look, first, SURVEY_ROWS);
    Layout named = *layout;
    if (!names_find(&named, look, &search->picker, &search->above_table, search->arena))
        return !FAIL_MEMORY(look->problem);
    return advise_columns(&named, look, &survey);
}

static bool refuse_file(const RowSearch *search)
{
    Lookahead *look = search->look;
    Record record;
    Cursor cursor = search->first_text;
    if (!source_finished(look->source) || look->text.length > LOOKAHEAD_LIMIT)
        return FAIL_ADVISING(look->problem, 0, ADVISE_SKIP_HEAD,
                             number_text((double)search->lines).text,
                             "there is no row of numbers in the first 16 MiB");
    if (search->commented_row)
        return FAIL_AT_LINE(look->problem, search->commented_row,
                            "there are no data, only comments; if the lines that start with # or "
                            "%% are data, put their first field in quotes");
    if (!cursor.line || !look_record(look, &cursor, false, &record))
        return FAIL_AT_LINE(look->problem, 1,
                            "there are no data; splfit reads rows such as \"1 2.5\"");
    return FAIL_ADVISING(look->problem, record.start.line, ADVISE_CHECK_LAYOUT, "",
                         "no row of numbers follows \"%s\"", line_excerpt(record.text).text);
}

/* Looks down the rows for what the first does not show: dates that repeat, and columns of an open
 * range that are empty at first. The search for those goes far only while the header promises more.
 */
static void look_below(RowSearch *search)
{
    Layout *layout = search->layout;
    const Fields *fields = &search->look->fields;
    Picker *picker = &search->picker;
    size_t filled = picker->start[picker->count], t = layout->columns[0].field;
    size_t most = layout->header.line ? layout->named : layout->width;
    Cursor cursor = search->row;
    Record record;
    FieldSurvey survey;
    if (layout->columns[0].span > 1 && t < SURVEY_FIELDS) {
        survey_take(&survey, search->look, cursor, SURVEY_ROWS);
        layout->dates_repeat = survey.field[t].changes + 1 < survey.rows;
    }
    for (size_t rows = 0; columns_are_open(layout->options->columns) && most > filled &&
                          picker->reach < most && (layout->header.line || rows < SURVEY_ROWS) &&
                          look_record(search->look, &cursor, false, &record);
         rows++)
        for (size_t i = filled; i < fewer(fields->count, most); i++)
            if (i >= picker->reach && cell_kind(fields->field[i], layout->units) == CELL_NUMBER &&
                line_classify(layout, fields) >= LINE_EMPTY)
                picker->reach = i + 1;
}

/* Warns if t is an unnamed count of the rows, or the names may be off by one. */
static void warn_of_row_names(const RowSearch *search)
{
    static const char *const nameless[] = {"", "Unnamed: 0", "rownames"};
    const Layout *layout = search->layout;
    const Header *header = &layout->header;
    FieldSurvey survey;
    bool unnamed = span_among(layout_name(layout, 0), nameless, LENGTH(nameless));
    if (!header->line || layout->width < 3 || (!unnamed && header->count >= layout->width))
        return;
    survey_take(&survey, search->look, search->row, SURVEY_ROWS);
    bool counts = survey.field[0].wholes == survey.rows,
         skips = layout->named > header->count && unnamed;
    bool one_short = header->count + 1 == survey.width && header->width == header->count &&
                     layout->named <= survey.width;
    bool may_skip = one_short && counts && survey.field[0].changes + 1 == survey.rows &&
                    layout->named < survey.width;
    if (survey.width < 3 || survey.ragged)
        return;
    if (!layout->options->columns && counts && layout->columns[0].field == 0 &&
        (may_skip || unnamed))
        warn_advising(search->look->listener, header->line, ADVISE_ROW_NUMBERS, "",
                      "column 1 seems only to number the rows, but is read as data");
    else if (layout->by_name && !header->quoted && (may_skip || (one_short && skips)))
        warn_advising(search->look->listener, header->line, ADVISE_NUMBERS_IF_WRONG, "",
                      "the header has one name too few, so the %s column is taken to have none",
                      skips ? "first" : "last");
}

/* Rows without values may yet get some beyond what has been seen. */
static bool settle(RowSearch *search, Cursor top)
{
    Layout *layout = search->layout;
    Lookahead *look = search->look;
    PreambleReport preamble;
    if (!search->row.line && (!search->fallback.line || source_finished(look->source)) &&
        blame_columns(search))
        return false;
    search->row = search->row.line ? search->row : search->fallback;
    if (!search->row.line)
        return refuse_file(search);
    if (!take_as_model(search, search->row))
        return false;
    preamble_read(layout, look, top, search->row, &preamble);
    if (!names_find(layout, look, &search->picker, &preamble.last, search->arena))
        return FAIL_MEMORY(look->problem);
    look_below(search);
    /* The names and the rows below can change what is picked. */
    if (!take_as_model(search, search->row))
        return false;
    if (layout->options->no_dates && layout->kind != TIME_NUMBER)
        return FAIL_AT_LINE(look->problem, search->row.line,
                            "a grid's x and y cannot be dates; give them as numbers");
    if (search->table.headed && search->table.above.line > search->row.line)
        layout->main_line = search->table.above.line;
    conventions_detect(layout, look);
    if (!names_assign(layout, search->arena) ||
        !conventions_find_units(layout, look, search->arena))
        return FAIL_MEMORY(look->problem);
    if (!layout->options->matrix) {
        preamble_warn(layout, look, &preamble);
        warn_of_row_names(search);
    }
    return !look->failed;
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
    *layout = (Layout){.options = options,
                       .separator = options->separator,
                       .decimal = options->decimal,
                       .dates = {.order = options->order,
                                 .format = options->date_format,
                                 .lenient = options->any_dates,
                                 .zone = options->zone},
                       .by_name = header_lacks(&(Header){0}, options).length > 0};
    RowSearch search = {.layout = layout, .look = look, .arena = arena};
    bool found = find_top(layout, look, &top) && declarations_check_packing(look, top) &&
                 (options->transpose ? wide_detect(layout, look, top, arena)
                                     : first_row_find(&search, top) && settle(&search, top));
    picker_free(&search.picker);
    return found && declarations_find_fills(layout, look, top) &&
           check_date_options(layout, look->problem);
}

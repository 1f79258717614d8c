/* Decides a file's layout from its head, once, before any row is read. */
#include "read/detect/steps.h"

#include "base/numeric.h"
#include "read/cell.h"

/* Passes the lines that the user skips, which take up none of the head, and Excel's "sep=;". */
static void find_top(Head *head)
{
    Span line;
    Cursor next = {0, 1};
    for (size_t i = 0; i < head->layout->options->skip && look_line(head, &next, &line); i++)
        if (next.offset == head->text.length)
            next.offset = head->text.length = 0;
    head->top = next;
    if (!look_line(head, &next, &line))
        return;
    span_take(&line, "\"");
    span_take_last(&line, "\"");
    if (line.length == 5 && span_like(line, "sep=*") && line.start[4] != '"' && line.start[4]) {
        if (!head->layout->separator)
            head->layout->separator = line.start[4];
        head->top = next;
    }
}

/* An open range also takes the columns that are empty at first. The search for those goes far only
 * while the header promises more. */
static void extend_range(Head *head)
{
    const Layout *layout = head->layout;
    Fields *fields = &head->fields;
    Picker *picker = &head->picker;
    size_t most = layout->header.line ? layout->named : layout->width;
    Cursor cursor = head->row;
    picker->reach = picker->filled;
    for (size_t rows = 0; picker->open && picker->reach < most &&
                          (layout->header.line || rows < SURVEY_ROWS) && look_next(head, &cursor);
         rows++)
        for (size_t i = picker->reach; i < fewer(fields->count, most); i++)
            if (cell_kind(fields->field[i], layout->units) == CELL_NUMBER &&
                line_classify(layout, fields) >= LINE_EMPTY)
                picker->reach = i + 1;
}

/* Warns if t is an unnamed count of the rows, or the names may be off by one. */
static void warn_of_row_names(const Head *head)
{
    const Layout *layout = head->layout;
    const Header *header = &layout->header;
    const FieldSurvey *survey = &head->survey;
    if (!header->line || survey->width < 3 || survey->ragged || layout->options->matrix)
        return;
    bool unnamed = span_like(layout_name(layout, 0), "|Unnamed: 0|rownames");
    bool counts = survey->field[0].wholes == survey->rows;
    bool one_short = header->count + 1 == survey->width && header->width == header->count;
    bool skips = one_short && layout->named == survey->width && unnamed;
    bool may_skip = one_short && layout->named < survey->width && counts &&
                    survey->field[0].changes + 1 == survey->rows;
    if (!layout->options->columns && counts && layout->columns[0].field == 0 &&
        (may_skip || unnamed))
        warn_advising(head->listener, header->line, ADVISE_ROW_NUMBERS, "",
                      "column 1 seems only to number the rows, but is read as data");
    else if (layout->by_name && !header->quoted && (may_skip || skips))
        warn_advising(head->listener, header->line, ADVISE_NUMBERS_IF_WRONG, "",
                      "the header has one name too few, so the %s column is taken to have none",
                      skips ? "first" : "last");
}

/* A file of samples may name the plate of each, as the standards do under --group plate. */
static void adopt_group(Head *head)
{
    Layout *layout = head->layout;
    ReadOptions names = {.group = layout->options->optional_group};
    if (header_lacks(&(Header){0}, &names).length == 0 ||
        header_lacks(&layout->header, &names).length > 0)
        return;
    ReadOptions *options = arena_copy(head->arena, layout->options, 1, sizeof names);
    if (head_has_memory(head, options)) {
        options->group = names.group;
        layout->options = options;
        layout->by_name = true;
    }
}

static bool settle(Head *head)
{
    Layout *layout = head->layout;
    if (!head->row.line && refuse_head(head))
        return false;
    head->row = head->row.line ? head->row : head->fallback;
    if (!columns_take_model(head, head->row))
        return false;
    size_t notes = preamble_find_start(head), t = layout->columns[0].field;
    if (!names_find(head, notes))
        return false;
    /* The names and the rows below can change what is picked. */
    const FieldSurvey *survey = look_over(head, head->row, SURVEY_ROWS);
    layout->dates_repeat = t < survey->width && survey->field[t].changes + 1 < survey->rows;
    extend_range(head);
    adopt_group(head);
    if (!columns_take_model(head, head->row) || !names_assign(head))
        return false;
    if (layout->options->no_dates && layout->kind != TIME_NUMBER)
        return FAIL_AT_LINE(head->problem, head->row.line,
                            "a grid's x and y cannot be dates; give them as numbers");
    preamble_account(head, notes);
    warn_of_row_names(head);
    return conventions_detect(head);
}

bool layout_detect(Head *head, const ReadOptions *options)
{
    Layout *layout = head->layout;
    *layout = (Layout){.options = options,
                       .separator = options->separator,
                       .decimal = options->decimal,
                       .dates = {.order = options->order,
                                 .format = options->date_format,
                                 .lenient = options->any_dates,
                                 .zone = options->zone},
                       .by_name = header_lacks(&(Header){0}, options).length > 0};
    head->limit = HEAD_LIMIT;
    find_top(head);
    if (!(options->transpose
              ? wide_detect(head)
              : first_row_find(head) && declarations_check_packing(head) && settle(head)) ||
        head->failure.text[0])
        return false;
    if (!options->any_dates && options->date_format && layout->kind == TIME_NUMBER)
        return FAIL_USAGE(head->problem,
                          "--date-format needs a column for t; name two in --columns");
    return options->any_dates || !options->zone || layout->kind == TIME_DATE ||
           FAIL_USAGE(head->problem, "--timezone needs dates for t; give --date-format, as in "
                                     "--date-format %%s for seconds since 1970, or drop it");
}

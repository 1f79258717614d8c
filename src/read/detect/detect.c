/* Finds where the data start. The first record that reads as a row settles the columns. Records
 * just above it that look meant as data belong to the data too, so that the row reader refuses a
 * damaged one; only what is above those is passed over. */
#include "read/detect/detect.h"

#include "read/cell.h"
#include "read/detect/conventions.h"
#include "read/detect/names.h"
#include "read/detect/separator.h"
#include "read/records/record.h"

#include <string.h>

/* Enough rows to know that no header is coming. */
enum { ROWS_WITHOUT_HEADER = 4000 };

typedef struct {
    Layout *layout;
    Lookahead *look;
    Arena *arena;
    bool units;
    Picker picker;
    Header header; /* the last line with all the names that the options use */
    Preamble preamble;
    Cursor first_text;         /* line 0 until there is one */
    Cursor run, row;           /* the first record that looks like data; the first good one */
    size_t names_width;        /* of the last line of words alone */
    bool labelled, in_columns; /* a "word number" line was seen; one stands below names */
    Cursor labelled_at;
    size_t unnamed_rows;
} Search;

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

static size_t count_values(const Fields *fields)
{
    size_t count = 0;
    for (size_t i = 0; i < fields->count; i++)
        count += is_value(cell_kind(fields->field[i], false));
    return count;
}

static void note_text(Search *search, const Record *record)
{
    preamble_add(&search->preamble, record->start);
    if (record->comment)
        return;
    search->run.line = 0;
    search->in_columns = false;
    if (!search->first_text.line)
        search->first_text = record->start;
    const Fields *fields = &search->look->fields;
    if (fields_filled(fields) > 1 && count_values(fields) == 0)
        search->names_width = fields_filled(fields);
}

/* "Points 49" is a note, and ",220" a header; but just below the names, either is a bad row. */
static void note_labelled(Search *search, const Record *record)
{
    const Fields *fields = &search->look->fields;
    Span label = field_at(fields, search->layout->columns[0].field);
    bool suspect = !search->labelled && !search->layout->options->matrix &&
                   search->names_width == fields_filled(fields) && !span_take_last(&label, ":") &&
                   !span_take_last(&label, "=");
    note_text(search, record);
    search->labelled = true;
    search->in_columns = suspect;
    search->labelled_at = record->start;
}

/* A label with a digit in it, as "<1" or "Juni 2024", is a t that cannot be read: always if it has
 * no letter, and otherwise below a line of names. */
static bool label_is_damaged_t(const Search *search)
{
    const Fields *fields = &search->look->fields;
    Span label = field_at(fields, search->layout->columns[0].field);
    bool letters = false;
    for (size_t i = 0; i < label.length; i++)
        letters = letters || is_letter(label.start[i]) || label.start[i] & 0x80;
    return span_has_digit(label) &&
           (!letters || (!search->labelled && search->names_width == fields_filled(fields)));
}

/* Takes the record as the header if it has every name. The header's memory is kept only then. */
static bool try_as_header(Search *search, const Record *record, bool *taken)
{
    Arena trial = {0};
    Header header;
    bool copied = header_take(&header, search->look, record, &trial);
    *taken = copied && header_lacks(&header, search->layout->options).length == 0 &&
             (!record->comment || !search->header.line || search->header.comment);
    arena_free(&trial);
    return (copied &&
            (!*taken || header_take(&search->header, search->look, record, search->arena))) ||
           FAIL_MEMORY(search->look->problem);
}

static bool pick(Search *search, const Record *record)
{
    return columns_pick(&search->picker, search->layout, search->look, record, &search->header);
}

/* Sets `row` when it comes to a good one. */
static bool consider(Search *search, const Record *record, bool by_name)
{
    bool is_header = false;
    if (by_name && !try_as_header(search, record, &is_header))
        return false;
    if (by_name && !search->header.line && !record->comment &&
        count_values(&search->look->fields) > 0) {
        search->unnamed_rows++;
        return true;
    }
    if (is_header || record->comment || (by_name && !search->header.line)) {
        if (!search->run.line || !record->comment)
            note_text(search, record);
        return true;
    }
    if (!pick(search, record))
        return false;
    search->layout->width = search->layout->keys + search->layout->values;
    Likeness likeness = record_likeness(search->layout, &search->look->fields, search->units);
    if (likeness == LIKE_LABELLED && label_is_damaged_t(search))
        likeness = LIKE_DAMAGED;
    if (likeness == LIKE_TEXT)
        note_text(search, record);
    else if (likeness == LIKE_LABELLED && !search->run.line)
        note_labelled(search, record);
    else if (!search->run.line)
        search->run = search->in_columns ? search->labelled_at : record->start;
    if (likeness == LIKE_ROW)
        search->row = record->start;
    return true;
}

static bool search_rows(Search *search, Cursor top)
{
    Record record;
    bool by_name = columns_use_names(search->layout->options);
    separator_detect(search->layout, search->look, top, search->units);
    while (!search->row.line && search->unnamed_rows < ROWS_WITHOUT_HEADER &&
           look_record(search->look, &top, true, &record))
        if (!consider(search, &record, by_name))
            return false;
    return !search->look->failed;
}

static bool explain_no_rows(const Search *search)
{
    Lookahead *look = search->look;
    Record record;
    Header header = {.text = {"", 0}};
    bool unnamed = search->unnamed_rows > 0 && !search->header.line;
    Cursor cursor =
        unnamed && search->preamble.count ? search->preamble.line[0] : search->first_text;
    if (cursor.line && (!look_record(look, &cursor, true, &record) ||
                        !header_take(&header, look, &record, search->arena)))
        return FAIL_MEMORY(look->problem);
    if (unnamed && header.line) {
        Span name = header_lacks(&header, search->layout->options);
        return FAIL_AT_LINE(look->problem, header.line,
                            "no column is named \"%.*s\"; choose from "
                            "\"%.300s\", or give numbers",
                            SHOWN(name), header.text.start);
    }
    if (unnamed)
        return FAIL_AT_LINE(look->problem, 1,
                            "there is no header in which to find \"%.*s\"; give "
                            "the columns' numbers",
                            SHOWN(header_lacks(&header, search->layout->options)));
    if (header.line)
        return FAIL_AT_LINE(look->problem, header.line,
                            "no row of numbers follows \"%.*s\"; check "
                            "--columns, --separator and --skip",
                            SHOWN(header.text));
    return FAIL_AT_LINE(look->problem, 1, "there are no data; splfit reads rows such as \"1 2.5\"");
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
        search->run = search->row = record.start;
    }
    return !search->look->failed;
}

/* A lone whole number above the rows is their count; a lone value of another kind is a title. */
static void step_over_count(const Search *search)
{
    Layout *layout = search->layout;
    Record record;
    Cursor cursor = layout->start;
    const Fields *fields = &search->look->fields;
    if (cursor.line == search->row.line || layout->lone || layout->keys + layout->values < 2 ||
        !look_record(search->look, &cursor, false, &record) || fields->count != 1)
        return;
    CellKind kind = cell_kind(fields->field[0], false);
    if (!layout->options->lone_first && span_to_count(fields->field[0], &layout->count))
        layout->count_line = record.start.line;
    if (layout->count_line ||
        (is_value(kind) && (kind == CELL_DATE) != (layout->kind != TIME_NUMBER)))
        layout->start = cursor;
}

/* What the first good row says of all: the kind of t, and the units beside numbers. */
static bool learn_from_row(const Search *search)
{
    Layout *layout = search->layout;
    const Fields *fields = &search->look->fields;
    size_t count = search->picker.column_count;
    Column *columns = arena_get(search->arena, count, sizeof(Column));
    if (!columns)
        return false;
    layout->columns = memcpy(columns, layout->columns, count * sizeof(Column));
    if (layout->options->matrix)
        layout->width = fields_filled(fields);
    char room[JOINED_ROOM];
    Date date;
    Span lead = fields_joined(fields, columns[0].field, columns[0].span, room);
    if (layout->keys > 0 && cell_kind(lead, false) == CELL_DATE) {
        date_read(cell_without_comment(lead), ORDER_DMY, &date);
        layout->kind = date.clock ? TIME_CLOCK : TIME_DATE;
        layout->zoned = date.zoned;
        layout->month_only = date.month_only;
    }
    for (size_t k = 0; search->units && k < layout->keys + layout_stride(layout); k++) {
        Span unit, cell = field_at(fields, columns[k].field);
        cell_without_unit(cell, &unit);
        if (cell_kind(cell, false) == CELL_TEXT)
            columns[k].unit = (Span){arena_text(search->arena, unit), unit.length};
        if (!columns[k].unit.start)
            return false;
    }
    return true;
}

static bool settle(Search *search)
{
    Layout *layout = search->layout;
    Lookahead *look = search->look;
    if (!search->run.line)
        return explain_no_rows(search);
    if (!search->row.line)
        search->row = search->run;
    if (layout->options->matrix && !search->labelled && !step_over_matrix_header(search))
        return false;
    Record record;
    Cursor cursor = search->row;
    if (!look_record(look, &cursor, false, &record) || !pick(search, &record))
        return false;
    if (search->header.line && !header_fits(&search->header, &search->picker, layout))
        return FAIL_AT_LINE(look->problem, search->header.line,
                            "the %zu names here do not line up "
                            "with the %zu columns below; give the columns' numbers",
                            search->header.count, search->picker.count);
    layout->start = search->run;
    if (!learn_from_row(search) || !names_assign(layout, look, &search->picker, search->header,
                                                 &search->preamble, search->arena))
        return FAIL_MEMORY(look->problem);
    if (layout->options->no_dates && layout->kind != TIME_NUMBER)
        return FAIL_AT_LINE(look->problem, search->row.line,
                            "a grid's x and y cannot be dates; give them as numbers");
    step_over_count(search);
    conventions_detect(layout, look);
    for (size_t i = 0; i < layout->options->missing_count; i++) {
        Span mark = span_of(layout->options->missing[i]);
        double *value = &layout->missing[layout->missing_count];
        layout->missing_count +=
            number_read(mark, value) || record_read_number(layout, mark, value);
    }
    return !look->failed;
}

bool layout_detect(Layout *layout, Lookahead *look, const ReadOptions *options, Arena *arena)
{
    Cursor top;
    *layout = (Layout){.options = options,
                       .separator = options->separator,
                       .decimal = options->decimal,
                       .order = options->order};
    if (!find_top(layout, look, &top))
        return false;
    /* Only a file without one plain row is tried again, for numbers with units beside them. */
    Layout with_units = *layout;
    Search plain = {.layout = layout, .look = look, .arena = arena};
    Search second = {.layout = &with_units, .look = look, .arena = arena, .units = true};
    bool found = search_rows(&plain, top) && (plain.row.line || search_rows(&second, top));
    if (second.row.line) {
        *layout = with_units;
        second.layout = layout;
    }
    look->fields.separator = layout->separator;
    found = found && settle(second.row.line ? &second : &plain);
    picker_free(&plain.picker);
    picker_free(&second.picker);
    return found;
}

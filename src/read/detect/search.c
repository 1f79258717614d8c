#include "read/detect/search.h"

#include "read/cell.h"
#include "read/records/record.h"

static void note_text(Search *search, const Record *record)
{
    /* While names are still sought, the lines above the main table are the ones to offer. */
    bool offered = !search->layout.by_name || search->layout.header.line ||
                   search->table.rows == 0 || record->start.line < search->table.first.line;
    if (offered && !is_rule(record->text))
        preamble_add(&search->preamble, record->start);
    if (record->comment)
        return;
    search->data.line = 0;
    search->in_columns = false;
    if (!search->first_text.line)
        search->first_text = record->start;
    const Fields *fields = &search->look->fields;
    if (fields_filled(fields) > 1 && !is_rule(record->text) && count_values(fields, false) == 0)
        search->names_width = fields_filled(fields);
}

/* "Points 49" is a note, and ",220" a header; but just below the names, either is a bad row. */
static void note_labelled(Search *search, const Record *record)
{
    const Fields *fields = &search->look->fields;
    Span label = field_at(fields, search->layout.columns[0].field);
    bool suspect = !search->labelled && !search->layout.options->matrix &&
                   search->names_width == fields_filled(fields) && !span_take_last(&label, ":") &&
                   !span_take_last(&label, "=");
    note_text(search, record);
    search->labelled = true;
    search->in_columns = suspect;
    search->labelled_at = record->start;
}

/* A label with a digit in it, as "<1" or "Juni 2024", is a t that cannot be read: always if it has
 * no letter or is a number with a unit, and otherwise below a line of names. */
static bool label_is_damaged_t(const Search *search)
{
    const Fields *fields = &search->look->fields;
    Span label = field_at(fields, search->layout.columns[0].field);
    return span_has_digit(label) &&
           (!cell_has_letter(label) || cell_kind(label, true) == CELL_NUMBER ||
            (!search->labelled && search->names_width == fields_filled(fields)));
}

/* Whether the record has every name, alone or with the lines of names just above it. `*copied` is
 * false if memory runs out. */
static bool read_header(const Search *search, const Record *record, Header *header, Arena *arena,
                        bool *copied)
{
    Lookahead *look = search->look;
    const ReadOptions *options = search->layout.options;
    const Header *known = &search->layout.header;
    *copied = header_take(header, &look->fields, record->text, record->start.line, arena);
    if (!*copied || (record->comment && known->line && !known->comment))
        return false;
    Preamble near = search->preamble;
    while (near.count > 0 && near.line[near.count - 1].line < search->unnamed_line)
        near.count--;
    if (header_lacks(header, options).length > 0 && !known->line && header->width > 1 &&
        record->start.line < search->table.first.line && count_values(&look->fields, false) == 0)
        *copied = names_link(header, look, &near, arena) &&
                  look_record(look, &(Cursor){record->start.offset, record->start.line}, true,
                              &(Record){0});
    return *copied && header_lacks(header, options).length == 0;
}

/* The header's memory is kept only if it is taken. */
static bool try_as_header(Search *search, const Record *record, bool *taken)
{
    Arena trial = {0};
    Header header;
    bool copied;
    *taken = read_header(search, record, &header, &trial, &copied);
    arena_free(&trial);
    if (*taken && read_header(search, record, &header, search->arena, &copied))
        search->layout.header = header;
    return copied || FAIL_MEMORY(search->look->problem);
}

static bool pick(Search *search, const Record *record)
{
    return columns_pick(&search->picker, &search->layout, search->look, record,
                        &search->layout.header);
}

bool search_pick(Search *search, Cursor cursor)
{
    Record record;
    return look_record(search->look, &cursor, false, &record) && pick(search, &record);
}

/* Sets `row` when it comes to a good one. */
static bool consider(Search *search, const Record *record)
{
    Layout *layout = &search->layout;
    bool is_header = false;
    if (layout->by_name && !try_as_header(search, record, &is_header))
        return false;
    bool seeking = layout->by_name && !layout->header.line;
    if (seeking && !record->comment && count_values(&search->look->fields, false) > 0) {
        search->unnamed_line = record->start.line;
        return true;
    }
    if (is_header || record->comment || seeking || is_rule(record->text)) {
        if (!search->data.line || !record->comment)
            note_text(search, record);
        return true;
    }
    if (!pick(search, record))
        return false;
    layout->width = layout->keys + layout->values;
    Likeness likeness = record_likeness(layout, &search->look->fields, search->units);
    if (likeness == LIKE_LABELLED && label_is_damaged_t(search))
        likeness = LIKE_DAMAGED;
    if (likeness == LIKE_TEXT || is_format_line(&search->look->fields))
        note_text(search, record);
    else if (likeness == LIKE_LABELLED && !search->data.line)
        note_labelled(search, record);
    else if (!search->data.line)
        search->data = search->in_columns ? search->labelled_at : record->start;
    if (likeness == LIKE_ROW && search->data.line)
        search->row = record->start;
    return true;
}

bool search_rows(Search *search, Cursor from)
{
    Record record;
    search->look->fields.separator = search->layout.separator;
    while (!search->row.line && look_record(search->look, &from, true, &record))
        if (!consider(search, &record))
            return false;
    return !search->look->failed;
}

#include "rewrite/editor.h"

#include "read/cell.h"
#include "write/row_format.h"

#include <stdlib.h>
#include <string.h>

#define NO_UNIT ((Span){"", 0})

static const Input *input_of(const Editor *editor)
{
    return editor->rewriting->additions->input;
}

void editor_start(Editor *editor, const Rewriting *rewriting, size_t length)
{
    editor->rewriting = rewriting;
    editor->rest = (Span){editor->file.text.start, length};
    editor->copied = editor->rest.start;
    editor->hole = NULL;
    editor->out.length = 0;
}

static void copy_until(Editor *editor, const char *end)
{
    const FileText *file = &editor->file;
    const Encoding *encoding = &input_of(editor)->encoding;
    size_t from = (size_t)(editor->copied - file->text.start);
    buffer_add(&editor->out, (Span){file->bytes.start + from * encoding->unit,
                                    (size_t)(end - editor->copied) * encoding->unit});
    editor->copied = end;
}

void editor_finish(Editor *editor)
{
    copy_until(editor, span_end(editor->rest));
}

void editor_free(Editor *editor)
{
    file_text_free(&editor->file);
    buffer_free(&editor->out);
    free(editor->new_values);
}

static void put_ascii(Editor *editor, Span text)
{
    const Encoding *encoding = &input_of(editor)->encoding;
    size_t unit = encoding->unit;
    char *out = buffer_room(&editor->out, text.length * unit);
    if (!out)
        return;
    editor->out.length += text.length * unit;
    if (unit == 1) {
        memcpy(out, text.start, text.length);
        return;
    }
    memset(out, 0, text.length * unit);
    for (size_t i = 0; i < text.length; i++)
        out[i * unit + (encoding->big_endian ? unit - 1 : 0)] = text.start[i];
}

/* Writes a number or a date in the file's spelling, after a separator unless that is 0. */
static void put_value(Editor *editor, char separator, double value, const char *text, Span unit,
                      bool quoted)
{
    char between = editor->rewriting->separator;
    char room[FIXED_ROOM + 3], *start = room + 2, *end;
    if (text)
        end = stpcpy(start, text);
    else
        end = row_format_number(start, isfinite(value) ? value : (double)NAN,
                                editor->rewriting->precision);
    char *point =
        editor->rewriting->decimal == ',' ? memchr(start, '.', (size_t)(end - start)) : NULL;
    if (point && !memchr(start, ':', (size_t)(end - start)))
        *point = ',';
    quoted = quoted || (between != BLANKS && memchr(start, between, (size_t)(end - start)));
    if (quoted)
        *--start = '"';
    if (separator)
        *--start = separator;
    put_ascii(editor, span_between(start, end));
    if (unit.length > 0 && !encoding_write(&input_of(editor)->encoding, unit, &editor->out))
        editor->out.failed = true;
    if (quoted)
        put_ascii(editor, span_of("\""));
}

/* A walk along the fields of a record. */
typedef struct {
    Span rest;
    size_t count;
    char separator; /* as it is read */
    char joint;     /* as it is written: between blanks, a tab if the record has one there */
} FieldWalk;

static FieldWalk walk_record(const Editor *editor)
{
    char separator = editor->rewriting->separator;
    return (FieldWalk){editor->rest, 0, separator, separator};
}

static bool next_field(FieldWalk *walk, Span *field)
{
    const char *before = walk->rest.start;
    if (!field_next(&walk->rest, walk->separator, walk->count == 0, field))
        return false;
    if (walk->separator == BLANKS && walk->count > 0)
        walk->joint = *before;
    walk->count++;
    return true;
}

/* New fields go at the end of the line, or before a comment that ends it. */
static void copy_record(Editor *editor, const FieldWalk *walk)
{
    const char *p = walk->rest.start, *end = span_end(walk->rest);
    while (p < end && is_blank(*p))
        p++;
    p = p < end && *p == '#' ? walk->rest.start : p;
    if (p > editor->copied)
        copy_until(editor, p);
}

/* An empty field cannot be written between blanks. */
static void pad_record(Editor *editor, FieldWalk *walk, size_t width)
{
    for (; walk->count < width; walk->count++)
        if (walk->separator == BLANKS)
            put_value(editor, (char)(walk->count ? walk->joint : 0), (double)NAN, NULL, NO_UNIT,
                      false);
        else
            put_ascii(editor, (Span){&walk->joint, 1});
}

/* A quoted cell stays quoted, and a note such as "NA # jammed" stays. */
static void replace_cell(Editor *editor, Span cell, double value, Span unit)
{
    bool quoted = cell.length > 0 && cell.start[0] == '"';
    if (!quoted && memchr(cell.start, '#', cell.length))
        cell = cell_without_note(cell);
    copy_until(editor, cell.start);
    put_value(editor, 0, value, NULL, unit, quoted);
    editor->copied = span_end(cell);
}

static bool note_value(Editor *editor, size_t field, double value, size_t *end)
{
    double *values =
        memory_grow(editor->new_values, &editor->new_value_room, field + 1, sizeof value);
    editor->out.failed |= !values;
    if (!values)
        return false;
    editor->new_values = values;
    while (*end <= field)
        values[(*end)++] = (double)NAN;
    values[field] = value;
    return true;
}

/* Returns the field after the last that gets a value, or 0. */
static size_t find_holes(Editor *editor, const TablePart *part, size_t first_row, size_t end_row)
{
    const Additions *additions = editor->rewriting->additions;
    const Input *input = additions->input;
    const Rows *rows = &input->frame.rows;
    const Hole *last = additions->holes + additions->hole_count;
    size_t end = 0;
    if (!editor->hole)
        editor->hole = additions_hole(additions, first_row * rows->stride);
    for (; editor->hole < last && editor->hole->cell < end_row * rows->stride; editor->hole++) {
        size_t row = editor->hole->cell / rows->stride, k = editor->hole->cell % rows->stride;
        size_t field =
            input->field_of.item ? input->field_of.item[row] : part->columns[rows->keys + k].field;
        if (isfinite(editor->hole->value) && !note_value(editor, field, editor->hole->value, &end))
            return 0;
    }
    return end;
}

/* A hole between 10% and 30% gets 20%. N, S, E and W are no units, but signs. */
static Span unit_of(const Editor *editor, const TablePart *part, size_t field)
{
    const Rows *rows = &input_of(editor)->frame.rows;
    for (size_t k = rows->keys; k < rows->keys + rows->stride; k++)
        if (part->columns[k].field == field && !part->columns[k].compass)
            return part->columns[k].unit;
    return NO_UNIT;
}

size_t editor_fill(Editor *editor, const TablePart *part, size_t first_row, size_t end_row)
{
    size_t end = find_holes(editor, part, first_row, end_row);
    if (end == 0)
        return 0;
    FieldWalk walk = walk_record(editor);
    for (Span cell; walk.count < end && next_field(&walk, &cell);)
        if (!isnan(editor->new_values[walk.count - 1]))
            replace_cell(editor, cell, editor->new_values[walk.count - 1],
                         unit_of(editor, part, walk.count - 1));
    for (size_t field = walk.count; field < end; field++) {
        if (isnan(editor->new_values[field]))
            continue;
        copy_record(editor, &walk);
        pad_record(editor, &walk, field);
        put_value(editor, walk.joint, editor->new_values[field], NULL, unit_of(editor, part, field),
                  false);
        walk.count++;
    }
    return end;
}

static FieldWalk walk_to_end(const Editor *editor)
{
    FieldWalk walk = walk_record(editor);
    for (Span field; next_field(&walk, &field);)
        continue;
    return walk;
}

/* Whether the last field of the widest record is a column that this row has a value in. */
static bool is_full(const Input *input, const TablePart *part, size_t width, size_t row)
{
    const Rows *rows = &input->frame.rows;
    size_t last = rows->keys + rows->stride - 1;
    return part->columns[last].field + 1 == width &&
           !isnan(rows->stride ? rows->values[(row + 1) * rows->stride - 1]
                               : rows->key->value[row]);
}

/* The end of a line without quotes, comments or tabs between blanks; otherwise NULL. */
static const char *end_of_plain_line(Span text, char separator)
{
    for (const char *p = text.start; p < span_end(text); p++) {
        if ((unsigned char)*p > '#' || *p == separator)
            continue;
        if (*p == '\n' || *p == '\r')
            return p;
        if (*p != ' ')
            break;
    }
    return NULL;
}

bool editor_append_plain_row(Editor *editor, const TablePart *part, size_t width, size_t row)
{
    const Rewriting *rewriting = editor->rewriting;
    const Additions *additions = rewriting->additions;
    const char *end = rewriting->plain && is_full(additions->input, part, width, row)
                          ? end_of_plain_line(editor->rest, rewriting->separator)
                          : NULL;
    if (!end || end < editor->copied)
        return false;
    size_t length = (size_t)(end - editor->copied);
    char *start = buffer_room(&editor->out, length + additions->column_count * FIXED_ROOM);
    if (!start)
        return false;
    char *out = (char *)memcpy(start, editor->copied, length) + length;
    for (size_t k = 0; k < additions->column_count; k++) {
        double value = additions->columns[k].values[row];
        *out = rewriting->separator;
        out =
            row_format_number(out + 1, isfinite(value) ? value : (double)NAN, rewriting->precision);
    }
    editor->out.length += (size_t)(out - start);
    editor->copied = end;
    editor->rest = span_between(end, span_end(editor->rest));
    return true;
}

/* The old border starts the first new column. */
static char joint_before(const Editor *editor, const FieldWalk *walk, size_t new_column)
{
    return (char)(editor->rewriting->bordered && new_column == 0 ? 0 : walk->joint);
}

static void close_border(Editor *editor)
{
    put_ascii(editor, span_of(editor->rewriting->bordered ? "|" : ""));
}

void editor_append_row(Editor *editor, size_t present, size_t width, size_t row)
{
    const Additions *additions = editor->rewriting->additions;
    FieldWalk walk = walk_to_end(editor);
    if (width > 1 && span_trim(span_between(editor->rest.start, walk.rest.start)).length == 0)
        return; /* an empty line of a side file is a reading only where there is one column */
    copy_record(editor, &walk);
    walk.count = present > walk.count ? present : walk.count;
    pad_record(editor, &walk, width);
    for (size_t k = 0; k < additions->column_count; k++) {
        const AddedColumn *column = &additions->columns[k];
        put_value(editor, joint_before(editor, &walk, k),
                  row == NO_ROW ? (double)NAN : column->values[row],
                  row != NO_ROW && column->texts ? column->texts[row] : NULL, NO_UNIT, false);
    }
    close_border(editor);
}

/* Between blanks a name is one word, as awk and gnuplot want it. Elsewhere it is a field of CSV.
 * Bytes of an unknown encoding stay as they are. */
static void spell_name(Buffer *out, const char *name, char separator, bool quoted)
{
    for (const char *c = name; separator != BLANKS && *c; c++)
        quoted = quoted || *c == separator || span_has(span_of("\"\n\r"), *c);
    buffer_add_text(out, quoted ? "\"" : "");
    if (separator != BLANKS && span_has(span_of("=+-@"), name[0])) /* a spreadsheet would run it */
        buffer_add_char(out, '\'');
    for (const char *c = name; *c; c++) {
        bool breaks_word = *c == '"' || (*c == '#' && c == name) || (*c == ' ' && !quoted) ||
                           span_has(span_of("\t\n\r"), *c);
        if (separator == BLANKS && breaks_word)
            buffer_add_char(out, '_');
        else
            buffer_add(out, *c == '"' ? span_of("\"\"") : (Span){c, 1});
    }
    buffer_add_text(out, quoted ? "\"" : "");
}

void editor_append_names(Editor *editor, size_t usual, size_t width)
{
    const Additions *additions = editor->rewriting->additions;
    const Input *input = additions->input;
    FieldWalk walk = walk_to_end(editor);
    Buffer names = {0};
    copy_record(editor, &walk);
    walk.count = usual ? usual : walk.count;
    pad_record(editor, &walk, width);
    for (size_t k = 0; k < additions->column_count; k++) {
        if (joint_before(editor, &walk, k))
            buffer_add_char(&names, walk.joint);
        spell_name(&names, additions->columns[k].name, walk.separator, input->layout.header.quoted);
    }
    if (names.failed || !encoding_write(&input->encoding, buffer_span(&names), &editor->out))
        editor->out.failed = true;
    buffer_free(&names);
    close_border(editor);
}

void editor_append_nothing(Editor *editor, size_t least, size_t width)
{
    FieldWalk walk = walk_to_end(editor);
    if (walk.separator == BLANKS || walk.count < least || walk.count > width)
        return;
    copy_record(editor, &walk);
    size_t added = editor->rewriting->additions->column_count;
    if (editor->rewriting->bordered && walk.rest.start[-1] == '|' &&
        span_has(span_of("-:"), walk.rest.start[-2]))
        for (size_t k = 0; k < added; k++)
            put_ascii(editor, span_of("---|"));
    else
        pad_record(editor, &walk, width + added);
}

#include "rewrite/editor.h"

#include "read/cell.h"
#include "text/quote.h"
#include "write/row_format.h"

#include <stdlib.h>
#include <string.h>

static const Input *input_of(const Editor *editor)
{
    return editor->rewriting->additions->input;
}

void editor_start(Editor *editor, const Rewriting *rewriting, Span text)
{
    editor->rewriting = rewriting;
    editor->rest = text;
    editor->copied = text.start;
    editor->out.length = 0;
}

static void copy_until(Editor *editor, const char *end)
{
    const FileText *file = editor->rewriting->file;
    const Encoding *encoding = &input_of(editor)->encoding;
    size_t from = (size_t)(editor->copied - file->text.start);
    buffer_add(&editor->out, (Span){file->bytes.start + encoding->mark + from * encoding->unit,
                                    (size_t)(end - editor->copied) * encoding->unit});
    editor->copied = end;
}

void editor_finish(Editor *editor)
{
    copy_until(editor, span_end(editor->rest));
}

void editor_free(Editor *editor)
{
    buffer_free(&editor->out);
    free(editor->holes);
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

/* Semicolons are the sign of a decimal comma, where a file of whole numbers shows no mark. */
static bool has_decimal_comma(const Layout *layout)
{
    return layout->decimal ? layout->decimal == ',' : layout->separator == ';';
}

/* Writes a number or a date in the file's spelling, after a separator unless that is 0. */
static void put_value(Editor *editor, char separator, double value, const char *text, bool quoted)
{
    const Layout *layout = &input_of(editor)->layout;
    char room[FIXED_ROOM + 3], *start = room + 2, *end;
    if (text)
        end = stpcpy(start, text);
    else
        end = row_format_number(start, isfinite(value) ? value : (double)NAN,
                                editor->rewriting->precision);
    char *point = has_decimal_comma(layout) ? memchr(start, '.', (size_t)(end - start)) : NULL;
    if (point && !memchr(start, ':', (size_t)(end - start)))
        *point = ',';
    if (quoted ||
        (layout->separator != BLANKS && span_has(span_between(start, end), layout->separator)))
        *--start = *end++ = '"';
    if (separator)
        *--start = separator;
    put_ascii(editor, span_between(start, end));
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
    char separator = input_of(editor)->layout.separator;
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
            put_value(editor, walk->joint, (double)NAN, NULL, false);
        else
            put_ascii(editor, (Span){&walk->joint, 1});
}

/* A quoted cell stays quoted, and a note such as "NA # jammed" stays. */
static void replace_cell(Editor *editor, Span cell, double value)
{
    bool quoted = cell.length > 0 && cell.start[0] == '"';
    if (!quoted && memchr(cell.start, '#', cell.length))
        cell = cell_without_note(cell);
    copy_until(editor, cell.start);
    put_value(editor, 0, value, NULL, quoted);
    editor->copied = span_end(cell);
}

static bool note_hole(Editor *editor, size_t field, double value, size_t *end)
{
    double *holes = memory_grow(editor->holes, &editor->hole_room, field + 1, sizeof value);
    editor->out.failed |= !holes;
    if (!holes)
        return false;
    editor->holes = holes;
    while (*end <= field)
        holes[(*end)++] = (double)NAN;
    holes[field] = value;
    return true;
}

/* Returns the field after the last that gets a value, or 0. */
static size_t find_holes(Editor *editor, const TablePart *part, size_t first_row, size_t end_row)
{
    const Additions *additions = editor->rewriting->additions;
    const Input *input = additions->input;
    const Rows *rows = &input->frame.rows;
    size_t end = 0;
    for (size_t row = first_row; row < end_row; row++) {
        for (size_t k = 0; additions->served[row] && k < input->frame.values; k++) {
            size_t cell = row * rows->stride + k;
            if (isnan(rows->values[cell]) && isfinite(additions->filled[cell]) &&
                !note_hole(editor,
                           input->field_of ? input->field_of[row]
                                           : part->columns[rows->keys + k].field,
                           additions->filled[cell], &end))
                return 0;
        }
    }
    return end;
}

size_t editor_fill(Editor *editor, const TablePart *part, size_t first_row, size_t end_row)
{
    size_t end = find_holes(editor, part, first_row, end_row);
    FieldWalk walk = walk_record(editor);
    for (Span cell; walk.count < end && next_field(&walk, &cell);)
        if (!isnan(editor->holes[walk.count - 1]))
            replace_cell(editor, cell, editor->holes[walk.count - 1]);
    for (size_t field = walk.count; field < end; field++) {
        if (isnan(editor->holes[field]))
            continue;
        copy_record(editor, &walk);
        pad_record(editor, &walk, field);
        put_value(editor, walk.joint, editor->holes[field], NULL, false);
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

void editor_append_row(Editor *editor, size_t present, size_t width, size_t row)
{
    const Additions *additions = editor->rewriting->additions;
    FieldWalk walk = walk_to_end(editor);
    copy_record(editor, &walk);
    walk.count = present > walk.count ? present : walk.count;
    pad_record(editor, &walk, width);
    for (size_t k = 0; k < additions->column_count; k++) {
        const AddedColumn *column = &additions->columns[k];
        put_value(editor, walk.joint, row == NO_ROW ? (double)NAN : column->values[row],
                  row != NO_ROW && column->texts ? column->texts[row] : NULL, false);
    }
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

void editor_append_names(Editor *editor, size_t width)
{
    const Additions *additions = editor->rewriting->additions;
    const Input *input = additions->input;
    FieldWalk walk = walk_to_end(editor);
    Buffer names = {0};
    copy_record(editor, &walk);
    pad_record(editor, &walk, walk.separator == BLANKS ? 0 : width);
    for (size_t k = 0; k < additions->column_count; k++) {
        buffer_add_char(&names, walk.joint);
        spell_name(&names, additions->columns[k].name, walk.separator, input->layout.header.quoted);
    }
    if (names.failed || !encoding_write(&input->encoding, buffer_span(&names), &editor->out))
        editor->out.failed = true;
    buffer_free(&names);
}

void editor_append_nothing(Editor *editor, size_t least, size_t width)
{
    FieldWalk walk = walk_to_end(editor);
    if (walk.separator == BLANKS || walk.count < least || walk.count > width)
        return;
    copy_record(editor, &walk);
    pad_record(editor, &walk, width + editor->rewriting->additions->column_count);
}

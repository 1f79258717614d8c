#include "read/detect/lookahead.h"

/* A quote that is still open after this many lines is taken for a stray one in a title. */
enum { LONGEST_RECORD = 1000 };

bool look_line(Lookahead *look, Cursor *cursor, Span *line)
{
    if (cursor->offset >= look->limit)
        return false;
    if (cursor->offset == look->text.length && !look->failed && !source_finished(look->source)) {
        look->failed = !source_read(look->source, &look->text, look->problem);
        if (look->source->overlong)
            look->problem->line = cursor->line;
    }
    if (look->failed || cursor->offset == look->text.length)
        return false;
    Span rest = {look->text.bytes + cursor->offset, look->text.length - cursor->offset};
    *line = span_cut(&rest, '\n');
    *cursor = (Cursor){cursor->offset + line->length + 1, cursor->line + 1};
    return true;
}

static SplitStatus split_record(Lookahead *look, Cursor *cursor, Record *record)
{
    Span line = record->comment ? comment_body(record->text) : record->text;
    Cursor after = *cursor;
    SplitStatus status = fields_split(&look->fields, line, look->problem);
    if (status != SPLIT_OPEN)
        return status;
    while (status == SPLIT_OPEN && !record->comment && cursor->line - after.line < LONGEST_RECORD &&
           look_line(look, cursor, &line))
        status = fields_split(&look->fields, line, look->problem);
    record->text.start = look->text.bytes + record->start.offset; /* the text may have moved */
    if (status == SPLIT_DONE || status == SPLIT_FAILED || look->failed)
        return look->failed ? SPLIT_FAILED : status;
    *cursor = after;
    return fields_split_line(&look->fields, record->comment ? line : record->text, look->problem);
}

bool look_record(Lookahead *look, Cursor *cursor, bool comments, Record *record)
{
    for (record->start = *cursor; look_line(look, cursor, &record->text); record->start = *cursor) {
        record->comment = is_comment(record->text);
        if (record->comment && !comments)
            continue;
        if (split_record(look, cursor, record) == SPLIT_FAILED) {
            look->failed = true;
            look->problem->line = record->start.line;
            return false;
        }
        if (fields_filled(&look->fields) > 0 && !is_rule(record->text))
            return true;
    }
    return false;
}

bool look_header(Lookahead *look, Cursor cursor, Header *header, Arena *arena)
{
    Record record;
    if (look_record(look, &cursor, true, &record) &&
        header_take(header, &look->fields, record.text, record.start.line, arena))
        return true;
    look->failed = true;
    return FAIL_MEMORY(look->problem);
}

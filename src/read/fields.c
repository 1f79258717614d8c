#include "read/fields.h"

#include "base/hash.h"
#include "base/memory.h"
#include "read/source.h"

#include <stdlib.h>
#include <string.h>

static void add_field(Fields *fields, Span field)
{
    if (fields->count > MAX_COLUMNS)
        return;
    if (memory_reserve(&fields->field, &fields->capacity, fields->count + 1, sizeof field))
        fields->field[fields->count++] = field;
    else
        fields->out_of_memory = true;
}

static SplitStatus conclude(const Fields *fields, SplitStatus status, Problem *problem)
{
    if (fields->out_of_memory || fields->unquoted.failed)
        (void)FAIL_MEMORY(problem);
    else if (fields->count > MAX_COLUMNS)
        (void)FAIL(problem, "this line has more than the limit of 100000 columns; transpose the "
                            "table, or cut it");
    else if (fields->open && fields->fed > LONGEST_LINE)
        (void)FAIL(problem, "a quoted field is longer than the limit of 16 MiB; look for a missing "
                            "closing quote");
    else
        return status;
    return SPLIT_FAILED;
}

static bool is_spreadsheet_error(Span text)
{
    return span_like(text, "#N/A*|#DIV/0!*|#VALUE!*|#REF!*|#NUM!*|#NAME?*|#NULL!*");
}

bool is_comment(Span line)
{
    line = span_trim(line);
    return line.length > 0 &&
           (line.start[0] == '%' || (line.start[0] == '#' && !is_spreadsheet_error(line)));
}

Span comment_body(Span line)
{
    line = span_trim(line);
    while (span_take(&line, "#") || span_take(&line, "%"))
        continue;
    return line;
}

bool is_rule(Span line)
{
    size_t strokes = 0;
    for (size_t i = 0; i < line.length; i++) {
        if (is_digit(line.start[i]) || !is_one_of(line.start[i], "-=_*~+|:,; \t"))
            return false;
        strokes += i > 0 && line.start[i] == line.start[i - 1] && is_one_of(line.start[i], "-=_*~");
    }
    return strokes >= 2;
}

static bool ends_line(const char *p, const char *end)
{
    return p == end || *p == '\n' || *p == '\r';
}

/* Past the quote that closes the one at `p`, or `p` itself if none does. Between blanks it must
 * close on its line, and a quote cannot be doubled. */
static const char *past_quotes(const char *p, const char *end, bool blanks)
{
    for (const char *q = p + 1; blanks ? !ends_line(q, end) : q < end; q++) {
        if (*q == '"' && (blanks || q + 1 == end || q[1] != '"'))
            return q + 1;
        q += *q == '"';
    }
    return p;
}

/* As in gnuplot, double quotes hold blanks together and # starts a comment. */
bool field_next(Span *rest, char separator, bool first, Span *raw)
{
    const char *p = rest->start, *end = span_end(*rest);
    bool blanks = separator == BLANKS;
    if (!blanks && !first && ends_line(p, end))
        return false;
    for (p += !blanks && !first; p < end && is_blank(*p) && (blanks || *p != separator);)
        p++;
    if (blanks &&
        (ends_line(p, end) || (*p == '#' && !first && !is_spreadsheet_error(span_between(p, end)))))
        return false;
    const char *start = p;
    p = p < end && *p == '"' ? past_quotes(p, end, blanks) : p;
    while (!ends_line(p, end) && (blanks ? !is_blank(*p) : *p != separator))
        p++;
    *raw = span_trim(span_between(start, p));
    *rest = span_between(p, end);
    return true;
}

/* Returns whether some field needs libcsv. */
static bool split_plainly(Fields *fields, Span line)
{
    bool blanks = fields->separator == BLANKS, quoted = false;
    line = blanks ? span_trim(line) : line;
    fields->count = 0;
    for (Span field; field_next(&line, fields->separator, fields->count == 0, &field);) {
        bool opens = field.length > 0 && field.start[0] == '"';
        if (opens && blanks && past_quotes(field.start, span_end(field), true) == span_end(field))
            field = span_trim((Span){field.start + 1, field.length - 2});
        quoted |= opens && !blanks;
        add_field(fields, field);
    }
    return quoted;
}

/* The buffer may still move, so only lengths are kept until the record is whole. */
static void on_field(void *text, size_t length, void *context)
{
    Fields *fields = context;
    Span field = length ? span_trim((Span){text, length}) : (Span){"", 0};
    buffer_add(&fields->unquoted, field);
    add_field(fields, (Span){"", field.length});
}

static void on_record(int end, void *context)
{
    Fields *fields = context;
    const char *text = buffer_span(&fields->unquoted).start;
    (void)end;
    fields->open = false;
    for (size_t i = 0; i < fields->count && !fields->unquoted.failed; i++) {
        fields->field[i].start = text;
        text += fields->field[i].length;
    }
}

static int is_space(unsigned char c)
{
    return c == ' ';
}

static void drop_parser(Fields *fields)
{
    if (fields->has_parser)
        csv_free(&fields->parser);
    fields->has_parser = fields->open = false;
}

static void start_quoted_record(Fields *fields)
{
    if (!fields->has_parser) {
        csv_init(&fields->parser, CSV_STRICT | CSV_STRICT_FINI);
        csv_set_space_func(&fields->parser, is_space);
        csv_set_blk_size(&fields->parser, 1 << 16);
        fields->has_parser = true;
    }
    csv_set_delim(&fields->parser, (unsigned char)fields->separator);
    fields->count = fields->fed = fields->unquoted.length = 0;
    fields->open = true;
}

static bool feed(Fields *fields, Span text)
{
    fields->fed += text.length;
    return csv_parse(&fields->parser, text.start, text.length, on_field, on_record, fields) ==
           text.length;
}

SplitStatus fields_split(Fields *fields, Span line, bool alone, Problem *problem)
{
    if (alone && fields->open)
        drop_parser(fields);
    if (!fields->open) {
        if (!split_plainly(fields, line))
            return conclude(fields, SPLIT_DONE, problem);
        start_quoted_record(fields);
        span_take(&line, "\xef\xbb\xbf");
    }
    bool fed = feed(fields, line) && feed(fields, (Span){"\n", 1});
    if (fed && !(alone && fields->open))
        return conclude(fields, fields->open ? SPLIT_OPEN : SPLIT_DONE, problem);
    fields->out_of_memory |= !fed && csv_error(&fields->parser) != CSV_EPARSE;
    drop_parser(fields);
    split_plainly(fields, line);
    return conclude(fields, SPLIT_MALFORMED, problem);
}

void fields_free(Fields *fields)
{
    drop_parser(fields);
    free(fields->field);
    buffer_free(&fields->unquoted);
    *fields = (Fields){0};
}

size_t fields_filled(const Fields *fields)
{
    size_t count = fields->count;
    while (count > 0 && fields->field[count - 1].length == 0)
        count--;
    return count;
}

uint64_t fields_hash(const Fields *fields)
{
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < fields->count; i++)
        hash = hash_text(hash, fields->field[i]);
    return hash;
}

Span fields_joined(Fields *fields, size_t first, size_t count, size_t also)
{
    if (count == 1 && !also)
        return field_at(fields, first);
    size_t length = 0;
    for (size_t i = 0; i < count + (also > 0); i++) {
        Span field = field_at(fields, i < count ? first + i : also - 1);
        if (length + field.length >= sizeof fields->joined)
            return (Span){"", 0};
        memcpy(fields->joined + length, field.start, field.length);
        length += field.length;
        fields->joined[length++] = ' ';
    }
    return span_trim((Span){fields->joined, length});
}

#include "read/detect/declarations.h"

#include "read/cell.h"
#include "read/records/record.h"

/* The text up to the first of the marks, which stays in `text`. */
static Span take_until(Span *text, const char *marks)
{
    size_t length = 0;
    while (length < text->length && !span_has(span_of(marks), text->start[length]))
        length++;
    Span taken = {text->start, length};
    *text = span_between(span_end(taken), span_end(*text));
    return taken;
}

/* Whether a line has two numbers at most. Between blanks a comma is a decimal one, unless the table
 * lists pairs, as in "400,1 401,2". "$$" starts a comment. */
static bool is_one_point(Span line, bool pairs)
{
    size_t numbers = 0;
    line = span_trim(span_cut(&line, '$'));
    bool decimal = span_has(line, '\t') || (!pairs && span_has(line, ' '));
    for (; line.length > 0; line = span_between(line.start + (line.length > 0), span_end(line))) {
        Span field = take_until(&line, decimal ? " \t;" : " \t;,");
        span_take_last(&field, ",");
        numbers += field.length == 0 ? 0 : cell_readings(field) ? 1 : 3;
    }
    return numbers <= 2;
}

bool declarations_check_packing(Lookahead *look, Cursor top)
{
    Span line;
    bool titled = false;
    for (size_t number = top.line; look_line(look, &top, &line); number = top.line) {
        line = span_trim(line);
        titled = titled || span_take(&line, "##TITLE=");
        if (span_take(&line, "##XYDATA=") || span_take(&line, "##XYPOINTS=") ||
            span_take(&line, "##PEAK TABLE=") || span_take(&line, "##DATA TABLE=")) {
            bool pairs = !span_has(line, '+');
            if (look_line(look, &top, &line) && !is_comment(line) && !is_one_point(line, pairs))
                return FAIL_AT_LINE(look->problem, number,
                                    "this is JCAMP-DX with several values packed on each line; "
                                    "export the spectrum as two columns");
            break;
        }
        if (!titled && line.length > 0 && !span_has(span_of("#$"), line.start[0]))
            break;
    }
    return !look->failed;
}

static bool ends_in(Span phrase, const char *const *ends, size_t count)
{
    while (phrase.length > 0 && !is_letter(phrase.start[phrase.length - 1]))
        phrase.length--;
    for (size_t k = 0; k < count; k++) {
        Span end = span_of(ends[k]);
        if (phrase.length >= end.length &&
            span_equal_folded((Span){span_end(phrase) - end.length, end.length}, end))
            return true;
    }
    return false;
}

/* The line from the first word for "no value" on, but not from the middle of "annulled"; empty if
 * it has none. */
static Span from_fill_word(Span line)
{
    static const char *const words[] = {"null",      "nodata",     "no data",    "no_data",
                                        "fillvalue", "fill value", "fill_value", "missing",
                                        "undef",     "bad_flag",   "bad flag",   "invalid"};
    for (char before = ' '; line.length > 0; before = *line.start++, line.length--) {
        for (size_t k = 0;
             k < LENGTH(words) && (!is_letter(before) || (before >= 'a' && line.start[0] < 'a'));
             k++) {
            if ((line.start[0] | 0x20) != words[k][0])
                continue;
            Span word = span_of(words[k]);
            if (word.length <= line.length &&
                span_equal_folded((Span){line.start, word.length}, word))
                return line;
        }
    }
    return line;
}

/* "missing_value: 3" and "missing data are shown as 3" name a value, and so does any negative
 * number. "Missing values: 3" and "invalidated by 3 reviewers" count something. */
bool declares_fill(const Layout *layout, Span line, double *value)
{
    static const char *const names[] = {"value", "null", "nodata", "undef", "flag", "code"};
    static const char *const links[] = {" as",        "indicated by", "marked by",
                                        "denoted by", "replaced by",  "represented by",
                                        "flagged by", "coded by",     "shown by"};
    enum { LONGEST_PHRASE = 48 };
    line = from_fill_word(line);
    Span phrase = take_until(&line, "0123456789");
    if (line.length == 0 || is_letter(line.start[-1]))
        return false;
    if (span_take_last(&phrase, "-"))
        line = span_between(span_end(phrase), span_end(line));
    Span text = take_until(&line, layout->decimal == ',' ? " \t\r;:\"')]f" : " \t\r;:\"')]f,");
    span_take_last(&text, ".");
    line = span_trim(line);
    return phrase.length <= LONGEST_PHRASE && record_read_number(layout, text, value) &&
           (*value < 0 || ends_in(phrase, names, LENGTH(names)) ||
            (ends_in(phrase, links, LENGTH(links)) &&
             (line.length == 0 || !is_letter(line.start[0]))));
}

bool declarations_find_fills(Layout *layout, Lookahead *look, Cursor top)
{
    Span line;
    double value;
    while (top.line < layout->start.line && layout->fill_count < MAX_FILLS &&
           look_line(look, &top, &line))
        if (declares_fill(layout, line, &value))
            layout->fills[layout->fill_count++] = (Fill){value, top.line - 1};
    return !look->failed;
}

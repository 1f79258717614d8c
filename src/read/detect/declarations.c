/* What the lines above the data say about them in so many words. */
#include "read/detect/steps.h"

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

/* The line below the start of a table must be one point. Where the table lists pairs, "400,1 401,2"
 * has no decimal commas. */
bool declarations_check_packing(Head *head)
{
    const LineNote *notes = head->notes.item;
    for (size_t i = 1; i < head->notes.count; i++) {
        if (notes[i].comment || !notes[i - 1].comment || !look_at(head, notes[i - 1].start))
            continue;
        Span line = span_trim(head->line);
        bool pairs = !span_has(line, '+') && head->layout->separator == BLANKS;
        if ((span_take(&line, "##XYDATA=") || span_take(&line, "##XYPOINTS=") ||
             span_take(&line, "##PEAK TABLE=") || span_take(&line, "##DATA TABLE=")) &&
            look_at(head, notes[i].start) &&
            (notes[i].values != 2 || (pairs && span_has(head->line, ','))))
            return FAIL_AT_LINE(head->problem, notes[i - 1].start.line,
                                "this is JCAMP-DX with several values packed on each line; export "
                                "the spectrum as two columns");
    }
    return true;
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

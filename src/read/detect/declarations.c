/* What the lines above the data say about them in so many words. */
#include "read/detect/steps.h"

#include "base/numeric.h"
#include "read/records/record.h"

/* The text up to the first of the marks, which stays in `text`. */
static Span take_until(Span *text, const char *marks)
{
    size_t length = 0;
    while (length < text->length && !is_one_of(text->start[length], marks))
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
        if (span_like(line, "##XYDATA=*|##XYPOINTS=*|##PEAK TABLE=*|##DATA TABLE=*") &&
            look_at(head, notes[i].start) &&
            (notes[i].values != 2 || (pairs && span_has(head->line, ','))))
            return FAIL_AT_LINE(head->problem, notes[i - 1].start.line,
                                "this is JCAMP-DX with several values packed on each line; export "
                                "the spectrum as two columns");
    }
    return true;
}

/* The first number after a word for "no value" counts. "missing_value: 3" and "missing data are
 * shown as 3" name a value, and so does any negative number. "Missing values: 3" and "invalidated
 * by 3 reviewers" count something. */
bool declares_fill(const Layout *layout, Span line, double *value)
{
    enum { LONGEST_PHRASE = 48 };
    Span phrase, number;
    do {
        phrase = take_until(&line, "0123456789");
        if (span_take_last(&phrase, "-"))
            line = span_between(span_end(phrase), span_end(line));
        number = take_until(&line, layout->decimal == ',' ? " \t;:\"')]f" : " \t;:\"')]f,");
        phrase =
            span_between(span_end(phrase) - fewer(phrase.length, LONGEST_PHRASE), span_end(phrase));
    } while (
        number.length > 0 &&
        !span_like(phrase,
                   "*^null*|*^no_data*|*^fill_value*|*^missing*|*^undef*|*^bad_flag*|*^invalid*"));
    span_take_last(&number, ".");
    if (!record_read_number(layout, number, value) ||
        (number.start[0] != '-' && is_letter(number.start[-1])))
        return false;
    while (!is_letter(phrase.start[phrase.length - 1]))
        phrase.length--;
    return *value < 0 || span_like(phrase, "*value|*null|*nodata|*undef|*flag|*code") ||
           (leading_letters(span_trim(line)).length == 0 &&
            span_like(phrase, "* as|*indicated by|*marked by|*denoted by|*replaced by|*represented "
                              "by|*flagged by|*coded by|*shown by"));
}

#include "rewrite/marks.h"

#include "read/cell.h"

#include <string.h>

/* Where t and y are whole numbers, another column may show the mark, as in "3;17;0.25". Failing
 * that, semicolons are the sign of a decimal comma. */
char decimal_mark_of(const Input *input, Span head)
{
    const Layout *layout = &input->layout;
    if (layout->decimal)
        return layout->decimal;
    for (size_t line = 1; layout->separator != ',' && head.length > 0; line++) {
        Span rest = head, field;
        for (bool first = true;
             line >= layout->start.line && field_next(&rest, layout->separator, first, &field);
             first = false) {
            unsigned readings = cell_readings(field);
            if (readings == READS_WITH_POINT || readings == READS_WITH_COMMA)
                return readings == READS_WITH_POINT ? '.' : ',';
        }
        text_skip_line(&head);
    }
    return layout->separator == ';' ? ',' : '.';
}

bool has_border(const Input *input, Span head)
{
    for (size_t line = 1; line < input->layout.start.line && head.length > 0; line++)
        text_skip_line(&head);
    Span row = span_cut(&head, '\n');
    span_take_last(&row, "\r");
    row = span_trim(row);
    return input->layout.separator == '|' && span_take(&row, "|") && span_take_last(&row, "|");
}

char separator_of(const Input *input, char decimal, const char *path)
{
    const Layout *layout = &input->layout;
    const char *ending = strrchr(path, '.');
    if (layout->separator != BLANKS || !ending || input->parts.count != 1 ||
        input->parts.item->widest != 1)
        return layout->separator;
    if (span_equal_folded(span_of(ending), span_of(".csv")))
        return decimal == ',' ? ';' : ',';
    return span_equal_folded(span_of(ending), span_of(".tsv")) ? '\t' : BLANKS;
}

#include "read/records/record_warnings.h"

#include "read/cell.h"
#include "read/records/record.h"

/* In "2,1,234" the comma before field `extra` may be a number's own. */
static bool may_split_a_number(const Layout *layout, const Fields *fields, size_t extra)
{
    Span before = field_at(fields, extra - 1), after = field_at(fields, extra);
    size_t digits;
    return layout->separator == ',' && span_has_digit(before) && !span_has(before, '.') &&
           span_to_count(span_cut(&after, '.'), &digits) &&
           (extra > 1 || (!layout->decimal && fields->count == 2));
}

/* Between blanks, a field that is empty or has a blank in it moves all that follow. */
static bool may_be_shifted(const Layout *layout, const Fields *fields)
{
    size_t used = layout->columns[layout->keys + layout->values - 1].field;
    if (layout->separator != BLANKS || fields->count == layout->width)
        return false;
    if (fields->count < layout->width)
        return layout->header.line &&
               fields->count > layout->columns[0].field + layout->columns[0].span;
    for (size_t i = layout->columns[0].span; i < used && i < fields->count; i++)
        if (cell_kind(fields->field[i], false) == CELL_TEXT)
            return true;
    return false;
}

/* The first row is held against the header, and the others against the first. Without a header,
 * rows of different lengths are common enough to pass, unless a word comes before the values. */
bool warn_of_width(const Layout *layout, const Fields *fields, bool first, const Listener *listener,
                   size_t line)
{
    size_t expected = first && layout->named > 0 ? layout->named : layout->width;
    const char *remedy = NULL;
    if (layout->options->matrix || layout->values == 0)
        return false;
    if (may_split_a_number(layout, fields, expected))
        remedy = "if a number has a comma in it, put it in quotes, or see --decimal";
    else if (!first && layout->named <= layout->width &&
             (may_be_shifted(layout, fields) ||
              (layout->header.line && cell_kind(field_at(fields, expected), false) == CELL_NUMBER)))
        remedy = "check that its values stand in their columns";
    if (remedy)
        warn_at(listener, line, "this row has %zu fields where the %s has %zu; %s", fields->count,
                first ? "header" : "first", expected, remedy);
    return remedy != NULL;
}

bool warn_of_comment(const Layout *layout, Fields *fields, Span text, const Listener *listener,
                     size_t line)
{
    Problem ignored;
    text = span_trim(text);
    bool labels = layout->separator != BLANKS || (layout->groups && !layout_group(layout)->field);
    if (layout->columns[0].field == 0 || !labels || text.length < 2 || is_blank(text.start[1]) ||
        fields_split_plainly(fields, text, &ignored) == SPLIT_FAILED ||
        fields->count != layout->width || record_likeness(layout, fields, false) != LIKE_ROW)
        return false;
    warn_at(listener, line,
            "\"%.*s\" is passed over as a comment; if such lines are data, put their "
            "first field in quotes",
            SHOWN(text));
    return true;
}

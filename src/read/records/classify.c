#include "read/records/classify.h"

#include "read/records/record.h"

#include <stdio.h>
#include <string.h>

/* What a cell is to its column. */
typedef enum {
    ROLE_EMPTY,
    ROLE_MISSING,
    ROLE_VALUE,
    ROLE_MISTYPED, /* "1.2.3", "<5", "5 kg" among bare numbers, or a date among numbers */
    ROLE_WORD,
    ROLE_COUNT
} CellRole;

static CellRole role_of(const Layout *layout, Fields *fields, size_t k)
{
    const Column *column = &layout->columns[k];
    Span cell = record_cell(layout, fields, column);
    bool is_key = k < layout->keys, units = layout->units || column->unit.length > 0;
    CellKind kind = is_key ? record_key_kind(layout, cell, units) : cell_kind(cell, units);
    bool fits = kind == (is_key && layout->kind != TIME_NUMBER ? CELL_DATE : CELL_NUMBER);
    if (kind == CELL_EMPTY)
        return ROLE_EMPTY;
    if (!(fits && is_key) && record_marks_no_value(layout, cell))
        return ROLE_MISSING;
    if (fits)
        return ROLE_VALUE;
    bool mistyped =
        span_has_digit(cell) &&
        (!cell_has_letter(cell) || cell_resembles_number(cell) || is_value(cell_kind(cell, true)));
    return mistyped ? ROLE_MISTYPED : ROLE_WORD;
}

/* What stands in the fields where the first row has values, apart from the first chosen column. */
typedef struct {
    size_t values, words;
    bool differ; /* the words do, as names do and marks such as "ND" do not */
} OtherFields;

static OtherFields other_fields(const Layout *layout, const Fields *fields)
{
    const Column *lead = layout->columns;
    OtherFields other = {0};
    Span word = {"", 0};
    for (size_t i = 0; layout->valued && i < fields->count && i < layout->width; i++) {
        Span cell = fields->field[i];
        if (!layout->valued[i] || (i >= lead->field && i < lead->field + lead->span))
            continue;
        CellKind kind = cell_kind(cell, true);
        other.values += is_value(kind);
        if (kind != CELL_TEXT || cell_resembles_number(cell))
            continue;
        other.differ |= other.words++ > 0 && !span_equal(cell, word);
        word = cell;
    }
    return other;
}

bool line_is_unlike(const Layout *layout, const Fields *fields)
{
    return fields->count != layout->width || other_fields(layout, fields).words > 0;
}

/* A line that starts well, but has something else than numbers further on. */
static LineKind after_value(const Layout *layout, const Fields *fields, const size_t *rest)
{
    OtherFields other = other_fields(layout, fields);
    /* "3,4.5e" is cut short, but "1,Logger restarted" among three columns is a note. */
    if (fields->count != layout->width)
        return rest[ROLE_MISTYPED] > 0 && other.words == 0 && fields->count < layout->width
                   ? LINE_DAMAGED
                   : LINE_TEXT;
    /* sar's header has a time for its first name: "09:50:00 CPU %user %nice". */
    return other.differ && other.values == 0 ? LINE_TEXT : LINE_DAMAGED;
}

/* With one column there is no y to tell a row by. */
static LineKind alone(const Layout *layout, const Fields *fields, CellRole role)
{
    if (role == ROLE_VALUE)
        return LINE_ROW;
    if (role == ROLE_MISSING)
        return layout->keys ? LINE_UNTIMED : LINE_EMPTY;
    if (role == ROLE_EMPTY && (fields->count == layout->width || layout->options->keep_empty))
        return LINE_VOID;
    if (fields->count != layout->width)
        return LINE_TEXT;
    /* "7,ND" has a value beside it, and in a list of samples "B,ND" has a name. */
    OtherFields other = other_fields(layout, fields);
    bool sample = layout->options->keep_empty && layout->by_name && layout->columns[0].field > 0 &&
                  cell_kind(fields->field[0], false) > CELL_MISSING;
    Span cell = field_at(fields, layout->columns[0].field);
    if (sample || (role == ROLE_MISTYPED && (layout->keys || cell_kind(cell, false) != CELL_DATE)))
        return LINE_DAMAGED;
    return other.values > 0 && other.words == 0 && !name_is_of_t(cell) ? LINE_LABELLED : LINE_TEXT;
}

LineKind line_classify(const Layout *layout, Fields *fields)
{
    size_t all = layout->keys + layout->values, rest[ROLE_COUNT] = {0}, numbers = 0;
    CellRole lead = role_of(layout, fields, 0);
    if (all == 1)
        return alone(layout, fields, lead);
    bool placed = layout->keys ? lead == ROLE_VALUE : lead <= ROLE_VALUE;
    for (size_t k = 1; k < all; k++) {
        CellRole role = role_of(layout, fields, k);
        rest[role]++;
        numbers += k >= layout->keys && role == ROLE_VALUE;
        placed = placed && (k >= layout->keys || role == ROLE_VALUE);
    }
    bool clean = rest[ROLE_MISTYPED] + rest[ROLE_WORD] == 0;
    if (placed && clean &&
        (numbers > 0 || !layout->values || (!layout->keys && lead == ROLE_VALUE)))
        return LINE_ROW;
    if (placed && clean && layout->keys > 0)
        return LINE_EMPTY;
    if (lead == ROLE_VALUE)
        return after_value(layout, fields, rest);
    Span label = field_at(fields, layout->columns[0].field);
    if (fields->count != layout->width) /* "4;1" alone has lost its separator */
        return fields->count == 1 && cell_kind(label, false) == CELL_TEXT &&
                       cell_resembles_number(label) && !cell_has_letter(label)
                   ? LINE_DAMAGED
                   : LINE_TEXT;
    if (rest[ROLE_VALUE] == 0 && lead == ROLE_MISTYPED)
        return (clean && rest[ROLE_MISSING] > 0) || (!layout->keys && rest[ROLE_MISTYPED] > 0)
                   ? LINE_DAMAGED
                   : LINE_TEXT;
    if (rest[ROLE_VALUE] == 0)
        return clean && lead != ROLE_WORD ? LINE_VOID : LINE_TEXT;
    if (lead != ROLE_WORD)
        return lead == ROLE_MISTYPED || !layout->keys ? LINE_DAMAGED : LINE_UNTIMED;
    /* "Points: 49" and "gain= 2" are settings, and "Time,400" is a header. */
    return name_is_of_t(label) || span_like(label, "*:|*=") ? LINE_TEXT : LINE_LABELLED;
}

bool warn_of_comment(const Layout *layout, Fields *fields, Span text, const Listener *listener,
                     size_t line)
{
    text = span_trim(text);
    bool labels = layout->separator != BLANKS || (layout->groups && !layout_group(layout)->field);
    if (layout->columns[0].field == 0 || !labels || text.length < 2 || is_blank(text.start[1]) ||
        fields_split(fields, text, true, &(Problem){.line = 0}) == SPLIT_FAILED ||
        fields->count != layout->width || line_classify(layout, fields) != LINE_ROW)
        return false;
    warn_at(listener, line,
            "\"%s\" is passed over as a comment; if such lines are data, put their first field in "
            "quotes",
            line_excerpt(text).text);
    return true;
}

bool line_is_numbers(const Fields *fields)
{
    size_t values = count_values(fields, true);
    return values > 1 && 2 * values > fields_filled(fields) &&
           cell_kind(fields->field[0], true) != CELL_TEXT;
}

Excerpt line_excerpt(Span line)
{
    Excerpt excerpt;
    snprintf(excerpt.text, sizeof excerpt.text, "%.*s", SHOWN(span_trim(line)));
    for (char *tab = excerpt.text; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    return excerpt;
}

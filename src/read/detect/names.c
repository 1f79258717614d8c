#include "read/detect/names.h"

void preamble_add(Preamble *preamble, Cursor line)
{
    preamble->count += preamble->count < LINES_KEPT;
    for (size_t i = preamble->count - 1; i > 0; i--)
        preamble->line[i] = preamble->line[i - 1];
    preamble->line[0] = line;
}

bool names_link(Header *header, Lookahead *look, const Preamble *preamble, Arena *arena)
{
    for (size_t i = 0; i < preamble->count; i++) {
        Header *above = arena_get(arena, 1, sizeof *above);
        if (!above || !look_header(look, preamble->line[i], above, arena))
            return false;
        if (above->width != header->width || above->values)
            break;
        header->above = above;
        header = above;
    }
    return true;
}

/* Whether the names may still be above a line that does not fit: units such as "s kN", one of two
 * comments, or a title such as "Sweep1" right under the first line of the file. */
static bool may_hide_names(const Header *line, const Preamble *preamble, size_t i)
{
    if (line->comment)
        return i < 2;
    return header_is_secondary(line) ||
           (i == 0 && preamble->count == 2 && line->count == 1 && span_has_digit(line->text));
}

/* Whether a line that fits has better names than the one below, as "Time,Load" has over "s,kN". */
static bool names_better(const Header *line, const Header *below)
{
    if (line->comment && line->text.start[line->text.length - 1] == '.') /* a sentence */
        return false;
    if (header_count_units(below) == below->width)
        return line->count > 2 || !line->values;
    if (line->values || header_is_secondary(line))
        return false;
    return header_is_secondary(below)
               ? line->count >= below->count
               : line->count == below->count && line->line + 1 == below->line &&
                     line->comment == below->comment && !header_may_be_units(line);
}

/* The nearest line that fits, unless that only gives units and a line of names stands above it.
 * A row that was commented out names nothing. */
static bool choose_header(Layout *layout, Lookahead *look, const Picker *picker,
                          const Preamble *preamble, Arena *arena)
{
    Header *header = &layout->header;
    for (size_t i = 0; i < preamble->count; i++) {
        Header line;
        if (!look_header(look, preamble->line[i], &line, arena))
            return false;
        bool fits = header_fits(&line, picker, layout) && !(line.comment && line.values);
        /* "Wert" above "1,5" may be a title, or the name of one column of decimal commas. */
        if (i == 0 && !line.comment && line.count == 1 && !span_has(line.text, ' '))
            layout->named = 1;
        bool may_have_values = i == 0 && 2 * line.width > layout->width;
        if (fits && (header->line ? names_better(&line, header) : may_have_values || !line.values))
            *header = line;
        if (fits ? !header_is_secondary(&line) && !header_may_be_units(&line)
                 : !may_hide_names(&line, preamble, i))
            break;
    }
    return true;
}

bool names_find(Layout *layout, Lookahead *look, const Picker *picker, const Preamble *preamble,
                Arena *arena)
{
    const Header *header = &layout->header;
    if (!header->line && !choose_header(layout, look, picker, preamble, arena))
        return false;
    if (!header->line)
        return true;
    layout->named = field_of_name(header, picker, layout, header->count);
    layout->names = arena_get(arena, layout->named, sizeof(Span));
    for (size_t field = 0; layout->names && field < layout->named; field++)
        layout->names[field] = span_of("");
    for (size_t i = 0; layout->names && i < header->count; i++)
        if (field_of_name(header, picker, layout, i) < layout->named)
            layout->names[field_of_name(header, picker, layout, i)] = header->name[i];
    return layout->names != NULL;
}

bool names_assign(Layout *layout, Arena *arena)
{
    if (!columns_keep(layout, arena))
        return false;
    Column *end = layout->columns + layout_column_count(layout), *group = end - layout->groups;
    Buffer names = {0};
    for (Column *column = layout->columns; column < end; column++) {
        column->name = column->title =
            column->named ? column->title : layout_name(layout, column->field).start;
        if (column >= group)
            buffer_format(&names, "%s%s", column > group ? "," : "", column->name);
    }
    if (layout->groups > 1 && layout->header.line)
        group->name = names.failed ? NULL : arena_text(arena, buffer_span(&names));
    buffer_free(&names);
    return !layout->groups || group->name;
}

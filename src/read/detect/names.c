/* Which of the lines above the data holds the names of the columns. */
#include "read/detect/steps.h"

const Header *names_gather(Head *head, size_t notes, Arena *arena)
{
    const LineNote *note = head->notes.item + notes - 1;
    Header *header = look_header(head, note->start, arena), *above;
    if (!header || header->width < 2 || header->values > 0 || head->layout->header.line ||
        header->line >= head->table.first.line ||
        header_lacks(header, head->layout->options).length == 0)
        return header;
    Header *upper = header;
    for (size_t i = 1; i < notes && i <= HEADER_LINES && (--note)->values == 0; i++) {
        if (!(above = look_header(head, note->start, arena)) || above->width != header->width)
            break;
        upper->above = above;
        upper = above;
    }
    return header;
}

/* Whether a line that fits has better names than the one below, as "Time,Load" has over "s,kN". */
static bool names_better(const Header *line, const Header *below)
{
    HeaderGrade grade = header_grade(line), other = header_grade(below);
    if (line->comment && line->text.start[line->text.length - 1] == '.') /* a sentence */
        return false;
    if (other == GRADE_UNITS)
        return line->count > 2 || !line->values;
    return grade > other && !line->values && line->count >= below->count &&
           (other == GRADE_SECONDARY ||
            (line->line + 1 == below->line && line->comment == below->comment));
}

/* The nearest line that fits, unless that only gives units and a line of names stands above it. The
 * names may also be above a line that does not fit: units such as "s kN", one of two comments, a
 * count, or a title such as "Sweep1" right under the first line. A row that was commented out names
 * nothing. */
static void choose_header(Head *head, size_t notes)
{
    Layout *layout = head->layout;
    for (size_t i = 0; i < notes && i < HEADER_LINES; i++) {
        const Header *line = look_header(head, head->notes.item[notes - 1 - i].start, head->arena);
        if (!line)
            return;
        bool fits = header_fits(head, line) && !(line->comment && line->values);
        bool word = i == 0 && !line->comment && line->count == 1;
        /* "Wert" above "1,5" may be a title, or the name of one column of decimal commas. */
        layout->named |= word && !line->values && !span_has(line->text, ' ');
        if (fits &&
            (layout->header.line ? names_better(line, &layout->header)
                                 : !line->values || (i == 0 && 2 * line->width > layout->width)))
            layout->header = *line;
        if (fits ? header_grade(line) == GRADE_NAMES
            : line->comment
                ? i >= 2
                : header_grade(line) > GRADE_SECONDARY &&
                      !(word && (line->values || (notes == 2 && span_has_digit(line->text)))))
            return;
    }
}

bool names_find(Head *head, size_t notes)
{
    Layout *layout = head->layout;
    const Header *header = &layout->header;
    if (!header->line)
        choose_header(head, notes);
    if (!header->line)
        return true;
    layout->named = field_of_name(head, header, header->count);
    layout->names = arena_zeroed(head->arena, layout->named, sizeof(Span));
    for (size_t i = 0; layout->names && i < header->count; i++)
        if (field_of_name(head, header, i) < layout->named)
            layout->names[field_of_name(head, header, i)] = header->name[i];
    return head_has_memory(head, layout->names);
}

bool names_assign(Head *head)
{
    Layout *layout = head->layout;
    size_t count = layout_column_count(layout), group = count - layout->groups;
    Column *columns = arena_copy(head->arena, head->picker.chosen.item, count, sizeof(Column));
    Buffer names = {0};
    for (size_t k = 0; columns && k < count; k++) {
        columns[k].name = columns[k].title =
            columns[k].named ? columns[k].title : layout_name(layout, columns[k].field).start;
        if (k >= group)
            buffer_format(&names, "%s%s", k > group ? "," : "", columns[k].name);
    }
    bool kept = columns && !names.failed &&
                (layout->groups < 2 || !layout->header.line ||
                 (columns[group].name = arena_text(head->arena, buffer_span(&names))));
    buffer_free(&names);
    layout->columns = columns;
    return head_has_memory(head, kept);
}

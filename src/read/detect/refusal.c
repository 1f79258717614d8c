/* What to say of a file whose head has no good row. */
#include "read/detect/steps.h"

#include "read/cell.h"
#include "time/date_format.h"

#include <stdio.h>
#include <string.h>

/* The names to offer are those above the main table, or above its units. */
static bool refuse_names(Head *head)
{
    const Header *header = &(Header){.line = 0}, *line;
    for (size_t i = notes_above(head, head->table.first.line);
         i > 0 && header_grade(header) <= GRADE_SECONDARY &&
         (line = look_header(head, head->notes.item[i - 1].start, head->arena)) &&
         line->values < line->count && (!header->line || line->width == header->width);
         i--)
        header = line;
    return refuse_name(header, head->layout->options, head->problem);
}

/* Whether a chosen column lacks the numbers that others in the survey have. */
static bool blame_column(Head *head, const FieldSurvey *survey)
{
    enum { MOST_LISTED = 8 };
    const Layout *layout = head->layout;
    const Column *unfit = layout->columns + (layout->kind == TIME_NUMBER ? 0 : layout->keys);
    const Column *end = layout->columns + layout->keys + layout->values;
    char list[MOST_LISTED * 32] = "";
    while (unfit < end && survey_has_numbers(survey, unfit->field))
        unfit++;
    for (size_t field = 0, listed = 0; field < survey->width && listed <= MOST_LISTED; field++) {
        Span name = layout_name(layout, field);
        if (survey_has_numbers(survey, field))
            snprintf(list + strlen(list), sizeof list - strlen(list),
                     ++listed > MOST_LISTED ? ", ..."
                     : name.length          ? ", %zu (%.20s)"
                                            : ", %zu",
                     field + 1, name.start);
    }
    if (unfit == end || unfit->field >= SURVEY_FIELDS || !list[0])
        return false;
    const FieldProfile *profile = &survey->field[unfit->field];
    head->unfit = unfit;
    if (profile->sample[0] && cell_kind(span_of(profile->sample), false) != CELL_NUMBER)
        return !FAIL_AT_LINE(
            head->problem, survey->first.line,
            "\"%s\" in column %zu is not a number; the columns with numbers are %s",
            profile->sample, unfit->field + 1, list + 2);
    return !FAIL_AT_LINE(head->problem, survey->first.line,
                         "column %zu has %s; the columns with numbers are %s", unfit->field + 1,
                         profile->numbers ? "few numbers" : "no values at all", list + 2);
}

/* Whether the options do not suit the main table, which starts at `first`. */
static bool blame_options(Head *head, Cursor first)
{
    Layout *layout = head->layout, before = *layout;
    const char *format = layout->dates.format;
    if (!columns_take_model(head, first))
        return true;
    size_t t = layout->columns[0].field;
    if (format && !layout->dates.lenient && layout->keys > 0 &&
        !date_span_in_format(format, &head->fields, t)) {
        size_t span = span_has(field_at(&head->fields, t), ' ') ? 1 : date_format_parts(format);
        return !FAIL_ADVISING(head->problem, first.line, ADVISE_CHECK_FORMAT, "",
                              "\"%.*s\" in column %zu does not match the format \"%.60s\"",
                              SHOWN(fields_joined(&head->fields, t, span, 0)), t + 1, format);
    }
    if (!names_find(head, notes_above(head, first.line)) ||
        blame_column(head, look_over(head, first, SURVEY_ROWS)))
        return true;
    *layout = before;
    return false;
}

static bool refuse_file(Head *head)
{
    size_t count = head->notes.count;
    Cursor last = count > 0 ? head->notes.item[count - 1].start : head->top;
    if (head->text.length >= HEAD_LIMIT)
        return FAIL_ADVISING(head->problem, 0, ADVISE_SKIP_HEAD,
                             number_text((double)last.line).text,
                             "there is no row of numbers in the first 16 MiB");
    if (look_at(head, last) && head->comment && span_has_digit(head->line))
        return FAIL_AT_LINE(head->problem, last.line,
                            "there are no data, only comments; if the lines that start with # or "
                            "%% are data, put their first field in quotes");
    if (!look_next(head, &head->top))
        return FAIL_AT_LINE(head->problem, 1,
                            "there are no data; splfit reads rows such as \"1 2.5\"");
    return FAIL_ADVISING(head->problem, head->start.line, ADVISE_CHECK_LAYOUT, "",
                         "no row of numbers follows \"%s\"", line_excerpt(head->line).text);
}

/* Rows without values may yet get some beyond what has been seen. */
bool refuse_head(Head *head)
{
    const Layout *layout = head->layout;
    if (head->text.length >= HEAD_LIMIT && head->table.shape <= SHAPE_LABELLED) /* a long log */
        return !refuse_file(head);
    if (head->table.rows > 0 && layout->by_name && !layout->header.line)
        return !refuse_names(head);
    if (head->table.rows > 0 && head->table.first.line > layout->header.line &&
        !layout->options->matrix && (!head->fallback.line || source_finished(head->source)) &&
        blame_options(head, head->table.first))
        return true;
    return !head->fallback.line && !refuse_file(head);
}

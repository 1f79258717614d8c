/* Keeps a sample of the rows as text, so that the columns which were not read can be tried as
 * groups if t does not advance. */
#include "read/review/review.h"

#include "base/hash.h"
#include "base/numeric.h"
#include "dataset/grouping.h"

bool series_note(SeriesSample *sample, const Input *input, Span text, size_t line)
{
    enum { REACH = 1 << 13 };
    const Rows *rows = &input->frame.rows;
    size_t first = sample->seen, turn = first + (first == 0);
    if ((sample->rose && sample->fell) || rows->keys == 0 || input->layout.options->no_dates ||
        input->layout.heading || rows->stride == 0 ||
        input->layout.width <= layout_column_count(&input->layout))
        return true;
    for (const double *t = rows->key[0].value;
         turn < rows->count && !(sample->rose && sample->fell); turn++) {
        sample->rose |= t[turn] >= t[turn - 1];
        sample->fell |= t[turn] <= t[turn - 1];
    }
    sample->seen = rows->count;
    if (!(sample->rose && sample->fell) && first > 0)
        return true;
    for (size_t row = turn - fewer(turn - first, REACH); row < fewer(rows->count, turn + REACH);
         row++) {
        size_t *list = memory_grow(sample->row, &sample->room, sample->count + 1, sizeof row);
        if (!list)
            return false;
        (sample->row = list)[sample->count++] = row;
        for (size_t wanted = frame_line(&input->frame, row); line < wanted; line++)
            span_cut(&text, '\n');
        buffer_add(&sample->text, span_cut(&(Span){text.start, text.length}, '\n'));
        buffer_add_char(&sample->text, '\n');
    }
    return !sample->text.failed;
}

/* By its name, if a shell and --group can take that as it is. */
static void list_column(const Layout *layout, size_t field, Buffer *list)
{
    Span name = layout_name(layout, field);
    bool plain = name.length < 24 && is_letter(name.start[0]) &&
                 header_find(&layout->header, name, &(size_t){0}) == 1;
    for (size_t i = 0; i < name.length; i++)
        plain &= is_letter(name.start[i]) || is_digit(name.start[i]) || name.start[i] == '_';
    buffer_format(list, "%s%s", list->length ? "," : "",
                  plain ? name.start : number_text((double)field + 1).text);
}

bool series_advise(Input *input, const SeriesSample *sample, Fields *fields)
{
    const Layout *layout = &input->layout;
    const Rows *rows = &input->frame.rows;
    const Column *end = layout->columns + layout_column_count(layout);
    LabelledRow *labelled = arena_zeroed(&input->arena, sample->count, sizeof *labelled);
    Span text = buffer_span(&sample->text);
    for (size_t i = 0; labelled && i < sample->count; i++) {
        size_t row = sample->row[i];
        fields_split_line(fields, span_cut(&text, '\n'), &(Problem){.line = 0});
        labelled[i] = (LabelledRow){rows->key[0].value[row],
                                    rows->values[row * rows->stride],
                                    layout->groups ? input->group_of[row] : 0,
                                    {0}};
        for (size_t k = 0; k < fewer(fields->count, GROUPING_FIELDS); k++)
            labelled[i].field[k] = (uint32_t)hash_text(HASH_START, fields->field[k]);
        for (const Column *column = layout->columns; column < end; column++)
            for (size_t k = column->field; k < fewer(column->field + column->span, GROUPING_FIELDS);
                 k++)
                labelled[i].field[k] = 0;
    }
    Grouping found;
    Buffer list = {0};
    if (!labelled || fields->out_of_memory ||
        !grouping_find(&found, labelled, sample->count, layout->width, layout->options->any_order))
        return false;
    for (size_t k = 0; found.count > 0 && k < layout->groups + found.count; k++)
        list_column(layout,
                    k < layout->groups ? layout_group(layout)[k].field
                                       : found.field[k - layout->groups],
                    &list);
    const char *detail = list.failed ? NULL : arena_text(&input->arena, buffer_span(&list));
    if (found.count > 0)
        input->frame.t_advice =
            (Advice){found.needs_sort ? ADVISE_GROUP_AND_SORT : ADVISE_GROUP, detail, false};
    buffer_free(&list);
    return detail != NULL;
}

/* Keeps a sample of the rows with all their fields, so that the columns which were not read can be
 * tried as groups if t does not advance. */
#include "read/review/review.h"

#include "base/hash.h"
#include "base/numeric.h"

static LabelledRow label_row(const Input *input, size_t row, const Fields *fields)
{
    const Rows *rows = &input->frame.rows;
    const Layout *layout = &input->layout;
    LabelledRow labelled = {rows->key[0].value[row], rows->values[row * rows->stride],
                            .group = layout->groups ? input->group_of.item[row] : 0};
    for (size_t k = 0; k < fewer(fields->count, GROUPING_FIELDS); k++)
        labelled.field[k] = (uint32_t)hash_text(HASH_START, fields->field[k]);
    for (const Column *used = layout->columns; used < layout->columns + layout_column_count(layout);
         used++)
        for (size_t k = used->field; k < fewer(used->field + used->span, GROUPING_FIELDS); k++)
            labelled.field[k] = 0;
    return labelled;
}

void series_note(SeriesSample *sample, Input *input, Span text, size_t line)
{
    enum { FIRST_ROWS = 256, REACH = 1 << 13 };
    const Layout *layout = &input->layout;
    const Rows *rows = &input->frame.rows;
    size_t first = sample->seen, turn = first + (first == 0);
    if ((sample->rose && sample->fell) || layout->keys == 0 || layout->options->no_dates ||
        rows->stride == 0 || layout->width <= layout_column_count(layout))
        return;
    for (const double *t = rows->key[0].value;
         turn < rows->count && !(sample->rose && sample->fell); turn++) {
        sample->rose |= t[turn] >= t[turn - 1];
        sample->fell |= t[turn] <= t[turn - 1];
    }
    sample->seen = rows->count;
    size_t reach = sample->rose && sample->fell ? REACH : first == 0 ? FIRST_ROWS : 0;
    Fields fields = {.separator = layout->separator};
    for (size_t row = turn - fewer(turn - first, reach); row < fewer(rows->count, turn + reach);
         row++) {
        Span record = {"", 0};
        for (size_t wanted = frame_line(&input->frame, row); line <= wanted; line++)
            record = span_cut(&text, '\n');
        fields_split(&fields, record, true, &(Problem){.line = 0});
        input->starved |=
            fields.out_of_memory || !LIST_ADD(sample->rows, label_row(input, row, &fields));
    }
    fields_free(&fields);
}

/* By its name, if a shell and --group can take that as it is. */
static void list_column(const Layout *layout, size_t field, Buffer *list)
{
    Span name = layout_name(layout, field);
    bool plain = name.length < 24 && is_letter(name.start[0]) &&
                 header_find(&layout->header, name, NULL) == 1;
    for (size_t i = 0; i < name.length; i++)
        plain &= is_letter(name.start[i]) || is_digit(name.start[i]) || name.start[i] == '_';
    buffer_format(list, "%s%s", list->length ? "," : "",
                  plain ? name.start : number_text((double)field + 1).text);
}

bool series_advise(Input *input, SeriesSample *sample)
{
    const Layout *layout = &input->layout;
    Grouping found;
    Buffer list = {0};
    if (!grouping_find(&found, sample->rows.item, sample->rows.count, layout->width,
                       layout->options->any_order))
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

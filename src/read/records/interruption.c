/* Text among the rows: whether it is passed over, ends a dataset, or is an error. */
#include "read/records/lines.h"

#include "text/number.h"

enum { SUMMARY_ROWS = 8 }; /* fewer may be sizes, settings or a summary above the data */

typedef enum { PASS_OVER, END_DATASET, REFUSE } TextOutcome;

Interruption *interruption_start(LineReader *reader)
{
    Interruption *now = &reader->now;
    if (!now->line) {
        now->line = reader->line;
        now->after_blank = reader->blank_line + 1 == reader->line;
    }
    return now;
}

static void pass_text(PassedText *passed, const LineReader *reader)
{
    if (passed->count++ == 0)
        *passed = (PassedText){1, reader->line, line_excerpt(reader->text)};
}

/* "pos,400" above the first row is not taken for the header, but it divides the rows as one does.
 */
void interruption_add(LineReader *reader, LineKind kind, const Problem *why)
{
    Interruption *now = &reader->now;
    Span label = field_at(reader->fields, reader->layout->columns[0].field);
    if (reader->input->frame.rows.count == 0)
        reader->opening = kind == LINE_LABELLED ? fields_hash(reader->fields) : 0;
    else
        now->header |= reader->opening && reader->opening == fields_hash(reader->fields);
    now->suspect |= kind == LINE_LABELLED &&
                    (span_has_digit(label) || (label.length == 1 && is_letter(*label.start)));
    if ((kind == LINE_DAMAGED && now->damaged++ == 0) || now->text.count == 0) {
        now->why = *why;
        now->why.line = reader->line;
    }
    pass_text(&now->text, reader);
    now->words |= kind == LINE_TEXT;
    if (kind > LINE_LABELLED || now->header || line_is_numbers(reader->fields) ||
        (kind == LINE_LABELLED && !now->after_blank && !now->words))
        pass_text(&now->numbers, reader);
}

/* A time of day that follows the last two rows at about their pace, on the next day, goes on. */
static bool starts_over(LineReader *reader, size_t row)
{
    const double *t = reader->input->frame.rows.key[0].value;
    double cycle = (double)layout_cycle(reader->layout);
    return trend_starts_over(&reader->trend, reader->input, row) &&
           !(cycle > 0 && t[row - 1] - t[row] >= cycle / 2 &&
             t[row] + cycle - t[row - 1] <= 2 * (t[row - 1] - t[row - 2]));
}

static TextOutcome judge(LineReader *reader, size_t row, uint32_t group)
{
    const Interruption *now = &reader->now;
    const Input *input = reader->input;
    const Layout *layout = &input->layout;
    const Trend *trend = &reader->trend;
    TextOutcome otherwise = now->header || now->text.count == 0 ? PASS_OVER : REFUSE;
    if (layout->options->text != TEXT_DETECT)
        return layout->options->text == TEXT_SKIP ? PASS_OVER : END_DATASET;
    if (row == 0)
        return (now->suspect && layout->header.line) || layout->options->keep_empty ? otherwise
                                                                                    : PASS_OVER;
    if (layout->groups)
        return group != input->group_of.item[row - 1] ? PASS_OVER : otherwise;
    if (now->after_blank && now->header && now->text.count == 0 && !now->new_table)
        return PASS_OVER;
    if (now->new_table || (now->header && layout->options->keys == 0))
        return END_DATASET;
    if (layout->keys == 0 || row == input->frame.rows.count)
        return otherwise;
    if (starts_over(reader, row))
        return END_DATASET;
    int step = input_step(input, row);
    bool goes_on = !(trend->rose && trend->fell) &&
                   (step == 0 ? trend->stayed : step > 0 || trend->rose || trend->fell);
    return now->header && !goes_on ? END_DATASET : otherwise;
}

/* Titles and settings such as "Samples 100" that come above the header need no warning. "ND
 * 5" does if it stands next to a row, or without such text. */
static void close_with(LineReader *reader, size_t row, TextOutcome outcome)
{
    Interruption *now = &reader->now;
    const PassedText *text = now->header && now->words ? &now->numbers : &now->text;
    bool few = row > 0 && row < SUMMARY_ROWS && !reader->layout->by_name;
    if (outcome == END_DATASET) {
        input_add_break(reader->input, (Break){.row = row, .line = now->line, .text = true});
        reader->trend = (Trend){.row = row};
    }
    if (outcome == REFUSE && !now->damaged)
        problem_advise(&now->why,
                       reader->layout->groups ? ADVISE_TEXT_IN_GROUPS
                       : few                  ? ADVISE_TEXT_OR_SKIP
                                              : ADVISE_TEXT,
                       number_text((double)now->why.line - 1).text);
    if (outcome == REFUSE || now->damaged)
        input_add_fault(reader->input, now->why.line, NO_GROUP, &now->why);
    if (outcome != REFUSE && reader->passed.count == 0)
        reader->passed = *text;
    else if (outcome != REFUSE)
        reader->passed.count += text->count;
    *now = (Interruption){0};
}

/* A comment after which t starts over may be the title of another run. Replicates may as well be
 * meant for one fit, so it ends a dataset only on request. */
void interruption_end(LineReader *reader, size_t row, uint32_t group)
{
    Input *input = reader->input;
    if (reader->now.line) {
        close_with(reader, row, judge(reader, row, group));
    } else if (reader->comment && row < input->frame.rows.count && !input->layout.groups &&
               input->breaks.item[input->breaks.count - 1].row < row && starts_over(reader, row)) {
        reader->now.line = reader->comment;
        input->frame.restarts = input->layout.options->text != TEXT_SPLIT;
        close_with(reader, row, input->frame.restarts ? PASS_OVER : END_DATASET);
    }
    reader->comment = 0;
}

void interruptions_finish(LineReader *reader)
{
    TextRule rule = reader->layout->options->text;
    const PassedText *passed = &reader->passed, *footer = &reader->now.text;
    /* Text that starts with several damaged rows is no footer. */
    bool rows = reader->now.damaged > 1 && reader->now.why.line == footer->line;
    if (rule != TEXT_DETECT || reader->now.header || rows)
        close_with(reader, reader->input->frame.rows.count, rows ? REFUSE : PASS_OVER);
    if (passed->count > 0 && rule != TEXT_SPLIT)
        warn_at(reader->listener, passed->line, "passed over %zu line%s of text, %s\"%s\"%s",
                COUNTED(passed->count), passed->count == 1 ? "" : "the first ", passed->first.text,
                rule == TEXT_SKIP ? "" : "; if it is data, correct it");
    if (footer->count > 0)
        warn_at(reader->listener, footer->line,
                "passed over a footer of %zu line%s, from \"%s\"; if it is data, correct it",
                COUNTED(footer->count), footer->first.text);
}

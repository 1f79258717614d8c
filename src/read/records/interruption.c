#include "read/records/interruption.h"

#include "text/number.h"
#include "time/calendar.h"

typedef enum { PASS_OVER, END_DATASET, REFUSE } TextOutcome;

/* Whether t turns back after rows in order. A time of day that follows the last two rows at about
 * their pace, on the next day, does not. */
static bool starts_over(Interruptions *all, const Instant *t)
{
    const Rows *rows = &all->input->frame.rows;
    const double *last = rows->key[0].value + rows->count - 1;
    double cycle = (double)layout_cycle(&all->input->layout);
    int direction = trend_follow(&all->trend, all->input, rows->count);
    if (direction > 0 && cycle > 0 && last[0] - t->value >= cycle / 2 &&
        t->value + cycle - last[0] <= 2 * (last[0] - last[-1]))
        return false;
    return direction * instant_compare(*t, instant_at(&rows->key[0], rows->count - 1)) < 0;
}

static TextOutcome judge(Interruptions *all, const Instant *t, uint32_t group)
{
    const Interruption *now = &all->now;
    const Layout *layout = &all->input->layout;
    const Rows *rows = &all->input->frame.rows;
    TextOutcome otherwise = now->header || now->text.count == 0 ? PASS_OVER : REFUSE;
    if (layout->options->text != TEXT_DETECT)
        return layout->options->text == TEXT_SKIP ? PASS_OVER : END_DATASET;
    if (rows->count == 0)
        return (now->suspect && layout->header.line) ||
                       (layout->options->keep_empty && now->text.count > 0)
                   ? REFUSE
                   : PASS_OVER;
    if (layout->groups)
        return group != all->input->group_of[rows->count - 1] ? PASS_OVER : otherwise;
    if (now->new_table)
        return END_DATASET;
    if (now->after_blank && now->header && now->text.count == 0)
        return PASS_OVER;
    if (now->header && layout->options->keys == 0)
        return END_DATASET;
    if (layout->keys == 0 || !t)
        return otherwise;
    if (starts_over(all, t))
        return END_DATASET;
    int direction = all->trend.rose - all->trend.fell;
    int step = instant_compare(*t, instant_at(&rows->key[0], rows->count - 1));
    if (direction * step < 0) /* past midnight */
        return otherwise;
    bool in_order = !all->trend.rose || !all->trend.fell;
    bool goes_on = in_order && (step == 0 ? all->trend.stayed : step > 0 || direction < 0);
    return now->header && !goes_on ? END_DATASET : otherwise;
}

/* One row without a header may be a line of sizes or settings, and a short table a summary. */
static bool refuse(Input *input, Interruption *now)
{
    size_t line = now->text.line, main_line = input->layout.main_line;
    if ((input->frame.rows.count == 1 && !input->layout.header.line) || line == main_line ||
        line + 1 == main_line)
        problem_advise(&now->refusal, ADVISE_TEXT_OR_SKIP, number_text((double)line - 1).text);
    else
        problem_advise(&now->refusal, input->layout.groups ? ADVISE_TEXT_IN_GROUPS : ADVISE_TEXT,
                       "");
    return input_add_fault(input, line, NO_GROUP, &now->refusal);
}

/* Titles, units and settings such as "Samples 100" that come with the header need no warning. "ND
 * 5" does if it stands next to a row, or without such text. */
static bool close_with(Interruptions *all, TextOutcome outcome)
{
    Interruption *now = &all->now;
    Input *input = all->input;
    const PassedText *text = now->header && now->words ? &now->numbers : &now->text;
    bool stored = outcome != END_DATASET || input_add_break(input, now->line, 0, true);
    if (outcome == END_DATASET)
        all->trend = (Trend){.row = input->frame.rows.count};
    if (outcome == REFUSE && now->damage.line != now->text.line)
        stored = refuse(input, now);
    if (now->damaged > 0)
        stored = stored && input_add_fault(input, now->damage.line, NO_GROUP, &now->damage);
    if (outcome != REFUSE && all->passed.count == 0)
        all->passed = *text;
    else if (outcome != REFUSE)
        all->passed.count += text->count;
    *now = (Interruption){0};
    return stored;
}

/* A comment after which t starts over may be the title of another run. Replicates may as well be
 * meant for one fit, so it ends a dataset only on request. */
static bool close_comment(Interruptions *all, const Instant *t, size_t line)
{
    Input *input = all->input;
    size_t rows = input->frame.rows.count;
    bool broken = input->break_count > 0 && input->breaks[input->break_count - 1].row == rows;
    if (!t || rows == 0 || broken || input->layout.keys == 0 || input->layout.groups ||
        !starts_over(all, t))
        return true;
    if (input->layout.options->text != TEXT_SPLIT) {
        input->frame.restarts = true;
        return true;
    }
    all->trend = (Trend){.row = rows};
    return input_add_break(input, line, 0, true);
}

bool interruption_end(Interruptions *all, const Instant *t, uint32_t group)
{
    size_t comment = all->comment;
    all->comment = 0;
    if (all->now.line)
        return close_with(all, judge(all, t, group));
    return !comment || close_comment(all, t, comment);
}

bool interruptions_finish(Interruptions *all)
{
    TextRule rule = all->input->layout.options->text;
    const PassedText *passed = &all->passed, *footer = &all->now.text;
    /* Text that starts with several damaged rows is no footer. */
    bool rows = all->now.damaged > 1 && all->now.damage.line == footer->line;
    if ((rule != TEXT_DETECT || all->now.header || rows) &&
        !close_with(all, rows ? REFUSE : PASS_OVER))
        return false;
    if (passed->count > 0 && rule != TEXT_SPLIT)
        warn_at(all->listener, passed->line, "passed over %zu line%s of text, %s\"%s\"%s",
                passed->count, passed->count == 1 ? "" : "s",
                passed->count == 1 ? "" : "the first ", passed->first.text,
                rule == TEXT_SKIP ? "" : "; if it is data, correct it");
    if (footer->count > 0)
        warn_at(all->listener, footer->line,
                "passed over a footer of %zu line%s, from \"%s\"; if it is data, correct it",
                footer->count, footer->count == 1 ? "" : "s", footer->first.text);
    return true;
}

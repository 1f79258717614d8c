#include "read/records/interruption.h"

#include "read/cell.h"
#include "read/detect/columns.h"
#include "read/records/record.h"
#include "time/calendar.h"

#include <stdio.h>
#include <string.h>

typedef enum { PASS_OVER, END_DATASET, REFUSE } Verdict;

static Passed passed_from(const Line *line, size_t count)
{
    Passed passed = {.count = count, .line = line->line};
    snprintf(passed.text, sizeof passed.text, "%.*s", SHOWN(span_trim(line->text)));
    for (char *tab = passed.text; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    return passed;
}

static void note_text(Interruption *now, const Line *line)
{
    if (now->text.count++ > 0)
        return;
    now->text = passed_from(line, 1);
    if (line->why)
        now->refusal = *line->why;
}

/* Words alone are another table's header if numbers stand under them, and they either share a name
 * with the header or stand over another number of columns. */
bool interruption_hides(Interruptions *all, const Line *line)
{
    Interruption *now = &all->now;
    Layout *layout = all->layout;
    if (now->names.count == 0)
        return false;
    size_t filled = fields_filled(line->fields), values = count_values(line->fields, false);
    if (!now->other_table && filled == now->names.count && 2 * values > filled &&
        (now->names_overlap || line->fields->count != layout->width)) {
        now->other_table = true;
        if (!all->warned_table)
            warn_at(all->listener, now->names.line, "the table under \"%s\" %s", now->names.text,
                    layout->by_name ? "lacks a column that is named, and is passed over"
                                    : "has other columns than the first; give --columns by name "
                                      "to read only the tables that have them");
        all->warned_table = true;
        if (!layout->by_name)
            layout->width = layout->named = line->fields->count;
        all->moved = true;
    }
    return now->other_table && layout->by_name && values > 0;
}

/* Where a later header has the column's name, as a distance from where the first has it. */
static bool find_shift(const Header *first, const Header *later, const Column *column,
                       size_t *shift)
{
    size_t was = 0, is = 0;
    Span name = span_of(column->name);
    size_t matches = header_find(first, name, &was);
    bool found = matches > 0 && header_find(later, name, &is) == matches;
    *shift = is - was;
    return found;
}

/* A header with the chosen names is the header again, if they are in their places or the user chose
 * them by name. The columns then follow. */
static bool follow_header(Interruptions *all, const Header *later)
{
    const Layout *first = &all->input->layout;
    Layout *layout = all->layout;
    size_t count = first->keys + layout_stride(first) + (first->groups == 1), shift;
    bool moves = later->count != first->header.count;
    for (size_t k = 0; k < count; k++) {
        if (!find_shift(&first->header, later, &first->columns[k], &shift))
            return false;
        moves = moves || shift != 0;
        if (shift != 0 && !first->by_name)
            return false;
    }
    if (moves && first->groups > 1)
        return false;
    for (size_t k = 0; k < count; k++) {
        find_shift(&first->header, later, &first->columns[k], &shift);
        layout->columns[k].field = first->columns[k].field + shift;
    }
    layout->width = first->width + later->count - first->header.count;
    layout->named = first->named + later->count - first->header.count;
    all->moved = moves;
    all->now.header_line = later->line;
    return true;
}

static bool stood_above(const Layout *layout, Span text)
{
    for (size_t i = 0; i < layout->above_count; i++)
        if (span_equal(layout->above[i], span_trim(text)))
            return true;
    return false;
}

/* Sets `*again` if the line is the header, and otherwise notes it if it may be another. Words that
 * stood above the data are a header even if they could not be matched to the columns. */
static bool try_as_header(Interruptions *all, const Line *line, bool *again)
{
    const Header *first = &all->input->layout.header;
    Interruption *now = &all->now;
    Arena arena = {0};
    Header later;
    bool same = first->line && span_equal(span_trim(line->text), first->text);
    if (!same && (!first->line || count_values(line->fields, false) > 0)) {
        *again = record_repeats_names(all->layout, line->fields) ||
                 (!first->line && count_values(line->fields, false) == 0 &&
                  stood_above(all->layout, line->text));
        return true;
    }
    bool copied = header_take(&later, line->fields, line->text, line->line, &arena);
    bool plausible = copied && (later.count > 1 || first->count == 1);
    *again = plausible && (follow_header(all, &later) || same);
    bool overlap = false;
    for (size_t i = 0; plausible && i < later.count; i++)
        overlap = overlap || header_find(first, later.name[i], &(size_t){0}) > 0;
    if (*again) {
        now->names.count = 0;
        now->other_table = false;
    } else if (plausible && !now->other_table && (overlap || !now->names_overlap)) {
        now->names = passed_from(
            line, now->header && !overlap ? 0 : fields_filled(line->fields) - later.label);
    }
    now->names_overlap = !*again && (overlap || now->names_overlap);
    arena_free(&arena);
    return copied;
}

bool interruption_take(Interruptions *all, const Line *line)
{
    Interruption *now = &all->now;
    bool again;
    if (!now->line) {
        now->line = line->line;
        now->after_blank = line->after_blank;
    }
    /* In a file of one column, "---" may as well be a value that is missing. */
    if (is_rule(line->text) && !(all->layout->lone && all->layout->indexed && !now->header))
        return true;
    if (!try_as_header(all, line, &again))
        return false;
    now->header |= again;
    if (again || (all->layout->header.line && stood_above(all->layout, line->text)))
        return true;
    note_text(now, line);
    if (line->why && record_is_damaged(all->layout, line->fields) && now->damaged++ == 0) {
        now->damage = *line->why;
        now->damage.line = line->line;
    }
    return true;
}

/* Whether a time of day follows the last two rows at about their pace, on the next day. */
static bool passes_midnight(const Rows *rows, double time)
{
    const double *last = rows->key[0].value + rows->count - 1;
    return last[0] - time >= DAY / 2.0 && time + DAY - last[0] <= 2 * (last[0] - last[-1]);
}

/* Whether t turns back after rows in order. */
static bool starts_over(Interruptions *all, const Instant *t)
{
    const Rows *rows = &all->input->frame.rows;
    int direction = trend_follow(&all->trend, all->input, rows->count);
    if (direction > 0 && all->layout->kind == TIME_CLOCK && passes_midnight(rows, t->value))
        return false;
    return direction * instant_compare(*t, instant_at(&rows->key[0], rows->count - 1)) < 0;
}

static Verdict judge(Interruptions *all, const Instant *t, uint32_t group)
{
    const Interruption *now = &all->now;
    const Layout *layout = all->layout;
    const Rows *rows = &all->input->frame.rows;
    Verdict otherwise = now->header || now->text.count == 0 ? PASS_OVER : REFUSE;
    if (layout->options->text != TEXT_DETECT)
        return layout->options->text == TEXT_SKIP ? PASS_OVER : END_DATASET;
    if (rows->count == 0 || (now->after_blank && now->header && now->text.count == 0))
        return otherwise;
    if (layout->groups)
        return group != all->input->group_of[rows->count - 1] ? PASS_OVER : otherwise;
    if (now->other_table || (now->header && all->in_other_table) ||
        (now->header && layout->options->keys == 0))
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

/* Keeps what is wrong with the line, and names the remedy for text. */
static bool refuse(Input *input, const Interruption *now)
{
    Problem problem;
    const char *remedy = strrchr(now->refusal.text, ';');
    problem_set(&problem, 0, NO_POINT,
                "%.*s; correct it, or give --text=skip to pass over such lines%s",
                remedy ? (int)(remedy - now->refusal.text) : 0, now->refusal.text,
                input->layout.groups ? "" : ", or --text=split to end a dataset at each");
    /* One row without a header may be a line of sizes or settings, and a short table a summary. */
    if ((input->frame.rows.count == 1 && !input->layout.header.line) ||
        now->text.line == input->layout.main_line ||
        now->text.line + 1 == input->layout.main_line) {
        Problem first = problem;
        problem_set(&problem, 0, NO_POINT, "%s, or --skip %zu if the data start here", first.text,
                    now->text.line - 1);
    }
    return input_add_fault(input, now->text.line, NO_GROUP, &problem);
}

static bool close_with(Interruptions *all, Verdict verdict)
{
    Interruption *now = &all->now;
    Input *input = all->input;
    bool stored = verdict != END_DATASET || input_add_break(input, now->line, 0, true);
    if (verdict == END_DATASET)
        all->trend = (Trend){.row = input->frame.rows.count};
    if (verdict == REFUSE && now->damage.line != now->text.line)
        stored = refuse(input, now);
    if (now->damage.text[0])
        stored = stored && input_add_fault(input, now->damage.line, NO_GROUP, &now->damage);
    if (verdict != REFUSE && all->passed.count == 0)
        all->passed = now->text;
    else if (verdict != REFUSE)
        all->passed.count += now->text.count;
    if (now->header_line) {
        Layout part = *all->layout;
        stored = stored && columns_keep(&part, &input->arena) &&
                 input_add_part(input, now->header_line, &part);
    }
    all->in_other_table = now->other_table || (all->in_other_table && !now->header);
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
    if (!t || rows == 0 || broken || all->layout->keys == 0 || all->layout->groups ||
        !starts_over(all, t))
        return true;
    if (all->layout->options->text != TEXT_SPLIT) {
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
    TextRule rule = all->layout->options->text;
    const Passed *passed = &all->passed, *footer = &all->now.text;
    /* Text that starts with damaged rows is no footer. */
    bool rows = all->now.damaged > 1 && all->now.damage.line == footer->line;
    if ((rule != TEXT_DETECT || all->now.header || rows) &&
        !close_with(all, rows ? REFUSE : PASS_OVER))
        return false;
    if (passed->count > 0 && rule != TEXT_SPLIT)
        warn_at(all->listener, passed->line, "passed over %zu line%s of text, %s\"%s\"%s",
                passed->count, passed->count == 1 ? "" : "s",
                passed->count == 1 ? "" : "the first ", passed->text,
                rule == TEXT_SKIP ? "" : "; if it is data, correct it");
    if (footer->count > 0)
        warn_at(all->listener, footer->line,
                "passed over a footer of %zu line%s, from \"%s\"; if it is data, correct it",
                footer->count, footer->count == 1 ? "" : "s", footer->text);
    return true;
}

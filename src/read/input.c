#include "read/input.h"

#include "base/hash.h"
#include "time/calendar.h"

#include <stdlib.h>
#include <unistd.h>

void input_add_break(Input *input, Break cut)
{
    Break *last = &input->breaks.item[input->breaks.count - 1];
    if (last->row != cut.row) {
        INPUT_ADD(input, breaks, cut);
        return;
    }
    last->blanks = cut.blanks > last->blanks ? cut.blanks : last->blanks;
    last->line = cut.line < last->line ? cut.line : last->line;
    last->text |= cut.text;
}

/* Only the first fault of a dataset is reported, so the others need not be kept. */
void input_add_fault(Input *input, size_t line, uint32_t group, const Problem *problem)
{
    Break *last = &input->breaks.item[input->breaks.count - 1];
    const Problem **first =
        group != NO_GROUP ? &input->groups.item[group].fault : &(last - (line < last->line))->fault;
    if (*first)
        return;
    Problem *copy = arena_copy(&input->arena, problem, 1, sizeof *copy);
    input->starved |= !copy;
    if (copy)
        copy->line = line;
    *first = copy;
    input->fault = input->fault ? input->fault : copy;
}

static uint32_t *find_slot(const Input *input, Span name)
{
    size_t mask = input->slot_count - 1, i = hash_text(HASH_START, name) & mask;
    while (input->slots[i] && !span_equal(input->groups.item[input->slots[i] - 1].name, name))
        i = (i + 1) & mask;
    return &input->slots[i];
}

uint32_t input_group_named(const Input *input, Span name)
{
    return input->groups.count ? *find_slot(input, name) - 1 : NO_GROUP;
}

uint32_t input_add_group(Input *input, Span name)
{
    if (2 * input->groups.count >= input->slot_count) {
        input->slot_count = input->slot_count ? 4 * input->slot_count : 64;
        input->slots = arena_zeroed(&input->arena, input->slot_count, sizeof *input->slots);
        if ((input->starved |= !input->slots || input->slot_count > UINT32_MAX))
            return NO_GROUP;
        for (size_t i = 0; i < input->groups.count; i++)
            *find_slot(input, input->groups.item[i].name) = (uint32_t)i + 1;
    }
    uint32_t *slot = find_slot(input, name);
    if (!*slot && (name.start = arena_text(&input->arena, name)) &&
        LIST_ADD(input->groups, (Group){name, NULL}))
        *slot = (uint32_t)input->groups.count;
    input->starved |= !*slot;
    return *slot - 1;
}

/* A counting sort by group. */
Selection *input_sequences(const Input *input, Arena *arena, size_t *count)
{
    size_t total = input->frame.rows.count;
    *count = input->groups.count ? input->groups.count : 1;
    Selection *sequences = arena_zeroed(arena, *count, sizeof *sequences);
    size_t *rows = arena_get(arena, input->groups.count ? total : 0, sizeof *rows);
    if (!sequences || !rows)
        return NULL;
    if (input->groups.count == 0) {
        sequences->count = total;
        return sequences;
    }
    for (size_t row = 0; row < total; row++)
        sequences[input->group_of.item[row]].count++;
    for (size_t g = 0, first = 0; g < *count; g++) {
        size_t size = sequences[g].count;
        sequences[g] = (Selection){0, first, rows + first};
        first += size;
    }
    for (size_t row = 0; row < total; row++) {
        Selection *sequence = &sequences[input->group_of.item[row]];
        rows[sequence->first + sequence->count++] = row;
    }
    return sequences;
}

int input_step(const Input *input, size_t row)
{
    const Instants *t = &input->frame.rows.key[0];
    return instant_compare(instant_at(t, row), instant_at(t, row - 1));
}

/* The step to `row`. Until it is settled, a clock takes the shorter way round. */
static double clock_step(const Input *input, size_t row)
{
    const double *t = input->frame.rows.key[0].value;
    double step = t[row] - t[row - 1], cycle = (double)layout_cycle(&input->layout);
    bool leaps = input->layout.kind == TIME_CLOCK && 2 * fabs(step) >= cycle && fabs(step) <= cycle;
    return leaps ? step - copysign(cycle, step) : step;
}

/* Until they are settled, times also fall back in a repeated hour. */
int trend_follow(Trend *trend, const Input *input, size_t end)
{
    for (; trend->row + 1 < end; trend->row++) {
        int step = input_step(input, trend->row + 1), way = trend->rose - trend->fell;
        double length = step * way < 0 ? clock_step(input, trend->row + 1) : 0;
        if (step * way < 0 &&
            (length * way >= 0 || (input->folds.count > 0 && fabs(length) < HOUR)))
            continue;
        trend->rose |= step > 0;
        trend->fell |= step < 0;
        trend->stayed |= step == 0;
    }
    return trend->rose - trend->fell;
}

/* One row alone takes its way from the rows that follow. */
bool trend_starts_over(Trend *trend, const Input *input, size_t row)
{
    if (input->frame.rows.keys == 0)
        return false;
    double way = trend_follow(trend, input, row);
    if (!trend->rose && !trend->fell && row + 1 < input->frame.rows.count)
        way = clock_step(input, row + 1);
    return way * input_step(input, row) < 0;
}

void input_free(Input *input)
{
    frame_free(&input->frame);
    if (input->original.descriptor > 0)
        close(input->original.descriptor);
    buffer_free(&input->original.bytes);
    free(input->parts.item);
    free(input->untimed.item);
    free(input->field_of.item);
    free(input->folds.item);
    free(input->group_of.item);
    free(input->breaks.item);
    free(input->groups.item);
    arena_free(&input->arena);
    *input = (Input){0};
}

#include "read/review/review.h"

#include "base/numeric.h"
#include "read/blocks.h"
#include "time/calendar.h"

/* One key of some rows, in the order of the file. */
typedef struct {
    Instants *key;
    Selection rows;
} KeySequence;

static double time_at(const KeySequence *times, size_t i)
{
    return times->key->value[selected_row(&times->rows, i)];
}

static void postpone(const Instants *key, size_t row, int64_t seconds)
{
    key->value[row] += (double)seconds;
    if (key->exact && key->exact[row]) {
        key->exact[row] += EXACT_ONE * seconds;
        key->value[row] = exact_to_double(key->exact[row], 1);
    }
}

/* 1 if the times ascend but for falls of half a cycle or more, and -1 for the mirror of that. 0 if
 * they do neither, or never start a new cycle. Of a third year it is not known whether it has 29
 * February. */
static int direction_past_cycle(const KeySequence *times, double origin, double cycle)
{
    size_t steps[2] = {0, 0}, leaps[2] = {0, 0}; /* down, up */
    for (size_t i = 0; i < times->rows.count; i++) {
        double t = time_at(times, i), step = i ? t - time_at(times, i - 1) : 0;
        if (t < origin || t > origin + cycle)
            return 0;
        (2 * fabs(step) >= cycle ? leaps : steps)[step > 0] += step != 0;
    }
    bool rises = steps[1] > 0;
    if (rises == (steps[0] > 0) || leaps[!rises] == 0 || (cycle > DAY && leaps[!rises] > 1))
        return 0;
    return rises ? 1 : -1;
}

/* The end of a bin is in the cycle of its start or, as in "23:00,00:00", in the next. */
static void pass_cycles(Input *input, Selection selection, int64_t cycle)
{
    const DateStyle *style = &input->layout.dates;
    Rows *rows = &input->frame.rows;
    KeySequence times = {&rows->key[0], selection};
    int direction = direction_past_cycle(&times, style->leap ? LEAP_YEAR_START : 0, (double)cycle);
    double before = 0;
    /* The leap day lies in the second year if the first starts after it. */
    int64_t passed =
        -(direction != 0 && date_style_past_leap_day(
                                style, time_at(&times, direction < 0 ? selection.count - 1 : 0)));
    for (size_t k = 0; k < selection.count; k++) {
        size_t row = selected_row(&selection, direction < 0 ? selection.count - 1 - k : k);
        double t = rows->key[0].value[row];
        passed += direction != 0 && t < before;
        if (direction != 0 && t < before && input->rollovers++ == 0)
            input->rollover_row = row;
        before = t;
        for (size_t key = 0; key < rows->keys; key++) {
            double time = rows->key[key].value[row];
            int64_t cycles = passed + (2 * (t - time) >= (double)cycle);
            postpone(&rows->key[key], row, date_style_cycles(style, cycle <= DAY, time, cycles));
        }
    }
}

/* The sign of the way that time runs around the items [first, last), which lie in a fold. */
static int direction_around(const KeySequence *times, size_t first, size_t last)
{
    size_t count = times->rows.count;
    if (first > 0)
        return time_at(times, first - 1) < time_at(times, first) ? 1 : -1;
    if (last < count)
        return time_at(times, last) > time_at(times, last - 1) ? 1 : -1;
    int balance = 0;
    for (size_t i = 1; i < count; i++)
        balance += (time_at(times, i) > time_at(times, i - 1)) -
                   (time_at(times, i) < time_at(times, i - 1));
    return balance < 0 ? -1 : 1;
}

/* Where the clocks went back among the items [first, last): at the first step against the
 * direction or, failing that, in the middle of the first times that are equal. `last` if nowhere.
 */
static size_t find_turn(const KeySequence *times, size_t first, size_t last, int direction)
{
    for (size_t i = first + 1; i < last; i++)
        if (direction * (time_at(times, i) - time_at(times, i - 1)) < 0)
            return i;
    for (size_t i = first, end; i < last; i = end) {
        for (end = i + 1; end < last && time_at(times, end) == time_at(times, i);)
            end++;
        if (end - i > 1)
            return i + (end - i) / 2;
    }
    return last;
}

/* Moves the second pass through the hour to its own instants. With only one pass, rows at an end
 * of the data keep next to their neighbours. Returns whether the order did settle it. */
static bool unfold(const KeySequence *times, size_t first, size_t last, const Zone *zone)
{
    int direction = direction_around(times, first, last);
    size_t turn = find_turn(times, first, last, direction);
    bool settled = turn < last;
    bool before = first > 0;
    bool after = last < times->rows.count;
    if (!settled)
        turn = (direction > 0 ? after && !before : !before || after) ? first : last;
    int64_t instant = (int64_t)floor(time_at(times, first));
    int32_t offsets[2];
    zone_offsets_of_local(zone, instant + zone_offset(zone, instant), offsets);
    for (size_t i = direction > 0 ? turn : first; i < (direction > 0 ? last : turn); i++)
        postpone(times->key, selected_row(&times->rows, i), offsets[0] - offsets[1]);
    return settled;
}

bool settle_folds(Input *input, const Selection *sequences, size_t count, Arena *arena,
                  const Listener *listener)
{
    Frame *frame = &input->frame;
    size_t doubt = SIZE_MAX;
    bool *folded = arena_zeroed(arena, frame->rows.count, MAX_KEYS * sizeof *folded);
    for (size_t i = 0; folded && i < input->folds.count; i++)
        folded[input->folds.item[i]] = true;
    for (size_t i = 0; folded && i < count * frame->rows.keys; i++) {
        KeySequence times = {&frame->rows.key[i / count], sequences[i % count]};
        for (size_t first = 0, last = 0; first < times.rows.count; first = last += last == first) {
            while (last < times.rows.count &&
                   folded[selected_row(&times.rows, last) * MAX_KEYS + i / count] &&
                   fabs(time_at(&times, last) - time_at(&times, first)) < DAY)
                last++;
            if (last > first && !unfold(&times, first, last, frame->zone))
                doubt = fewer(doubt, selected_row(&times.rows, first));
        }
    }
    if (doubt != SIZE_MAX)
        warn_at(
            listener, frame_line(frame, doubt),
            "the clocks of %.60s show this time twice, and the rows do not tell which is meant; "
            "add its offset from UTC to be sure",
            frame->zone->name);
    return folded != NULL;
}

bool settle_cycles(Input *input, Arena *arena, const Listener *listener)
{
    int64_t cycle = layout_cycle(&input->layout);
    const ReadOptions *options = input->layout.options;
    size_t count;
    const DataBlock *blocks =
        blocks_find(input, options->join_blocks ? BLOCKS_JOIN : BLOCKS_AT_TURNS, arena, &count);
    for (size_t i = 0; blocks && i < count; i++)
        pass_cycles(input, blocks[i].rows, cycle);
    if (input->rollovers > 0 && options->any_order)
        warn_advising(listener, frame_line(&input->frame, input->rollover_row), ADVISE_AS_WRITTEN,
                      "",
                      "the order of the rows suggests that %s has passed here, so t is moved on "
                      "from this row",
                      cycle_name(cycle));
    return blocks != NULL;
}

#include "read/review/local_times.h"

#include "time/calendar.h"

enum { HALF_DAY = DAY / 2 };

/* One key of some rows, in the order of the file. */
typedef struct {
    Instants *key;
    Selection rows;
} Times;

static double time_at(const Times *times, size_t i)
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

/* 1 if the times ascend but for falls of half a day or more, and -1 for the mirror of that. 0 if
 * they do neither, or never pass midnight. */
static int direction_past_midnight(const Times *times)
{
    size_t steps[2] = {0, 0}, leaps[2] = {0, 0}; /* down, up */
    for (size_t i = 0; i < times->rows.count; i++) {
        double t = time_at(times, i), step = i ? t - time_at(times, i - 1) : 0;
        if (t < 0 || t > DAY)
            return 0;
        (fabs(step) >= HALF_DAY ? leaps : steps)[step > 0] += step != 0;
    }
    if (steps[1] > 0 && steps[0] == 0 && leaps[0] > 0)
        return 1;
    return steps[0] > 0 && steps[1] == 0 && leaps[1] > 0 ? -1 : 0;
}

/* The end of a bin is on the day of its start, or on the next. */
static void pass_midnights(Rows *rows, Selection selection)
{
    Times times = {&rows->key[0], selection};
    int direction = direction_past_midnight(&times);
    double before = 0;
    int64_t days = 0;
    for (size_t k = 0; k < selection.count; k++) {
        size_t row = selected_row(&selection, direction < 0 ? selection.count - 1 - k : k);
        double t = rows->key[0].value[row];
        days += direction != 0 && t < before;
        before = t;
        postpone(&rows->key[0], row, days * DAY);
        if (rows->keys > 1)
            postpone(&rows->key[1], row, (days + (t - rows->key[1].value[row] >= HALF_DAY)) * DAY);
    }
}

/* A break at which the time turns starts another dataset, and so another first day. */
static void pass_midnights_between_breaks(Input *input)
{
    Rows *rows = &input->frame.rows;
    const double *t = rows->key[0].value;
    size_t first = 0;
    bool double_spaced = input->break_count + 1 >= rows->count;
    for (size_t i = 0; i < input->break_count && !double_spaced; i++) {
        size_t row = input->breaks[i].row;
        if (row <= first || row >= rows->count)
            continue;
        bool fell = row - 1 > first && t[row - 1] < t[row - 2];
        if (input->breaks[i].text || (t[row] < t[row - 1]) != fell) {
            pass_midnights(rows, (Selection){row - first, first, NULL});
            first = row;
        }
    }
    pass_midnights(rows, (Selection){rows->count - first, first, NULL});
}

/* The sign of the way that time runs around the items [first, last), which lie in a fold. */
static int direction_around(const Times *times, size_t first, size_t last)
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
static size_t find_turn(const Times *times, size_t first, size_t last, int direction)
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
static bool unfold(const Times *times, size_t first, size_t last, const Zone *zone)
{
    int direction = direction_around(times, first, last);
    size_t turn = find_turn(times, first, last, direction);
    bool settled = turn<last, before = first> 0, after = last < times->rows.count;
    if (!settled)
        turn = (direction > 0 ? after && !before : !before || after) ? first : last;
    int64_t instant = (int64_t)floor(time_at(times, first));
    int32_t offsets[2];
    zone_offsets_of_local(zone, instant + zone_offset(zone, instant), offsets);
    for (size_t i = direction > 0 ? turn : first; i < (direction > 0 ? last : turn); i++)
        postpone(times->key, selected_row(&times->rows, i), offsets[0] - offsets[1]);
    return settled;
}

/* `folded` has a bit for each key of each row. Returns the first row left in doubt, if any. */
static size_t unfold_all(const Times *times, const uint8_t *folded, size_t key, const Zone *zone)
{
    size_t doubt = SIZE_MAX;
    for (size_t first = 0, last; first < times->rows.count; first = last + (last == first)) {
        for (last = first; last < times->rows.count &&
                           folded[selected_row(&times->rows, last)] >> key & 1 &&
                           fabs(time_at(times, last) - time_at(times, first)) < DAY;)
            last++;
        if (last > first && !unfold(times, first, last, zone) && doubt == SIZE_MAX)
            doubt = selected_row(&times->rows, first);
    }
    return doubt;
}

static bool settle_folds(Input *input, const Selection *sequences, size_t count, Arena *arena,
                         const Listener *listener)
{
    Frame *frame = &input->frame;
    uint8_t *folded = arena_zeroed(arena, frame->rows.count, 1);
    if (!folded)
        return false;
    for (size_t i = 0; i < input->fold_count; i++)
        folded[input->folds[i].row] |= (uint8_t)(1U << input->folds[i].key);
    size_t doubt = SIZE_MAX;
    for (size_t i = 0; i < count * frame->rows.keys; i++) {
        Times times = {&frame->rows.key[i / count], sequences[i % count]};
        size_t row = unfold_all(&times, folded, i / count, frame->zone);
        doubt = row < doubt ? row : doubt;
    }
    if (doubt != SIZE_MAX)
        warn_at(
            listener, frame_line(frame, doubt),
            "the clocks of %.60s show this time twice, and the rows do not tell which is meant; "
            "add its offset from UTC to be sure",
            frame->zone->name);
    return true;
}

/* A list of places to sample at has no values, and no order to go by at midnight. */
bool local_times_settle(Input *input, const Listener *listener)
{
    bool clocks = input->frame.kind == TIME_CLOCK && input->frame.values > 0;
    if (!clocks && input->fold_count == 0)
        return true;
    Arena arena = {0};
    size_t count;
    const Selection *sequences = input_sequences(input, &arena, &count);
    if (clocks && input->group_count == 0)
        pass_midnights_between_breaks(input);
    for (size_t g = 0; sequences && clocks && g < input->group_count; g++)
        pass_midnights(&input->frame.rows, sequences[g]);
    bool done = sequences && (clocks || settle_folds(input, sequences, count, &arena, listener));
    arena_free(&arena);
    return done;
}

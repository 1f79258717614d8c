#include "dataset/bins.h"

#include "base/numeric.h"
#include "time/calendar.h"

/* A calendar period: some months, or a day. */
typedef struct {
    bool found;
    int64_t months;
    Exact time; /* of day, at which it starts */
} Period;

typedef struct {
    Bins *bins;
    const Dataset *dataset;
    const BinOptions *options;
    Period period;
    bool same_time, same_day; /* all rows are at one time of day; and on one day of the month */
    size_t holes, first_hole;
} BinBuilder;

static bool stands_alone(const Dataset *dataset, size_t item)
{
    for (size_t k = 0; k < dataset->frame->values; k++)
        if (!value_is_absent(dataset->columns[k][item]))
            return false;
    return dataset->rows.count > 1;
}

static int64_t common_divisor(int64_t a, int64_t b)
{
    while (b != 0) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* The local day of an item, and its time of day. */
static Civil day_of(const Dataset *dataset, size_t item, Exact *time)
{
    return civil_of(zone_to_local(dataset->axis.zone, dataset_place(dataset, 0, item).exact), time);
}

static Exact local_time(Civil day, Exact time)
{
    return EXACT_ONE * DAY * civil_to_days(day) + time;
}

/* Whether an item is at that time of its day, or the clocks skipped from there to it. */
static bool is_at(const Dataset *dataset, size_t item, Civil day, Exact time)
{
    return zone_from_local(dataset->axis.zone, local_time(day, time)) ==
           dataset_place(dataset, 0, item).exact;
}

/* First days of months name months, quarters, half-years or years; midnights that mostly follow
 * each other name days. Where the user says what t is, months too must mostly follow each other,
 * but may be marked by their last days, or by any one time of day, as an offset from UTC gives. */
static Period find_period(const Dataset *dataset, bool stated)
{
    size_t count = dataset->rows.count, next_days = 0, shortest_steps = 0;
    bool firsts = true, lasts = stated;
    int64_t before = 0, divisor = 0, shortest = INT64_MAX;
    Exact usual_time, time;
    if (dataset->axis.kind != TIME_DATE)
        return (Period){.found = false};
    if (is_at(dataset, 0, day_of(dataset, 0, &usual_time), 0) || !stated)
        usual_time = 0;
    for (size_t i = 0; i < count; i++) {
        Civil civil = day_of(dataset, i, &time);
        if (time != usual_time && !is_at(dataset, i, civil, usual_time))
            return (Period){.found = false};
        firsts = firsts && civil.day == 1;
        lasts = lasts && !civil_exists((Civil){civil.year, civil.month, civil.day + 1});
        int64_t step = civil_months(civil) - before;
        before = civil_months(civil);
        if (i == 0)
            continue;
        next_days += (dataset->t[i] - dataset->t[i - 1]) * dataset->axis.unit < 1.5 * DAY;
        divisor = common_divisor(step, divisor);
        shortest_steps = step < shortest ? 1 : shortest_steps + (step == shortest);
        shortest = step < shortest ? step : shortest;
    }
    if (!firsts && !(lasts && count > 1))
        return (Period){2 * next_days >= count - 1 && (count > 1 || usual_time == 0), 0,
                        usual_time};
    int named = dataset->frame->months;
    int64_t months = divisor == 3 || divisor == 6 ? divisor : 1;
    if (divisor > 0 && divisor % 12 == 0)
        months = 12;
    if (named && !stated)
        months = named;
    bool regular = count == 1 || (shortest == months && 2 * shortest_steps >= count - 1);
    return (Period){!stated || regular || (named && shortest == named), months, usual_time};
}

static void add_bin(BinBuilder *builder, double from, double to, size_t item)
{
    Bins *bins = builder->bins;
    if (bins->count == 0) {
        bins->edge[0] = from;
    } else if (axis_exceeds(&builder->dataset->axis, bins->edge[bins->count], from, 0)) {
        bins->item[bins->count++] = NO_ITEM;
        bins->edge[bins->count] = from;
        builder->first_hole = builder->holes++ ? builder->first_hole : item;
    }
    bins->item[bins->count++] = item;
    bins->edge[bins->count] = to;
}

/* t[i] + halves (t[i] - t[j]) / 2, worked out in decimal: the edge beyond 0.2 and 0.3 is 0.35. */
static double edge_from(const Dataset *dataset, size_t i, size_t j, int halves)
{
    double here = dataset->t[i], other = dataset->t[j];
    if (dataset->axis.shifted) {
        Exact exact = dataset_place(dataset, 0, i).exact;
        exact += (exact - dataset_place(dataset, 0, j).exact) / 2 * halves;
        return axis_place_exact(&dataset->axis, exact).x;
    }
    double edge = here + (here - other) / 2 * halves;
    if (halves < 0 || fabs(here) + fabs(other) > 1e15)
        return edge;
    Exact exact = exact_from_double(here), step = exact - exact_from_double(other);
    double tidy = exact_to_double(exact + step / 2 * halves, 1);
    return fabs(tidy - edge) <= DBL_EPSILON * (fabs(here) + fabs(other)) ? tidy : edge;
}

static double period_away(const BinBuilder *builder, size_t item, int sign)
{
    const Dataset *dataset = builder->dataset;
    int64_t months = builder->period.months;
    Exact time, local = local_time(day_of(dataset, item, &time), builder->period.time);
    return axis_advance(&dataset->axis, local, sign * months, months ? 0 : sign).x;
}

static void find_rhythm(BinBuilder *builder)
{
    const Dataset *dataset = builder->dataset;
    Exact usual_time, time;
    Civil first = day_of(dataset, 0, &usual_time);
    builder->same_time = builder->same_day = true;
    for (size_t i = 1; builder->same_time && i < dataset->rows.count; i++) {
        Civil day = day_of(dataset, i, &time);
        builder->same_time = time == usual_time || is_at(dataset, i, day, usual_time);
        builder->same_day = builder->same_time && builder->same_day && day.day == first.day;
    }
}

/* t[i] + (t[j] - t[k]). Rows at one time of day keep to the calendar: after two Mondays comes a
 * Monday, although the clocks change, and after 15 January and 15 February comes 15 March. */
static double step_from(const BinBuilder *builder, size_t i, size_t j, size_t k)
{
    const Dataset *dataset = builder->dataset;
    if (!builder->same_time)
        return i == j ? edge_from(dataset, i, k, 2)
                      : dataset->t[i] + (dataset->t[j] - dataset->t[k]);
    Exact time;
    Civil to = day_of(dataset, j, &time), from = day_of(dataset, k, &time);
    Civil day = day_of(dataset, i, &time);
    bool monthly = builder->same_day && day.day < 28;
    return axis_advance(&dataset->axis, local_time(day, time),
                        monthly ? civil_months(to) - civil_months(from) : 0,
                        monthly ? 0 : civil_to_days(to) - civil_to_days(from))
        .x;
}

/* Whether rows i and i + 1 have a gap between them: more than max_gap beyond what a bin of the
 * size of the steps beside would cover. */
static bool gap_after(const BinBuilder *builder, size_t i)
{
    const double *t = builder->dataset->t;
    size_t count = builder->dataset->rows.count;
    if (isinf(builder->options->max_gap) || count < 3)
        return false;
    double reach = smaller(i > 0 ? step_from(builder, i, i, i - 1) : HUGE_VAL,
                           i + 2 < count ? step_from(builder, i, i + 2, i + 1) : HUGE_VAL);
    return axis_exceeds(&builder->dataset->axis, reach, t[i + 1], builder->options->max_gap);
}

/* The edge of a row's bin on a side where it has no neighbour. The bin goes by the step on its
 * other side, or if it is alone between gaps, by the shortest step nearby. */
static double open_edge(const BinBuilder *builder, size_t i, int sign)
{
    const Dataset *dataset = builder->dataset;
    const double *t = dataset->t;
    BinRule rule = builder->bins->rule;
    size_t count = dataset->rows.count, behind = sign < 0 ? i + 1 : i - 1;
    if (rule == (sign < 0 ? BINS_START : BINS_END))
        return t[i];
    if (count == 1)
        return t[i] + sign * (rule == BINS_CENTERS ? 0.5 : 1);
    if (behind < count && !gap_after(builder, fewer(i, behind)))
        return rule == BINS_CENTERS ? edge_from(dataset, i, behind, 1)
                                    : step_from(builder, i, i, behind);
    size_t best = i > 2 ? i - 2 : 0;
    for (size_t k = best + 1; k <= i + 1 && k + 1 < count; k++)
        best = t[k + 1] - t[k] < t[best + 1] - t[best] ? k : best;
    return rule == BINS_CENTERS ? t[i] + sign * (t[best + 1] - t[best]) / 2
                                : step_from(builder, i, best + (sign > 0), best + (sign < 0));
}

/* The edge of a row's bin on the side `sign`. Bins that would overlap across a gap meet as if there
 * were none. */
static double edge_of(const BinBuilder *builder, size_t i, int sign)
{
    const Dataset *dataset = builder->dataset;
    BinRule rule = builder->bins->rule;
    size_t count = dataset->rows.count;
    if (rule == (sign < 0 ? BINS_START : BINS_END))
        return dataset->t[i];
    size_t ahead = sign < 0 ? i - 1 : i + 1, left = fewer(i, ahead);
    bool is_edge = ahead < count && ahead - builder->bins->first_item >= builder->bins->item_count;
    if (builder->period.found && !is_edge)
        return period_away(builder, i, sign);
    if (ahead >= count || (!is_edge && gap_after(builder, left) &&
                           open_edge(builder, left, 1) < open_edge(builder, left + 1, -1)))
        return open_edge(builder, i, sign);
    return rule == BINS_CENTERS ? edge_from(dataset, left, left + 1, -1) : dataset->t[ahead];
}

static bool add_bounds(BinBuilder *builder, Problem *problem)
{
    const Dataset *dataset = builder->dataset;
    for (size_t i = 0; i < dataset->rows.count; i++) {
        NumberText from = {""};
        bool empty = dataset->until[i] <= dataset->t[i];
        bool overlaps =
            i > 0 && axis_exceeds(&dataset->axis, dataset->t[i], dataset->until[i - 1], 0);
        if (empty || overlaps)
            from = axis_text(&dataset->axis, dataset_place(dataset, 0, i));
        if (empty)
            return FAIL_AT_LINE(problem, dataset_line(dataset, i),
                                "the bin from %s ends where it "
                                "starts, or before; the columns are from, to and value",
                                from.text);
        if (overlaps)
            return FAIL_AT_LINE(
                problem, dataset_line(dataset, i),
                "the bin from %s overlaps the one "
                "on line %zu; correct its bounds, or use --group for several series",
                from.text, dataset_line(dataset, i - 1));
        add_bin(builder, dataset->t[i], dataset->until[i], i);
    }
    return true;
}

static bool settle_rule(BinBuilder *builder, const Listener *listener, Problem *problem)
{
    const Dataset *dataset = builder->dataset;
    Bins *bins = builder->bins;
    size_t last = dataset->rows.count - 1;
    if (dataset->axis.kind == TIME_DATE)
        find_rhythm(builder);
    if (bins->rule != BINS_CENTERS)
        builder->period = find_period(dataset, bins->rule != BINS_DETECT);
    if (bins->rule == BINS_DETECT && dataset->axis.kind != TIME_NUMBER) {
        if (!builder->period.found)
            return FAIL_AT_LINE(problem, dataset_line(dataset, 0),
                                "these dates or times do not say "
                                "which interval a value covers; give --bins=start, end or centers");
        bins->rule = BINS_START;
    } else if (bins->rule == BINS_DETECT) {
        bins->rule = stands_alone(dataset, last) ? BINS_START : BINS_CENTERS;
        if (bins->rule == BINS_START)
            warn_at(listener, dataset_line(dataset, last),
                    "the last row has t alone, so each t is "
                    "taken to open its interval; --bins=start says so");
    }
    bins->first_item = bins->rule == BINS_END && stands_alone(dataset, 0);
    bins->item_count -=
        bins->first_item + (bins->rule == BINS_START && stands_alone(dataset, last));
    if (last > 0 || builder->period.found)
        return true;
    if (builder->options->totals || dataset->axis.shifted)
        return FAIL_AT_LINE(problem, dataset_line(dataset, 0),
                            "one row does not say how long its "
                            "interval is; give both its ends with --bins=bounds");
    warn_at(listener, dataset_line(dataset, 0),
            "one row does not say how long its interval is, so "
            "it is taken as 1; --bins=bounds gives both ends");
    return true;
}

/* Among times that come at one pace, a longer step is more likely rows that were lost. */
static void warn_of_long_bins(const BinBuilder *builder, const Listener *listener)
{
    const Bins *bins = builder->bins;
    double usual = HUGE_VAL;
    size_t regular = 0, long_ones = 0, first = 0;
    for (size_t i = 0; i < bins->count; i++)
        usual = smaller(usual, bins->edge[i + 1] - bins->edge[i]);
    for (size_t i = 0; i < bins->count; i++) {
        double width = bins->edge[i + 1] - bins->edge[i];
        regular += width < 1.1 * usual;
        if (width > 1.4 * usual && long_ones++ == 0)
            first = i;
    }
    if (long_ones > 0 && 4 * regular >= 3 * bins->count)
        warn_at(listener, dataset_line(builder->dataset, bins->item[first]),
                "this row's total is spread over %.3g times the usual interval (%zu long in all); "
                "if rows were lost, put them in with an empty value, or give --max-gap",
                (bins->edge[first + 1] - bins->edge[first]) / usual, long_ones);
}

bool bins_build(Bins *bins, const Dataset *dataset, const BinOptions *options, Arena *arena,
                const Listener *listener, Problem *problem)
{
    size_t count = dataset->rows.count;
    BinBuilder builder = {.bins = bins, .dataset = dataset, .options = options};
    *bins = (Bins){.rule = options->rule,
                   .edge = arena_doubles(arena, 2 * count),
                   .item = arena_get(arena, 2 * count, sizeof(size_t)),
                   .item_count = count};
    if (!bins->edge || !bins->item)
        return FAIL_MEMORY(problem);
    if (bins->rule == BINS_BOUNDS ? !add_bounds(&builder, problem)
                                  : !settle_rule(&builder, listener, problem))
        return false;
    bool may_part = builder.period.found || !isinf(options->max_gap);
    for (size_t k = 0; bins->rule != BINS_BOUNDS && k < bins->item_count; k++) {
        size_t i = bins->first_item + k;
        add_bin(&builder, k == 0 || may_part ? edge_of(&builder, i, -1) : bins->edge[bins->count],
                edge_of(&builder, i, 1), i);
    }
    for (size_t i = 0; i < bins->count; i++)
        if (!(bins->edge[i] < bins->edge[i + 1]))
            return FAIL_AT_LINE(problem, dataset_line(dataset, fewer(bins->item[i], count - 1)),
                                "this row's interval is too narrow for the precision of t; give "
                                "its ends with --bins=bounds");
    if (options->totals && !may_part && bins->rule != BINS_BOUNDS &&
        dataset->axis.kind != TIME_NUMBER)
        warn_of_long_bins(&builder, listener);
    if (builder.period.found && builder.holes > 0)
        warn_at(listener, dataset_line(dataset, builder.first_hole),
                "%zu gap%s in the calendar, the "
                "first before this row; a period without a row constrains nothing",
                COUNTED(builder.holes));
    return true;
}

#include "dataset/dataset.h"

#include "time/calendar.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    double t;
    size_t row;
} Entry;

typedef struct {
    Dataset *dataset;
    const Rows *store;
    const DatasetOptions *options;
    Scale scale;
    Arena *arena;
    const Listener *listener;
    Problem *problem;
} DatasetBuilder;

Place dataset_place(const Dataset *dataset, size_t key, size_t item)
{
    Place place = {(key ? dataset->until : dataset->t)[item], 0};
    if (dataset->axis.shifted)
        place.exact = instant_exact(
            instant_at(&dataset->frame->rows.key[key], selected_row(&dataset->rows, item)));
    return place;
}

static NumberText t_text(const Dataset *dataset, size_t item)
{
    return axis_text(&dataset->axis, dataset_place(dataset, 0, item));
}

static bool choose_axis(const DatasetBuilder *builder)
{
    const Selection *rows = &builder->dataset->rows;
    const Frame *frame = builder->dataset->frame;
    Instant first = {0}, last = {0};
    for (size_t k = 0; k < frame->rows.keys; k++) {
        const Instants *key = &builder->store->key[k];
        if (k == 0)
            first = last = instant_at(key, selected_row(rows, 0));
        /* Most files start near zero, and need no search. */
        for (size_t i = 0;
             i < rows->count &&
             (frame->kind != TIME_NUMBER || first.value >= LARGE_TIME || last.value <= -LARGE_TIME);
             i++) {
            Instant instant = instant_at(key, selected_row(rows, i));
            if (instant.value <= first.value && instant_compare(instant, first) < 0)
                first = instant;
            if (instant.value > last.value)
                last = instant;
        }
    }
    builder->dataset->axis = axis_spanning(frame->kind, builder->options->time_unit, first, last);
    /* A number whose logarithm is wanted is its own x, however large. */
    if (builder->scale.log_t && frame->kind == TIME_NUMBER)
        builder->dataset->axis = (Axis){.unit = 1};
    builder->dataset->axis.zoned = frame->zoned;
    builder->dataset->axis.zone = frame->zone;
    /* Within these seconds, even the outer edges of bins can be written and read back. */
    return frame->kind == TIME_NUMBER || (first.value > -6.3e10 && last.value < 2.6e11) ||
           FAIL_AT_LINE(builder->problem, dataset_line(builder->dataset, 0),
                        "the times from here on reach "
                        "far beyond the years 0 to 9999; give them as numbers");
}

/* A key of the selected rows as distances along the axis, without a copy where none is needed. */
static const double *key_column(const DatasetBuilder *builder, size_t key)
{
    const Dataset *dataset = builder->dataset;
    const Selection *rows = &dataset->rows;
    const Instants *instants = &builder->store->key[key];
    if (builder->store->keys > 0 && !dataset->axis.shifted && !rows->row)
        return instants->value + rows->first;
    double *t = arena_doubles(builder->arena, rows->count);
    /* Whole seconds differ by a whole number, which a double holds exactly. */
    double origin = exact_to_double(dataset->axis.origin, 1);
    bool whole = dataset->axis.kind != TIME_NUMBER && !instants->exact &&
                 exact_places(dataset->axis.origin) == 0;
    for (size_t i = 0; t && i < rows->count; i++) {
        size_t row = selected_row(rows, i);
        if (builder->store->keys == 0)
            t[i] = (double)(i + 1);
        else if (whole)
            t[i] = (instants->value[row] - origin) / dataset->axis.unit;
        else
            t[i] = axis_place(&dataset->axis, instant_at(instants, row)).x;
    }
    return t;
}

static int compare_entries(const void *first, const void *second)
{
    const Entry *a = first, *b = second;
    if (a->t != b->t)
        return a->t < b->t ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

/* Lists the rows by ascending t; rows of equal t stay in the order of the file. */
static bool reorder(const DatasetBuilder *builder, bool reversed)
{
    Dataset *dataset = builder->dataset;
    size_t count = dataset->rows.count;
    size_t *rows = arena_get(builder->arena, count, sizeof(size_t));
    double *t = arena_doubles(builder->arena, count);
    Entry *entries = rows && t ? memory_resize(NULL, count, sizeof(Entry)) : NULL;
    if (!entries)
        return FAIL_MEMORY(builder->problem);
    for (size_t i = 0; i < count; i++)
        entries[reversed ? count - 1 - i : i] =
            (Entry){dataset->t[i], selected_row(&dataset->rows, i)};
    if (!reversed)
        qsort(entries, count, sizeof(Entry), compare_entries);
    for (size_t i = 0; i < count; i++) {
        t[i] = entries[i].t;
        rows[i] = entries[i].row;
    }
    free(entries);
    dataset->t = t;
    dataset->rows.row = rows;
    return true;
}

/* Clocks go back by an hour in the small hours of a Sunday, in autumn on either hemisphere. */
static bool clocks_may_go_back(const Dataset *dataset, size_t item, size_t before)
{
    const Axis *axis = &dataset->axis;
    if (axis->kind != TIME_DATE || axis->zoned || axis->zone ||
        fabs(dataset->t[item] - dataset->t[before]) * axis->unit > HOUR + 1)
        return false;
    Exact time;
    Civil day = civil_of(dataset_place(dataset, 0, item).exact, &time);
    bool autumn = day.month == 3 || day.month == 4 || (day.month >= 9 && day.month <= 11);
    return autumn && weekday_of(civil_to_days(day)) == 0 && time >= EXACT_ONE * HOUR &&
           time < EXACT_ONE * 4 * HOUR;
}

/* The remedy for a t that does not advance from `before` to `item`, if the cause is that t was
 * read wrongly; otherwise NULL. */
static const char *misreading(const Dataset *dataset, size_t item, size_t before)
{
    if (!clocks_may_go_back(dataset, item, before))
        return NULL;
    return "if the clocks went back here, give --timezone with a zone such as Europe/Berlin";
}

/* Where the method or the options accept any order, a misread t would otherwise pass in silence. */
static void warn_of_misreading(const DatasetBuilder *builder, bool ascending)
{
    const Dataset *dataset = builder->dataset;
    const double *t = dataset->t;
    size_t i = 1;
    while (i < dataset->rows.count && (ascending ? t[i] > t[i - 1] : t[i] < t[i - 1]))
        i++;
    if (i == dataset->rows.count ||
        (t[i] != t[i - 1] ? !builder->options->sort
                          : builder->options->duplicates == DUPLICATES_REFUSE))
        return;
    const char *remedy = misreading(dataset, i, i - 1);
    if (!remedy && !dataset->frame->t_advice.misread)
        return;
    Problem warning;
    problem_set(&warning, dataset_line(dataset, i), NO_POINT,
                "t = %s does not advance from the row before", t_text(dataset, i).text);
    frame_advise(dataset->frame, &warning, remedy);
    builder->listener->hear(builder->listener->context, &warning);
}

/* `*repeats` tells whether some t may occur twice. */
static bool put_in_order(const DatasetBuilder *builder, bool *repeats)
{
    const Dataset *dataset = builder->dataset;
    const double *t = dataset->t;
    size_t rises = 0, falls = 0, steps = dataset->rows.count - 1;
    for (size_t i = 0; i < steps; i++) {
        rises += t[i + 1] > t[i];
        falls += t[i + 1] < t[i];
    }
    *repeats = rises != steps && falls != steps;
    bool ascending = rises != falls ? rises > falls : steps == 0 || t[1] >= t[0];
    if (*repeats)
        warn_of_misreading(builder, ascending);
    if (falls == 0)
        return true;
    if (rises == 0 || builder->options->sort)
        return reorder(builder, !*repeats);
    size_t i = 1;
    while (ascending ? t[i] >= t[i - 1] : t[i] <= t[i - 1])
        i++;
    const char *remedy = misreading(dataset, i, i - 1);
    if (!remedy && dataset->frame->restarts)
        remedy = "use --sort, or --text=split if a comment starts another dataset";
    if (!remedy)
        remedy = dataset->axis.kind == TIME_CLOCK
                     ? "use --sort, or add dates if the times pass midnight"
                     : "use --sort, or --curve for a path";
    problem_set(builder->problem, dataset_line(dataset, i), NO_POINT,
                "t is out of order: %s comes after %s", t_text(dataset, i).text,
                t_text(dataset, i - 1).text);
    return frame_advise(dataset->frame, builder->problem, remedy);
}

static bool merge_numbers(Duplicates rule, double *merged, double value, double share)
{
    if (isnan(*merged) || (rule == DUPLICATES_LAST && !isnan(value)))
        *merged = value;
    else if (rule == DUPLICATES_MEAN && !isnan(value) && value != *merged)
        *merged = *merged * (1 - share) + value * share;
    return rule != DUPLICATES_REFUSE || isnan(value) || value == *merged;
}

bool duplicates_merge(Duplicates rule, double wrap, double *merged, double value, double share)
{
    if (wrap == 0 || isnan(*merged) || rule == DUPLICATES_LAST)
        return merge_numbers(rule, merged, value, share);
    bool negative = *merged < 0 || value < 0;
    double nearby = *merged + scale_turn((Scale){.wrap = wrap}, value - *merged);
    bool agreed = merge_numbers(rule, merged, nearby, share);
    *merged += *merged < 0 && !negative ? wrap : 0;
    return agreed;
}

static double value_at(const DatasetBuilder *builder, size_t item, size_t column)
{
    const Rows *store = builder->store;
    return store->values[selected_row(&builder->dataset->rows, item) * store->stride + column];
}

static bool refuse_duplicate(const DatasetBuilder *builder, size_t item, size_t earlier,
                             double before, double value)
{
    const Dataset *dataset = builder->dataset;
    const char *remedy = misreading(dataset, item, earlier);
    problem_set(builder->problem, dataset_line(dataset, item), NO_POINT,
                "t = %s is also on line %zu, with %s instead of %s", t_text(dataset, item).text,
                dataset_line(dataset, earlier), number_text(before).text, number_text(value).text);
    return frame_advise(dataset->frame, builder->problem,
                        remedy ? remedy : "choose with --duplicates=mean, first or last");
}

/* One column of the items [first, last), which have the same t, and the extra value that goes with
 * it. Rows that lack a value in that column take no part. A mean is weighted if there are weights,
 * and has their sum for its own; error bars count as weights in units of the first. `from` is the
 * column itself, or the extra one. */
static bool merge_items(const DatasetBuilder *builder, size_t first, size_t last, size_t column,
                        size_t from, double *merged)
{
    const Dataset *dataset = builder->dataset;
    Duplicates rule = builder->options->duplicates;
    size_t extra = dataset->frame->values, source = first;
    bool weighted = builder->options->extra != EXTRA_OTHER && rule == DUPLICATES_MEAN;
    bool sigma = weighted && builder->options->extra == EXTRA_SIGMA;
    double total = 0, unit = 0;
    *merged = value_at(builder, first, isnan(value_at(builder, first, column)) ? column : from);
    for (size_t i = first; i < last && last - first > 1; i++) {
        double value = value_at(builder, i, from), before = *merged;
        double weight = weighted ? value_at(builder, i, extra) : 1;
        if (isnan(value_at(builder, i, column)) || (isnan(value) && !weighted))
            continue;
        unit = unit > 0 ? unit : weight;
        weight = sigma ? (unit / weight) * (unit / weight) : weight;
        if (!(weight >= 0))
            return FAIL_AT_LINE(builder->problem, dataset_line(dataset, i),
                                "the weight is missing or negative; weights must be zero or more");
        total += weight;
        if (weighted && from == extra)
            *merged = sigma ? unit / sqrt(total) : total;
        else if (!duplicates_merge(rule, from == column ? builder->scale.wrap : 0, merged, value,
                                   total > 0 ? weight / total : 1))
            return refuse_duplicate(builder, i, source, before, value);
        source = isnan(before) ? i : source;
    }
    return true;
}

/* The end of the items from `first` that have its t and, for bins, its other edge. */
static size_t end_of_equals(const Dataset *dataset, size_t first)
{
    size_t last = first + 1;
    while (last < dataset->rows.count && dataset->t[last] == dataset->t[first] &&
           (!dataset->until || dataset->until[last] == dataset->until[first]))
        last++;
    return last;
}

static bool check_distinct(const DatasetBuilder *builder)
{
    const Dataset *dataset = builder->dataset;
    for (size_t i = 1; dataset->axis.shifted && i < dataset->rows.count; i++)
        if (dataset->t[i] == dataset->t[i - 1] &&
            dataset_place(dataset, 0, i).exact != dataset_place(dataset, 0, i - 1).exact)
            return FAIL_AT_LINE(builder->problem, dataset_line(dataset, i),
                                "%s is too close to %s "
                                "on line %zu for data of this span; fit a shorter stretch",
                                t_text(dataset, i).text, t_text(dataset, i - 1).text,
                                dataset_line(dataset, i - 1));
    return true;
}

static size_t column_count(const Frame *frame)
{
    return frame->values * (frame_has_extra(frame) ? 2 : 1);
}

/* Copies the columns out of the rows, one item for each t if `merging`. */
static bool gather_columns(const DatasetBuilder *builder, bool merging)
{
    Dataset *dataset = builder->dataset;
    size_t count = dataset->rows.count, stride = column_count(dataset->frame), kept = 0;
    size_t extra = dataset->frame->values;
    double *values =
        arena_get(builder->arena, count, (stride + 2 * (size_t)merging) * sizeof(double));
    size_t *rows = arena_get(builder->arena, merging ? count : 0, sizeof(size_t));
    if (!values || !rows)
        return FAIL_MEMORY(builder->problem);
    double *t = values + stride * count;
    for (size_t first = 0, last; first < count; first = last, kept++) {
        last = merging ? end_of_equals(dataset, first) : first + 1;
        for (size_t column = 0; column < stride; column++)
            if (!merge_items(builder, first, last, column < extra ? column : column - extra,
                             column < extra ? column : extra, &values[column * count + kept]))
                return false;
        if (merging) {
            rows[kept] = selected_row(&dataset->rows, first);
            t[kept] = dataset->t[first];
            t[count + kept] = dataset->until ? dataset->until[first] : 0;
        }
    }
    for (size_t column = 0; column < stride; column++)
        dataset->columns[column] = values + column * count;
    if (merging) {
        dataset->rows = (Selection){kept, 0, rows};
        dataset->t = t;
        dataset->until = dataset->until ? t + count : NULL;
    }
    return true;
}

bool dataset_build(Dataset *dataset, const Frame *frame, const Selection *rows,
                   const DatasetOptions *options, Scale scale, Arena *arena,
                   const Listener *listener, Problem *problem)
{
    const Rows *store = &frame->rows;
    DatasetBuilder builder = {dataset, store, options, scale, arena, listener, problem};
    *dataset = (Dataset){.frame = frame, .rows = *rows};
    if (!choose_axis(&builder))
        return false;
    dataset->t = key_column(&builder, 0);
    dataset->columns = arena_get(arena, column_count(frame), sizeof(double *));
    if (!dataset->t || !dataset->columns)
        return FAIL_MEMORY(problem);
    bool repeats;
    if (!put_in_order(&builder, &repeats) || (repeats && !check_distinct(&builder)))
        return false;
    if (store->keys == 2 && !(dataset->until = key_column(&builder, 1)))
        return FAIL_MEMORY(problem);
    bool merging = repeats && options->duplicates != DUPLICATES_KEEP;
    if (merging || dataset->rows.row || store->stride > 1)
        return gather_columns(&builder, merging);
    dataset->columns[0] = store->values + rows->first;
    return true;
}

#include "rewrite/share.h"

#include "base/parallel.h"
#include "write/names.h"
#include "write/results/residuals.h"

/* Where a track is evaluated for one of the rows. A file without t counts its rows. */
static inline double abscissa_of(const Share *share, const Track *track, size_t i)
{
    const Sampler *sampler = share->sampler;
    const Axis *axis = &sampler->model->mapping.axis;
    const Rows *store = &share->additions->input->frame.rows;
    if (sampler->request->sampling == SAMPLE_LIST)
        return sampler_abscissa(sampler, track, ticks_at(sampler->ticks, i));
    if (store->keys == 0)
        return (double)(i + 1);
    Instant t = instant_at(&store->key[0], selected_row(&share->rows, i));
    return axis->shifted ? axis_place(axis, t).x : t.value;
}

/* The cell of the frame that holds a track's value in one of the rows. */
static size_t cell_of(const Share *share, size_t track, size_t i)
{
    return selected_row(&share->rows, i) * share->additions->input->frame.rows.stride + track;
}

/* A curve goes on through missing bins at the ends, but nothing there holds it. So they count as
 * outside the data. */
static Extent fillable_bins(const Track *track, Extrapolation outside)
{
    const Observations *bins = &track->data;
    size_t first = 0, end = bins->count;
    if (!track->runs[0].periodic && extrapolated_degree(outside, 1) < 0) {
        while (isnan(bins->y[first]))
            first++;
        while (isnan(bins->y[end - 1]))
            end--;
    }
    return (Extent){bins->t[first], bins->t[end]};
}

/* The bin of a row at x; false for a row that only marks an edge. */
static bool find_bin(const Observations *bins, double x, bool closing, Extent *bin)
{
    size_t edge = locate(bins->t, bins->count + 1, x, 0);
    if (closing && bins->t[edge] == x)
        edge--;
    if (edge < bins->count)
        *bin = (Extent){bins->t[edge], bins->t[edge + 1]};
    return edge < bins->count;
}

static void fill_track(const Share *share, size_t index, bool closing)
{
    Additions *additions = share->additions;
    const Sampler *sampler = share->sampler;
    const Track *track = &sampler->model->tracks[index];
    Extrapolation outside = sampler->request->outside;
    Extent fillable = track->data.binned ? fillable_bins(track, outside) : (Extent){0, 0}, bin;
    OutputColumn curve = {.track = index, .order = (const int[]){0}};
    TrackCursor cursor = {0};
    for (size_t i = 0; i < share->rows.count; i++) {
        size_t cell = cell_of(share, index, i);
        if (!isnan(additions->input->frame.rows.values[cell]))
            continue;
        double x = abscissa_of(share, track, i), *value = &additions_hole(additions, cell)->value;
        if (!track->data.binned)
            column_values(sampler, &curve, (Samples){&x, value, 1}, &cursor);
        else if (!find_bin(&track->data, x, closing, &bin))
            continue;
        else if (bin.low >= fillable.low && bin.high <= fillable.high)
            *value = track_integral(track, bin.low, bin.high, outside, &cursor) /
                     (sampler->model->rate ? 1 : bin.high - bin.low);
        if (!isfinite(*value))
            row_tally_add(&additions->unfilled, selected_row(&share->rows, i));
    }
}

void share_fill(const Share *share, bool closing)
{
    for (size_t track = 0; track < share->sampler->model->track_count; track++)
        fill_track(share, track, closing);
}

/* A row of a side file keeps NaN if it has no t, or its level no sole answer. */
static AddedColumn *add_column(Share *share, const char *name, const char *ending)
{
    Additions *additions = share->additions;
    bool clears = share->of_side_file && share->next_column == additions->column_count;
    AddedColumn *column = additions_column(
        additions, share->next_column++,
        name_joined(share->arena, share->label, ":", name_joined(share->arena, name, "_", ending)));
    for (size_t row = 0; column && clears && row < additions->input->frame.rows.count; row++)
        column->values[row] = (double)NAN;
    return column;
}

/* The value's column cannot have the bare name, which is that of the data. */
static AddedColumn *add_output_column(Share *share, const OutputColumn *column)
{
    const Sampler *sampler = share->sampler;
    return add_column(
        share, name_of_track(share->arena, sampler->model, column->track, column->order),
        column->kind == COLUMN_CURVE && *column->order == 0 ? "fit"
                                                            : column_band_name(sampler, column));
}

typedef struct {
    const Share *share;
    const OutputColumn *column;
    double *values;
} ColumnWork;

static bool evaluate(void *context, size_t first, size_t last)
{
    enum { STRETCH = 64 };
    const ColumnWork *work = context;
    const Share *share = work->share;
    const Track *track = &share->sampler->model->tracks[work->column->track];
    TrackCursor cursor = {0};
    double x[STRETCH], values[STRETCH];
    for (; first < last; first += STRETCH) {
        size_t count = fewer(STRETCH, last - first);
        for (size_t i = 0; i < count; i++)
            x[i] = abscissa_of(share, track, first + i);
        column_values(share->sampler, work->column, (Samples){x, values, count}, &cursor);
        for (size_t i = 0; i < count; i++)
            work->values[selected_row(&share->rows, first + i)] = values[i];
    }
    return true;
}

static bool append_residuals(Share *share, size_t index)
{
    const Model *model = share->sampler->model;
    const Track *track = &model->tracks[index];
    const double *y = share->additions->input->frame.rows.values;
    const char *name = name_of_track(share->arena, model, index, (const int[]){0});
    TrackCursor cursor = {0};
    AddedColumn *column = add_column(share, name, "residual");
    for (size_t i = 0; column && i < share->rows.count; i++)
        column->values[selected_row(&share->rows, i)] =
            residual_at(track, abscissa_of(share, track, i), y[cell_of(share, index, i)],
                        share->sampler->request->outside, &cursor);
    if (!column || !track->row_weights)
        return column != NULL;
    column = add_column(share, name, "weight");
    for (size_t i = 0; column && i < share->rows.count; i++)
        column->values[selected_row(&share->rows, i)] = track->row_weights[i];
    return column != NULL;
}

bool share_append_samples(Share *share, bool residuals)
{
    const Request *request = share->sampler->request;
    OutputColumns columns;
    if (!columns_list(&columns, share->sampler, share->arena))
        return false;
    for (size_t k = 0; k < columns.count; k++) {
        const OutputColumn *column = &columns.items[k];
        const AddedColumn *added = add_output_column(share, column);
        if (!added)
            return false;
        parallel_for(request->jobs, share->rows.count, POINTS_PER_JOB, evaluate,
                     &(ColumnWork){share, column, added->values});
        bool ends_track = k + 1 == columns.count || column[1].track != column->track;
        if (ends_track && residuals && !append_residuals(share, column->track))
            return false;
    }
    return true;
}

/* The one answer to the level of a row, or SIZE_MAX. */
static size_t sole_answer(const Answers *answers, size_t level)
{
    size_t first = level ? answers->level_end[level - 1] : 0;
    return answers->level_end[level] == first + 1 && !isnan(answers->items[first].t) ? first
                                                                                     : SIZE_MAX;
}

static void count_unanswered(const Share *share, const Answers *answers)
{
    for (size_t i = 0; i < share->rows.count; i++) {
        const Answer *last = &answers->items[answers->level_end[i] - 1];
        if (sole_answer(answers, i) == SIZE_MAX && !isnan(last->y))
            row_tally_add(isnan(last->t) ? &share->additions->unreached
                                         : &share->additions->ambiguous,
                          selected_row(&share->rows, i));
    }
}

/* A date, or a t that is measured from an origin, has more digits than a double. */
static bool set_t(const Share *share, AddedColumn *column, size_t row, double x, int decimals)
{
    const Model *model = share->sampler->model;
    char text[FIXED_ROOM];
    column->values[row] = x;
    if (!model->mapping.axis.shifted || isnan(x))
        return true;
    char *end = row_format_place(text, &model->mapping.axis, answer_place(model, x),
                                 share->sampler->request->precision, decimals);
    return additions_set_text(share->additions, column, row, span_between(text, end));
}

/* The level is in the file already, so the column that would repeat it holds the answer's t. */
static bool append_answer_column(Share *share, const OutputColumns *columns, size_t k,
                                 const Answers *answers)
{
    const Model *model = share->sampler->model;
    const OutputColumn *column = &columns->items[k];
    bool asked = answer_column_is_asked(columns, k), is_t = asked || answer_column_is_t(columns, k);
    const char *track = model->track_count > 1
                            ? name_of_track(share->arena, model, column->track, (const int[]){0})
                            : "";
    AddedColumn *added =
        is_t ? add_column(share,
                          name_joined(share->arena, track, ":", name_or(model->axis_names[0], "t")),
                          asked ? "fit" : column_band_name(share->sampler, column))
             : add_output_column(share, column);
    int decimals = answers_date_decimals(model, answers);
    TrackCursor cursor = {0};
    for (size_t i = 0; added && i < share->rows.count; i++) {
        size_t answer = sole_answer(answers, i), row = selected_row(&share->rows, i);
        if (answer == SIZE_MAX)
            continue;
        added->values[row] =
            asked ? answers->items[answer].t : answer_value(columns, k, answers, answer, &cursor);
        if (is_t && !set_t(share, added, row, added->values[row], decimals))
            return false;
    }
    return added != NULL;
}

bool share_append_answers(Share *share, const Answers *answers)
{
    OutputColumns columns;
    if (!columns_list(&columns, share->sampler, share->arena))
        return false;
    for (size_t k = 0; k < columns.count; k++)
        if (!append_answer_column(share, &columns, k, &answers[columns.items[k].track]))
            return false;
    for (size_t track = 0; track < share->sampler->model->track_count; track++)
        count_unanswered(share, &answers[track]);
    return true;
}

#include "write/results/answers.h"

#include "answer/extrema.h"
#include "answer/inverse.h"
#include "answer/levels.h"
#include "write/names.h"
#include "write/results/columns.h"

#include <stdio.h>

static bool find_intervals(const Request *request, const Question *question, Answers *answers,
                           Arena *arena)
{
    for (BandKind kind = 0; request->t_band && kind < BAND_KINDS; kind++) {
        Band band = {kind, request->band_percent[kind]};
        if (band.percent > 0 &&
            !(answers->t_band[kind] = answer_intervals(answers, question, band, arena)))
            return false;
    }
    return true;
}

static bool ask(const Sampler *sampler, const Track *track, Answers *answers, Arena *arena,
                Problem *problem)
{
    const Request *request = sampler->request;
    Question question = {track,
                         sampler->orders[0],
                         request->outside,
                         {sampler_abscissa(sampler, track, sampler->ticks->first),
                          sampler_abscissa(sampler, track, sampler->ticks->last)},
                         request->jobs,
                         request->range.count == 0};
    if (request->want == WANT_LEVELS)
        return answer_levels(answers, &question, request->levels.items, request->levels.count,
                             arena, problem) &&
               (find_intervals(request, &question, answers, arena) || FAIL_MEMORY(problem));
    return request->want == WANT_EXTREMA
               ? answer_extrema(answers, &question, arena, problem)
               : answer_peaks(answers, &question, request->prominence, arena, problem);
}

static void warn_of_unreached(const Sampler *sampler, size_t track, const Answers *answers,
                              size_t count, const Listener *listener)
{
    const Track *asked = &sampler->model->tracks[track];
    const char *column = sampler->model->track_count > 1 ? asked->name : "";
    Scale scale = sampler->orders[0] == 0 ? track_scale(asked) : (Scale){0};
    bool goes_on =
        asked->runs[0].periodic || (sampler->request->range.count > 0 &&
                                    extrapolated_degree(sampler->request->outside, 1) > 0);
    const Answer *first = answers->items;
    while (!isnan(first->t) || isnan(first->y))
        first++;
    char others[2 * NUMBER_ROOM] = "", values[4 * NUMBER_ROOM] = "has no values in the range";
    if (count > 1)
        snprintf(others, sizeof others, " (%zu answers are nan in all)", count);
    if (scale.wrap > 0 && asked->run_count > 1) /* each run counts its own windings */
        snprintf(values, sizeof values, "has gaps");
    else if (answers->reached.low <= answers->reached.high)
        snprintf(values, sizeof values, "has values from %.6g to %.6g",
                 scale_angle(scale, answers->reached.low, 6),
                 scale_angle(scale, answers->reached.high, 6));
    warn_at(listener, 0, "the curve%s%.60s %s, and never reaches %s%s%s", column[0] ? " of " : "",
            column, values, number_text(first->y).text, others,
            goes_on ? ""
                    : "; to look beyond the data, give a wider --range and --extrapolate=linear");
}

static void warn_of_no_peak(const Sampler *sampler, size_t track, const Answers *answers,
                            const Listener *listener)
{
    const char *column = sampler->model->track_count > 1 ? sampler->model->tracks[track].name : "";
    if (answers->most_prominent > 0)
        warn_at(listener, 0,
                "the curve%s%.60s has no peak with a prominence of %s; the greatest is %.6g, so "
                "give --peaks less than that",
                column[0] ? " of " : "", column, number_text(sampler->request->prominence).text,
                answers->most_prominent);
    else
        warn_at(listener, 0,
                "the curve%s%.60s has no peak, as it has no maximum inside the range; --extrema "
                "lists its minima too",
                column[0] ? " of " : "", column);
}

const Answers *answers_find(const Sampler *sampler, Arena *arena, const Listener *listener,
                            Problem *problem)
{
    const Model *model = sampler->model;
    Answers *answers = arena_get(arena, model->track_count, sizeof(Answers));
    size_t unreached = 0, first = 0;
    if (!answers) {
        (void)FAIL_MEMORY(problem);
        return NULL;
    }
    for (size_t i = 0; i < model->track_count; i++) {
        if (!ask(sampler, &model->tracks[i], &answers[i], arena, problem))
            return NULL;
        if (answers[i].peaks && answers[i].count == 0)
            warn_of_no_peak(sampler, i, &answers[i], listener);
        first = unreached > 0 ? first : i;
        unreached += answers[i].unreached;
    }
    if (unreached > 0 && listener)
        warn_of_unreached(sampler, first, &answers[first], unreached, listener);
    return answers;
}

typedef struct {
    const Answers *answers;
    OutputColumns columns; /* of a model with this track alone */
} AnswerRows;

Place answer_place(const Model *model, double t)
{
    const Axis *axis = &model->mapping.axis;
    if (isnan(t))
        return (Place){t, 0};
    Place place = axis_place_at(axis, t);
    for (int decimals = 0; axis->kind != TIME_NUMBER && decimals < EXACT_PLACES; decimals += 3) {
        Place rounded = axis_place_exact(axis, exact_round(place.exact, decimals));
        if (fabs(rounded.x - t) <= 1e-12 * (model->stop.x - model->start.x))
            return rounded;
    }
    return place;
}

bool answer_column_is_asked(const OutputColumns *columns, size_t column)
{
    const OutputColumn *item = &columns->items[column];
    return item->kind == COLUMN_CURVE && item->order == columns->sampler->orders;
}

bool answer_column_is_t(const OutputColumns *columns, size_t column)
{
    const OutputColumn *item = &columns->items[column];
    return columns->sampler->request->t_band && item->kind != COLUMN_CURVE &&
           item->order == columns->sampler->orders;
}

double answer_value(const OutputColumns *columns, size_t column, const Answers *answers, size_t row,
                    TrackCursor *cursor)
{
    const Sampler *sampler = columns->sampler;
    const OutputColumn *item = &columns->items[column];
    const Answer *answer = &answers->items[row];
    double value = answer->y;
    if (answer_column_is_t(columns, column)) {
        Extent interval = answers->t_band[item->band.kind][row];
        return answer_place(sampler->model,
                            item->kind == COLUMN_BAND_LOW ? interval.low : interval.high)
            .x;
    }
    if (!answer_column_is_asked(columns, column))
        column_values(sampler, item, (Samples){&answer->t, &value, 1}, cursor);
    else if (!answers->level_end && *item->order == 0) /* a level is printed as it was given */
        value = scale_angle(track_scale(&sampler->model->tracks[item->track]), value,
                            sampler->request->precision);
    return value;
}

static void fill_rows(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    const AnswerRows *rows = context;
    const Answers *answers = rows->answers;
    double *value = batch->values;
    for (size_t i = 0, row = batch->first; i < batch->count; i++, row++) {
        batch->places[i] = answer_place(rows->columns.sampler->model, answers->items[row].t);
        for (size_t k = 0; k < rows->columns.count; k++)
            *value++ = answer_value(&rows->columns, k, answers, row, &cursors[k]);
        if (answers->peaks) {
            *value++ = answers->peaks[row].prominence;
            *value++ = answers->peaks[row].right - answers->peaks[row].left;
        }
        if (answers->is_maximum)
            batch->words[i] = answers->is_maximum[row] ? "max" : "min";
    }
}

static double place_of(const void *context, size_t row)
{
    return ((const AnswerRows *)context)->answers->items[row].t;
}

int answers_date_decimals(const Model *model, const Answers *answers)
{
    for (size_t i = 0; model->mapping.axis.kind == TIME_DATE && i < answers->count; i++)
        if (!isnan(answers->items[i].t) &&
            axis_places(&model->mapping.axis, answer_place(model, answers->items[i].t).exact) !=
                DATE_ONLY)
            return 0;
    return answers->t_band[BAND_CONFIDENCE] || answers->t_band[BAND_PREDICTION] ? 0 : DATE_ONLY;
}

static bool name_columns(OutputSection *section, const AnswerRows *rows, Arena *arena)
{
    const OutputColumns *columns = &rows->columns;
    const char **names = arena_get(arena, columns->count + 3, sizeof(char *));
    if (!(section->names = names) || !columns_name(columns, names + 1, arena))
        return false;
    names[0] = name_or(section->model->axis_names[0], "t");
    names[1 + columns->count] = rows->answers->peaks ? "prominence" : "kind";
    names[2 + columns->count] = "width";
    for (size_t k = 1; k < columns->count && answer_column_is_t(columns, k); k++) {
        section->shape.t_values++;
        if (!(names[1 + k] = name_joined(arena, names[0], "_",
                                         column_band_name(columns->sampler, &columns->items[k]))))
            return false;
    }
    return true;
}

static bool write_block(Output *output, const Sampler *sampler, const Answers *answers,
                        Arena *arena, Problem *problem)
{
    const Model *model = sampler->model;
    AnswerRows rows = {.answers = answers};
    if (!columns_list(&rows.columns, sampler, arena))
        return FAIL_MEMORY(problem);
    OutputSection section = {.model = model,
                             .shape = {.axis = &model->mapping.axis,
                                       .places = 1,
                                       .values = rows.columns.count + (answers->peaks ? 2 : 0),
                                       .word = answers->is_maximum != NULL,
                                       .place_precision = sampler->request->precision,
                                       .decimals = answers_date_decimals(model, answers)},
                             .rows = answers->count,
                             .fill = fill_rows,
                             .place = place_of,
                             .context = &rows};
    return (name_columns(&section, &rows, arena) || FAIL_MEMORY(problem)) &&
           output_section(output, &section, problem);
}

/* The track's name joins the dataset's label, and its values get a name that all blocks share. */
static bool single_out(Model *part, Track *track, const Model *model, size_t index, Arena *arena)
{
    const Identity *whole = &model->identity;
    const char *name = name_of_track(arena, model, index, (int[]){0});
    *track = model->tracks[index];
    track->name = "";
    *part = *model;
    part->tracks = track;
    part->track_count = 1;
    part->identity = (Identity){.label = name_joined(arena, name_or(whole->label, ""), ":", name),
                                .label_name = whole->label ? whole->label_name : "column",
                                .group = name_joined(arena, name_or(whole->group, ""), ":", name),
                                .spacing = 2};
    return part->identity.label && part->identity.group;
}

bool answers_write(Output *output, const Sampler *sampler, const Answers *answers, Arena *arena,
                   Problem *problem)
{
    const Model *model = sampler->model;
    if (model->track_count == 1)
        return write_block(output, sampler, answers, arena, problem);
    for (size_t i = 0; i < model->track_count; i++) {
        Model part;
        Track track;
        Sampler of_part = *sampler;
        of_part.model = &part;
        if (!(single_out(&part, &track, model, i, arena) || FAIL_MEMORY(problem)) ||
            !write_block(output, &of_part, &answers[i], arena, problem))
            return false;
    }
    return true;
}

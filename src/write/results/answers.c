#include "write/results/answers.h"

#include "answer/extrema.h"
#include "answer/levels.h"
#include "write/names.h"
#include "write/results/columns.h"

#include <stdio.h>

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
                             arena, problem);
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
        first = unreached > 0 ? first : i;
        unreached += answers[i].unreached;
    }
    if (unreached > 0)
        warn_of_unreached(sampler, first, &answers[first], unreached, listener);
    return answers;
}

typedef struct {
    const Answers *answers;
    OutputColumns columns; /* of a model with this track alone */
    bool given_y;          /* it is printed as the user gave it */
} Block;

/* A time is given no finer than it is known, to a part in 1e12 of the data's span. */
static Place place_at(const Model *model, double t)
{
    const Axis *axis = &model->axis;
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

static void fill_rows(const void *context, const RowBatch *batch, TrackCursor *cursors)
{
    const Block *block = context;
    const Answers *answers = block->answers;
    const Sampler *sampler = block->columns.sampler;
    Scale scale = block->given_y || sampler->orders[0] != 0 ? (Scale){0}
                                                            : track_scale(sampler->model->tracks);
    double *value = batch->values;
    for (size_t i = 0, row = batch->first; i < batch->count; i++, row++) {
        const Answer *answer = &answers->items[row];
        batch->places[i] = place_at(sampler->model, answer->t);
        *value++ = scale_angle(scale, answer->y, sampler->request->precision);
        for (size_t k = 1; k < block->columns.count; k++)
            column_values(sampler, &block->columns.items[k], (Samples){&answer->t, value++, 1},
                          &cursors[k]);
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
    return ((const Block *)context)->answers->items[row].t;
}

/* A column of dates shows the time of day in every row, or in none. */
static int date_decimals(const Model *model, const Answers *answers)
{
    for (size_t i = 0; model->axis.kind == TIME_DATE && i < answers->count; i++)
        if (!isnan(answers->items[i].t) &&
            axis_places(&model->axis, place_at(model, answers->items[i].t).exact) != DATE_ONLY)
            return 0;
    return DATE_ONLY;
}

static bool write_block(Output *output, const Sampler *sampler, const Answers *answers,
                        Arena *arena, Problem *problem)
{
    const Model *model = sampler->model;
    Block block = {.answers = answers, .given_y = sampler->request->want == WANT_LEVELS};
    const char *names[1 + 1 + 2 * BAND_KINDS + 2] = {name_or(model->axis_names[0], "t")};
    if (!columns_list(&block.columns, sampler, arena) ||
        !columns_name(&block.columns, names + 1, arena))
        return FAIL_MEMORY(problem);
    names[1 + block.columns.count] = answers->peaks ? "prominence" : "kind";
    names[2 + block.columns.count] = "width";
    OutputSection section = {.model = model,
                             .names = names,
                             .shape = {.axis = &model->axis,
                                       .places = 1,
                                       .values = block.columns.count + (answers->peaks ? 2 : 0),
                                       .word = answers->is_maximum != NULL,
                                       .place_precision = sampler->request->precision,
                                       .decimals = date_decimals(model, answers)},
                             .rows = answers->count,
                             .fill = fill_rows,
                             .place = place_of,
                             .context = &block};
    return output_section(output, &section, problem);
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

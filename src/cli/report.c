#include "cli/report.h"

#include "cli/messages.h"
#include "fit/summary.h"

#include <stdio.h>

static void say_number(const char *key, double value)
{
    say_fact(key, "%s", number_text(value).text);
}

void report_dataset(const Model *model)
{
    if (model->identity.label)
        say_fact("dataset", "%s", model->identity.label);
    say_fact("method", "%s", model->method);
}

void report_bins(const Bins *bins)
{
    static const char *const rules[] = {"", "centers", "start", "end", "bounds"};
    say_fact("bins", "%s", rules[bins->rule]);
}

void report_column(const ColumnLabel *column)
{
    if (column->name[0])
        say_fact("column", "%s", column->name);
    else
        say_fact("column", "%zu", column->number);
}

void report_fit(const Method *method, const Fit *fit)
{
    const Summary *summary = &fit->summary;
    say_fact("points", "%zu", summary->points);
    say_fact("pieces", "%zu", fit->spline.pieces);
    say_fact("continuity", summary->continuity < 0 ? "none" : "C%d", summary->continuity);
    say_number("energy", summary->energy);
    say_number("max-deviation", summary->max_deviation);
    if (summary->iterations > 0 || method->takes & TAKES_SOLVER)
        say_fact("iterations", "%zu", summary->iterations);
    if (fit->settings.norm != 0)
        say_number("norm", summary->norm);
    if (method->takes & TAKES_NOISE_MODEL || summary->noise != 0)
        say_number("noise", summary->noise);
    if (method->takes & TAKES_NOISE_MODEL) {
        say_number("correlation", summary->correlation);
        say_fact("outliers", "%zu", summary->outliers);
    } else if (method->takes & (TAKES_ALPHA | TAKES_LAMBDA)) {
        say_number(method->takes & TAKES_ALPHA ? "alpha" : "lambda", summary->parameter);
    }
    if (method->takes & TAKES_WEIGHTS) {
        say_number("df", summary->df);
        say_number("residual", summary->residual);
    }
}

/* The inner breaks, as --breaks takes them. */
void report_breaks(const Spline *spline, const Mapping *mapping)
{
    fputs(spline->pieces > 1 ? "breaks: " : "breaks: none\n", stderr);
    for (size_t j = 1; j < spline->pieces; j++) {
        Place place = axis_place_at(&mapping->axis, scale_t(mapping->scale, spline->breaks[j]));
        fprintf(stderr, "%s%c", axis_text(&mapping->axis, place).text,
                j + 1 < spline->pieces ? ',' : '\n');
    }
}

static size_t cells_of(const Surface *surface)
{
    return (surface->count[0] - 1) * (surface->count[1] - 1);
}

void report_grid_fit(const Method *method, const GridFit *fit)
{
    say_fact("grid", "%zu x %zu", fit->count[0], fit->count[1]);
    say_fact("points", "%zu", fit->count[0] * fit->count[1]);
    say_fact("pieces", "%zu", cells_of(&fit->surface));
    say_fact("continuity", "C%d", method->continuity);
    say_number("max-deviation", grid_deviation(fit));
}

void report_loaded(const Model *model)
{
    size_t pieces = model->kind == MODEL_SURFACE ? cells_of(&model->surface) : 0;
    for (size_t i = 0; i < model->track_count; i++)
        for (size_t run = 0; run < model->tracks[i].run_count; run++)
            pieces += model->tracks[i].runs[run].pieces;
    report_dataset(model);
    say_fact("pieces", "%zu", pieces);
}

void report_iteration(size_t iteration, double residual)
{
    fprintf(stderr, "%zu %s\n", iteration, number_text(residual).text);
}

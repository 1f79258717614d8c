#include "write/code/code.h"

#include "write/code/curve/rounding.h"
#include "write/code/listing.h"
#include "write/names.h"

extern const Language c_language, python_language, javascript_language, gnuplot_language,
    excel_language, formula_language;

static const Language *language_of(const Request *request)
{
    /* In the order of the choices of --format. */
    static const Language *const languages[] = {&c_language,          &python_language,
                                                &javascript_language, &gnuplot_language,
                                                &excel_language,      &formula_language};
    return languages[request->format - FORMAT_CODE];
}

bool code_check_name(const Request *request, Problem *problem)
{
    const Language *language = language_of(request);
    if (!request->name)
        return true;
    Span name = span_of(request->name);
    if (language->is_cell)
        return language->is_cell(name) ||
               FAIL_USAGE(problem, "--name: \"%.*s\" is not a cell such as B2 or $B$2",
                          SHOWN(name));
    if (!is_identifier(name))
        return FAIL_USAGE(problem,
                          "--name: \"%.*s\" is not a name of letters, digits and underscores that "
                          "starts with a letter",
                          SHOWN(name));
    return !is_reserved(name, language->reserved) ||
           FAIL_USAGE(
               problem,
               "--name: \"%.*s\" has a meaning of its own in %s; choose another, such as fit_%.*s",
               SHOWN(name), language->title, SHOWN(name));
}

/* A label without a letter or digit of ASCII gives way to the function's number. */
static const char *name_function(Listing *listing, size_t number)
{
    const Model *model = listing->model;
    const char *column = model->track_count > 1 ? name_of_track(&listing->scratch, model,
                                                                listing->track, (const int[]){0, 0})
                                                : "";
    const char *label = listing_checked(
        listing, name_joined(&listing->scratch, name_or(model->identity.label, ""), "_", column));
    const char *next = label;
    while (*next && !is_letter(*next) && !is_digit(*next))
        next++;
    if (!listing->alone && !*next)
        label = listing_count(listing, number);
    const char *stem =
        listing->given_name && !listing->language->is_cell ? listing->given_name : "f";
    return listing_checked(
        listing, identifiers_claim(listing->identifiers, stem, label, listing->language->reserved));
}

static void round_curve(Listing *listing, int precision)
{
    if (listing->language->for_people) {
        curve_drop_implied(&listing->curve);
        curve_simplify(&listing->curve, precision);
    }
    if (listing->curve.line.digits != SHORTEST)
        curve_centre(&listing->curve);
    double moved = curve_round(&listing->curve, precision);
    if (moved > pow(10, 1 - precision))
        warn_at(
            listing->listener, 0,
            "with coefficients of %d digits, the curve moves by up to %.2g%% of its size; raise "
            "--precision, or drop it",
            precision, 100 * moved);
}

/* Nanoseconds since 1970 have more digits than a double. */
static void warn_of_coarse_t(const Listing *listing)
{
    const CodeCurve *curve = &listing->curve;
    const Track *track = curve->track;
    double first = timeline_t(&curve->line, spline_start(track->runs), LEAST_T);
    double step = nextafter(fabs(first), HUGE_VAL) - fabs(first);
    if (curve->line.axis->shifted &&
        step > 1e-3 * (curve->range.high - curve->range.low) / (double)curve->count)
        warn_at(listing->listener, 0,
                "code takes t as a double, which here moves in steps of %.3g; count t from the "
                "start of the data",
                step);
}

static bool write_function(const Request *request, Listing *listing, size_t number,
                           Problem *problem)
{
    const Language *language = listing->language;
    const Track *track = &listing->model->tracks[listing->track];
    CodeCurve *curve = &listing->curve;
    *curve = (CodeCurve){.track = track,
                         .order = request->order_count > 0 ? request->orders[0] : 0,
                         .outside = request->outside,
                         .line = {.axis = &listing->model->mapping.axis,
                                  .log = track_scale(track).log_t,
                                  .unit = 1}};
    bool written = (!language->set_timeline ||
                    language->set_timeline(&curve->line, listing->model, track, problem)) &&
                   curve_take_apart(curve, !language->for_people, problem);
    if (written) {
        warn_of_coarse_t(listing);
        round_curve(listing, request->precision);
        listing->name = name_function(listing, number);
        if (number > 1 || language->prologue)
            PUT(listing, "$1$2", number > 1 ? "" : language->prologue, language->between);
        written = language->write(listing, problem);
    }
    curve_free(curve);
    arena_free(&listing->scratch);
    return written && (!listing->text.failed || FAIL_MEMORY(problem));
}

bool code_write(Output *output, const Model *model, Arena *arena, Problem *problem)
{
    const Request *request = output->request;
    Listing listing = {.language = language_of(request),
                       .model = model,
                       .given_name = request->name,
                       .alone = model->track_count == 1 && !model->identity.label,
                       .identifiers = &output->identifiers,
                       .listener = &output->listener};
    bool written = true;
    for (; written && listing.track < model->track_count; listing.track++)
        written =
            (!request_needs_area(request) ||
             track_accumulate(&model->tracks[listing.track], arena) || FAIL_MEMORY(problem)) &&
            write_function(request, &listing, output->sections + listing.track + 1, problem);
    if (written) {
        output->sections += model->track_count;
        written = sink_write(&output->sink, buffer_span(&listing.text), problem);
        output->broken = !written;
    }
    buffer_free(&listing.text);
    return written;
}

#include "cli/fitting/error_bars.h"

#include "spline/track.h"

#include <string.h>

/* The next run of letters, which a capital also ends after a small letter: flux and Err in fluxErr.
 */
static Span take_name_part(Span *rest)
{
    const char *start = rest->start, *end = span_end(*rest);
    while (start < end && !is_letter(*start))
        start++;
    const char *stop = start;
    while (stop < end && is_letter(*stop) && !(stop > start && stop[-1] >= 'a' && *stop < 'a'))
        stop++;
    *rest = span_between(stop, end);
    return span_between(start, stop);
}

/* A word for an error, alone or joined to another: sd, ysd, sdy, fluxerr, sigmamag. */
static bool means_error(Span part)
{
    static const char *const short_words[] = {"sd",  "std",  "stdv",  "se",     "sem", "unc",
                                              "err", "errs", "error", "errors", "sig"};
    static const char *const endings[] = {"err",   "error",  "errors",    "sigma",
                                          "stdev", "stddev", "deviation", "uncertainty"};
    static const char *const beginnings[] = {"sigma",  "uncert", "stdev",
                                             "stddev", "errbar", "errorbar"};
    for (size_t length = 1; length <= part.length; length++) {
        Span head = {part.start, length}, tail = {span_end(part) - length, length};
        Span after = span_between(span_end(head), span_end(part)),
             before = span_between(part.start, tail.start);
        if (span_among(head, beginnings, LENGTH(beginnings)) ||
            span_among(tail, endings, LENGTH(endings)) ||
            (span_among(head, short_words, LENGTH(short_words)) &&
             (after.length == 0 || span_equal_folded(after, span_of("y")))) ||
            (span_among(tail, short_words, LENGTH(short_words)) &&
             span_equal_folded(before, span_of("y"))))
            return true;
    }
    return false;
}

/* 1/sigma^2 and inv_sigma2 are weights, as they should be; weight_sd is the error of a weight. */
static bool names_an_error(const char *name)
{
    static const char *const of_weights[] = {"inv", "inverse", "over"};
    Span rest = span_of(name);
    bool error = strstr(name, "\xcf\x83") || strstr(name, "\xc2\xb1") || strstr(name, "+/-");
    if (strstr(name, "1/") || strstr(name, "^-"))
        return false;
    while (rest.length > 0) {
        Span part = take_name_part(&rest);
        if (span_among(part, of_weights, LENGTH(of_weights)))
            return false;
        error = error || means_error(part);
    }
    return error;
}

void warn_of_errors_as_weights(const Frame *frame, const Listener *listener)
{
    const char *name = frame_value_label(frame, frame->values)->name;
    if (names_an_error(name))
        warn_at(listener, frame_line(frame, 0),
                "the weights are from \"%.60s\", so the rows with the largest errors count the "
                "most; if these are error bars, give the column to --sigma instead",
                name);
}

bool error_bars_check(const Input *input, const Selection *rows, Problem *problem)
{
    const Frame *frame = &input->frame;
    const Column *values = input->layout.columns + input->layout.keys;
    if (span_is(values[frame->values].unit, "%") && !span_is(values->unit, "%"))
        return FAIL_AT_LINE(problem, frame_line(frame, 0),
                            "the standard deviations in column %zu are percentages; --sigma needs "
                            "them in the units of y, so multiply each by its y",
                            frame_value_label(frame, frame->values)->number);
    for (size_t i = 0; i < rows->count; i++) {
        size_t row = selected_row(rows, i);
        const double *y = frame->rows.values + row * frame->rows.stride, sigma = y[frame->values];
        for (size_t k = 0; !(sigma > 0) && k < frame->values; k++)
            if (!isnan(y[k]))
                return FAIL_AT_LINE(problem, frame_line(frame, row),
                                    "the standard deviation in column %zu is %s; --sigma needs a "
                                    "positive one for each value, so give one, or remove the row",
                                    frame_value_label(frame, frame->values)->number,
                                    isnan(sigma) ? "missing" : number_text(sigma).text);
    }
    return true;
}

const double *error_bars_of(const Series *series, bool totals, Arena *arena)
{
    if (!totals)
        return series->extra;
    double *sigma = arena_doubles(arena, series->count);
    for (size_t i = 0; sigma && i < series->count; i++)
        sigma[i] = series->extra[i] / (series->t[i + 1] - series->t[i]);
    return sigma;
}

double error_bars_factor(const double *sigma, const Fit *fit, bool binned)
{
    const Spline *spline = &fit->spline;
    double root = 0, residual_freedom = -fit->summary.df;
    for (size_t i = 0, row = 0; i < fit->data.count; i++) {
        const double *t = fit->data.t + i, y = fit->data.y[i];
        if (isnan(y) || (fit->robust_weights && fit->robust_weights[i] < OUTLIER_WEIGHT))
            continue;
        double fitted =
            binned ? spline_integral(spline, t[0], t[1], EXTRAPOLATE_CONSTANT, &row) / (t[1] - t[0])
                   : spline_value(spline, t[0], 0, EXTRAPOLATE_CONSTANT, &row);
        root =
            hypot(root, (y - fitted) / (fit->settings.scale.log_y ? sigma[i] / exp(y) : sigma[i]));
        residual_freedom++;
    }
    return residual_freedom > 1e-6 ? root / sqrt(residual_freedom) : (double)NAN;
}

#include "fit/method.h"

#define ENDS(name) (1U << ENDS_##name)

const Method methods[] = {
    {.name = "natural",
     .summary = "interpolating spline of least bending",
     .takes = TAKES_DEGREE | TAKES_CURVE,
     .ends = ENDS(NATURAL) | ENDS(NOT_A_KNOT) | ENDS(PERIODIC),
     .conditions = END_D1 | END_D2,
     .continuity = CONTINUITY_FULL,
     .check = check_natural,
     .fit = fit_natural},
    {.name = "monotone",
     .summary = "smoothest interpolant that never overshoots",
     .takes = TAKES_CURVE,
     .closes = true,
     .continuity = CONTINUITY_MEASURED,
     .fit = fit_monotone},
    {.name = "shape",
     .summary = "smoothest interpolant that bends as the data do",
     .takes = TAKES_SOLVER | TAKES_CURVE,
     .closes = true,
     .continuity = CONTINUITY_MEASURED,
     .fit = fit_shape},
    {.name = "convex",
     .summary = "smoothest convex interpolant",
     .takes = TAKES_SOLVER,
     .continuity = CONTINUITY_MEASURED,
     .fit = fit_convex},
    {.name = "concave",
     .summary = "smoothest concave interpolant",
     .takes = TAKES_SOLVER,
     .continuity = CONTINUITY_MEASURED,
     .fit = fit_concave},
    {.name = "smooth-cubic",
     .summary = "cubic smoothing spline for noisy points",
     .takes = TAKES_LAMBDA | TAKES_REPLICATES | TAKES_CURVE,
     .continuity = CONTINUITY_FULL,
     .fit = fit_smooth_cubic},
    {.name = "meanvalue",
     .summary = "quadratic that keeps each interval's mean or total",
     .data = DATA_BINS,
     .takes = TAKES_NONNEGATIVE,
     .ends = ENDS(NATURAL) | ENDS(PERIODIC),
     .conditions = END_D0 | END_D1 | END_D2 | END_MIX,
     .continuity = CONTINUITY_MEASURED,
     .check = check_meanvalue,
     .fit = fit_meanvalue},
    {.name = "smooth",
     .summary = "quadratic that smooths interval means",
     .data = DATA_BINS,
     .takes = TAKES_ALPHA,
     .ends = ENDS(NATURAL) | ENDS(PERIODIC),
     .continuity = CONTINUITY_FULL,
     .fit = fit_smooth},
    {.name = "quartic",
     .summary = "C3 quartic interpolant, for smooth data",
     .takes = TAKES_D2_AT | TAKES_KNOTS | TAKES_CURVE,
     .ends = ENDS(AUTO) | ENDS(DIFFERENCES),
     .conditions = END_D1 | END_D2,
     .continuity = CONTINUITY_FULL,
     .check = check_quartic,
     .fit = fit_quartic},
    {.name = "biquartic",
     .summary = "quartic surface through a grid",
     .data = DATA_GRID,
     .takes = TAKES_KNOTS,
     .ends = ENDS(AUTO) | ENDS(DIFFERENCES),
     .continuity = 3,
     .check = check_quartic,
     .fit_grid = fit_biquartic},
    {.name = "han",
     .summary = "C2 approximation that keeps convexity",
     .takes = TAKES_MOMENTS | TAKES_CURVE,
     .ends = ENDS(REPEAT) | ENDS(NATURAL),
     .continuity = CONTINUITY_FULL,
     .fit = fit_han},
    {.name = "linear",
     .summary = "straight lines between the points",
     .takes = TAKES_CURVE,
     .closes = true,
     .continuity = CONTINUITY_FULL,
     .fit = fit_linear},
    {.name = "pchip",
     .summary = "local cubic that never overshoots",
     .takes = TAKES_CURVE,
     .closes = true,
     .continuity = 1,
     .fit = fit_pchip},
    {.name = "akima",
     .summary = "local cubic that wiggles little",
     .takes = TAKES_CURVE,
     .closes = true,
     .continuity = 1,
     .fit = fit_akima},
};

const size_t method_count = LENGTH(methods);

const Method *method_named(Span name)
{
    for (size_t i = 0; i < method_count; i++)
        if (span_is(name, methods[i].name))
            return &methods[i];
    return NULL;
}

bool method_check(const Method *method, const Settings *settings, Problem *problem)
{
    const End *end = settings->end;
    if (settings->ends == ENDS_PERIODIC && (end[0].given || end[1].given))
        return FAIL_USAGE(problem, "a periodic fit has no ends to prescribe; drop --left and "
                                   "--right, or --ends=periodic");
    if (settings->has_parameter && settings->has_df)
        return FAIL_USAGE(problem, "--%s and --df both set the smoothing; give one of them",
                          method->takes & TAKES_ALPHA ? "alpha" : "lambda");
    return !method->check || method->check(settings, problem);
}

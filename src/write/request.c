#include "write/request.h"

bool request_needs_area(const Request *request)
{
    for (size_t i = 0; i < request->order_count; i++)
        if (request->orders[i] == INTEGRAL)
            return true;
    return false;
}

static bool check_surface(const Request *request, Problem *problem)
{
    if (request->format == FORMAT_DATAFL)
        return FAIL_USAGE(problem, "a surface has no datafl layout; use -f text, csv or json");
    if (request_is_code(request))
        return FAIL_USAGE(problem, "a surface cannot be written as code; use -f text, csv or json");
    if (request->order_count % 2 != 0 || request_needs_area(request))
        return FAIL_USAGE(problem, "a surface's -d takes pairs I,J of orders in x and y, from 0");
    if (request->range.count == 2)
        return FAIL_USAGE(problem, "a surface's --range takes four numbers: XA,XB,YA,YB");
    if (request->list.count % 2 != 0)
        return FAIL_USAGE(problem, "a surface's --at takes pairs X,Y");
    return true;
}

bool request_check(const Request *request, ModelKind kind, Problem *problem)
{
    if (kind != MODEL_FUNCTION && request_wants_intervals(request))
        return FAIL_USAGE(problem,
                          "--integrals and --means need a function of t, not a %s; drop "
                          "them",
                          model_kind_names[kind]);
    if (kind != MODEL_FUNCTION && (request_is_question(request) || request->merge))
        return FAIL_USAGE(
            problem,
            "--where, --extrema, --peaks and --merge need a function of t, not a %s; drop them",
            model_kind_names[kind]);
    if (kind != MODEL_FUNCTION && (request->fill || request->append))
        return FAIL_USAGE(problem, "--fill and --append need a function of t, not a %s; drop them",
                          model_kind_names[kind]);
    if (kind == MODEL_SURFACE)
        return check_surface(request, problem);
    if (request->given > 1 || request->range.count > 2)
        return FAIL_USAGE(problem, "only a surface takes a second count, step or range; give one");
    return true;
}

bool request_check_norm(const Request *request, Problem *problem)
{
    return request->outside != EXTRAPOLATE_POLYNOMIAL ||
           FAIL_USAGE(problem, "the end pieces of this --norm are too short to be continued; "
                               "give --extrapolate=linear");
}

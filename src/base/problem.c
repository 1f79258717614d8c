#include "base/problem.h"

#include <stdio.h>

void problem_format(Problem *problem, const char *format, va_list arguments)
{
    vsnprintf(problem->text, sizeof problem->text, format, arguments);
}

void problem_set(Problem *problem, size_t line, size_t point, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    problem_format(problem, format, arguments);
    va_end(arguments);
    problem->line = line;
    problem->point = point;
    problem->remedy = 0;
    problem->usage = false;
}

bool problem_advise(Problem *problem, int remedy, const char *detail)
{
    problem->remedy = remedy;
    snprintf(problem->detail, sizeof problem->detail, "%s", detail);
    return false;
}

void warn_advising(const Listener *listener, size_t line, int remedy, const char *detail,
                   const char *format, ...)
{
    Problem warning = {.line = line, .point = NO_POINT};
    va_list arguments;
    va_start(arguments, format);
    problem_format(&warning, format, arguments);
    va_end(arguments);
    problem_advise(&warning, remedy, detail);
    if (listener->hear)
        listener->hear(listener->context, &warning);
}

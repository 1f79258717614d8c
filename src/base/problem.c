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

void warn_at(const Listener *listener, size_t line, const char *format, ...)
{
    Problem warning = {.line = line, .point = NO_POINT};
    va_list arguments;
    va_start(arguments, format);
    problem_format(&warning, format, arguments);
    va_end(arguments);
    listener->hear(listener->context, &warning);
}

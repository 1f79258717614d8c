#include "read/remedy.h"

#include <stdio.h>

bool problem_advise(Problem *problem, ReadRemedy remedy, const char *detail)
{
    problem->remedy = (int)remedy;
    snprintf(problem->detail, sizeof problem->detail, "%s", detail);
    return false;
}

void warn_advising(const Listener *listener, size_t line, ReadRemedy remedy, const char *detail,
                   const char *format, ...)
{
    Problem warning = {.line = line, .point = NO_POINT};
    va_list arguments;
    va_start(arguments, format);
    problem_format(&warning, format, arguments);
    va_end(arguments);
    problem_advise(&warning, remedy, detail);
    listener->hear(listener->context, &warning);
}

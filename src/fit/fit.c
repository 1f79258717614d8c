#include "fit/fit.h"

void warnings_add(Warnings *warnings, size_t point, Remedy remedy, const char *format, ...)
{
    if (warnings->count == MAX_WARNINGS)
        return;
    Problem *warning = &warnings->item[warnings->count++];
    *warning = (Problem){.point = point, .remedy = (int)remedy};
    va_list arguments;
    va_start(arguments, format);
    problem_format(warning, format, arguments);
    va_end(arguments);
}

#include "fit/registry.h"

/* One row for each method, in the order of --help. The first is the default. */
#define EACH_METHOD(ROW)     \
    ROW(method_natural)      \
    ROW(method_monotone)     \
    ROW(method_shape)        \
    ROW(method_convex)       \
    ROW(method_concave)      \
    ROW(method_denoise)      \
    ROW(method_piecewise)    \
    ROW(method_smooth_cubic) \
    ROW(method_meanvalue)    \
    ROW(method_smooth)       \
    ROW(method_quartic)      \
    ROW(method_biquartic)    \
    ROW(method_han)          \
    ROW(method_linear)       \
    ROW(method_pchip)        \
    ROW(method_akima)        \
    ROW(method_previous)     \
    ROW(method_nearest)

#define DECLARATION(name) extern const Method name;
#define ADDRESS(name) &(name),

EACH_METHOD(DECLARATION)
const Method *const methods[] = {EACH_METHOD(ADDRESS)};
const size_t method_count = sizeof methods / sizeof(const Method *);

const Method *method_named(Span name)
{
    for (size_t i = 0; i < method_count; i++)
        if (span_is(name, methods[i]->name))
            return methods[i];
    return NULL;
}

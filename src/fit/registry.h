/* The table of methods, which drives help, the checks on options, and dispatch. */
#ifndef FIT_REGISTRY_H
#define FIT_REGISTRY_H

#include "fit/method.h"

extern const Method *const methods[];
extern const size_t method_count;

const Method *method_named(Span name);

#endif

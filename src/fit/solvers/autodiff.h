/* Forward-mode automatic differentiation. A jet is a number with its derivative by one parameter.
 */
#ifndef FIT_SOLVERS_AUTODIFF_H
#define FIT_SOLVERS_AUTODIFF_H

#include "base/numeric.h"

typedef struct {
    double value, derivative;
} Jet;

/* Jets side by side, laid out so that the compiler turns a loop over the lanes into vector code. */
enum { LANES = 8 };
typedef struct {
    _Alignas(LANES * sizeof(double)) double value[LANES];
    double derivative[LANES];
} Jets;

ALWAYS_INLINE Jet jet_in(const Jets *jets, int lane)
{
    return (Jet){jets->value[lane], jets->derivative[lane]};
}

ALWAYS_INLINE void jet_store(Jets *jets, int lane, Jet jet)
{
    jets->value[lane] = jet.value;
    jets->derivative[lane] = jet.derivative;
}

ALWAYS_INLINE Jet jet_constant(double c)
{
    return (Jet){c, 0};
}

ALWAYS_INLINE Jet jet_add(Jet a, Jet b)
{
    return (Jet){a.value + b.value, a.derivative + b.derivative};
}

ALWAYS_INLINE Jet jet_subtract(Jet a, Jet b)
{
    return (Jet){a.value - b.value, a.derivative - b.derivative};
}

ALWAYS_INLINE Jet jet_multiply(Jet a, Jet b)
{
    return (Jet){a.value * b.value, a.derivative * b.value + a.value * b.derivative};
}

ALWAYS_INLINE Jet jet_plus(Jet a, double c)
{
    return (Jet){a.value + c, a.derivative};
}

ALWAYS_INLINE Jet jet_times(Jet a, double c)
{
    return (Jet){a.value * c, a.derivative * c};
}

ALWAYS_INLINE Jet jet_inverse(Jet a)
{
    double inverse = 1.0 / a.value;
    return (Jet){inverse, -(a.derivative * inverse) * inverse};
}

#endif

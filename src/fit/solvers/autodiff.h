/* Forward-mode automatic differentiation. A jet is a number with its derivative by one parameter.
 * Two are held side by side, in the vector type that every x86-64 and arm64 processor has. */
#ifndef FIT_SOLVERS_AUTODIFF_H
#define FIT_SOLVERS_AUTODIFF_H

enum { LANES = 2 };
typedef double Lanes __attribute__((vector_size(LANES * sizeof(double))));

typedef struct {
    Lanes value, derivative;
} Jet;

static inline Jet jet_constant(double c)
{
    return (Jet){{c, c}, {0, 0}};
}

static inline Jet jet_add(Jet a, Jet b)
{
    return (Jet){a.value + b.value, a.derivative + b.derivative};
}

static inline Jet jet_subtract(Jet a, Jet b)
{
    return (Jet){a.value - b.value, a.derivative - b.derivative};
}

static inline Jet jet_multiply(Jet a, Jet b)
{
    return (Jet){a.value * b.value, a.derivative * b.value + a.value * b.derivative};
}

static inline Jet jet_plus(Jet a, double c)
{
    return (Jet){a.value + c, a.derivative};
}

static inline Jet jet_times(Jet a, double c)
{
    return (Jet){a.value * c, a.derivative * c};
}

static inline Jet jet_inverse(Jet a)
{
    Lanes inverse = 1.0 / a.value;
    return (Jet){inverse, -(a.derivative * inverse) * inverse};
}

#endif

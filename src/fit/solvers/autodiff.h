/* Numbers that carry their derivative by one parameter, two side by side. The vector
 * type is the one that every x86-64 and arm64 processor has. */
#ifndef FIT_SOLVERS_AUTODIFF_H
#define FIT_SOLVERS_AUTODIFF_H

enum { LANES = 2 };
typedef double Lanes __attribute__((vector_size(LANES * sizeof(double))));

typedef struct {
    Lanes value, rate;
} Dual;

static inline Dual dual_constant(double c)
{
    return (Dual){{c, c}, {0, 0}};
}

static inline Dual dual_add(Dual a, Dual b)
{
    return (Dual){a.value + b.value, a.rate + b.rate};
}

static inline Dual dual_subtract(Dual a, Dual b)
{
    return (Dual){a.value - b.value, a.rate - b.rate};
}

static inline Dual dual_multiply(Dual a, Dual b)
{
    return (Dual){a.value * b.value, a.rate * b.value + a.value * b.rate};
}

static inline Dual dual_plus(Dual a, double c)
{
    return (Dual){a.value + c, a.rate};
}

static inline Dual dual_times(Dual a, double c)
{
    return (Dual){a.value * c, a.rate * c};
}

static inline Dual dual_inverse(Dual a)
{
    Lanes inverse = 1.0 / a.value;
    return (Dual){inverse, -(a.rate * inverse) * inverse};
}

#endif

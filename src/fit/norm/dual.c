#include "fit/norm/dual.h"

enum { MAX_TERMS = 32 };

/* The least and greatest f'' that the bend and the bound allow. */
static Extent allowed_range(Bend bend, double bound)
{
    return (Extent){bend == BEND_FREE || bend == BEND_CONCAVE ? -bound : 0,
                    bend == BEND_FREE || bend == BEND_CONVEX ? bound : 0};
}

double second_derivative(const Dual *dual, Bend bend, double u)
{
    Extent range = allowed_range(bend, dual->exponent > 0 ? HUGE_VAL : dual->bound);
    u = smaller(larger(u, range.low), range.high);
    return dual->exponent > 0 && u != 0 ? copysign(pow(fabs(u), dual->exponent), u) : u;
}

double dual_value_for(const Dual *dual, double second)
{
    return dual->exponent > 0 ? copysign(pow(fabs(second), 1 / dual->exponent), second) : second;
}

static HatIntegrals mirrored(HatIntegrals integrals)
{
    return (HatIntegrals){integrals.right, integrals.left, integrals.right_right, integrals.mixed,
                          integrals.left_left};
}

/* Adds a part of the stretch, which has these shares of it before, within and after itself. Every
 * weight is positive, so a narrow part keeps its digits. */
static void add_part(HatIntegrals *total, HatIntegrals part, double before, double width,
                     double after)
{
    double fall[2] = {after + width, after}, rise[2] = {before, before + width};
    double by_fall[2] = {fall[0] * part.left_left + fall[1] * part.mixed,
                         fall[0] * part.mixed + fall[1] * part.right_right};
    double by_rise[2] = {rise[0] * part.left_left + rise[1] * part.mixed,
                         rise[0] * part.mixed + rise[1] * part.right_right};
    total->left += width * (fall[0] * part.left + fall[1] * part.right);
    total->right += width * (rise[0] * part.left + rise[1] * part.right);
    total->left_left += width * (fall[0] * by_fall[0] + fall[1] * by_fall[1]);
    total->mixed += width * (rise[0] * by_fall[0] + rise[1] * by_fall[1]);
    total->right_right += width * (rise[0] * by_rise[0] + rise[1] * by_rise[1]);
}

/* For u^r, where u falls from 1 by `drop`: the binomial series, integrated term by term. */
static HatIntegrals power_series(double r, double drop)
{
    HatIntegrals sum = {0};
    double term = 1;
    for (int n = 0; n < MAX_TERMS && fabs(term) > DBL_EPSILON / 8; n++) {
        double share = term / ((n + 1) * (n + 2) * (n + 3)), rate = share * (r - n);
        sum.left += share * (n + 3);
        sum.right += share * ((n + 1) * (n + 3));
        sum.left_left += 2 * rate;
        sum.mixed += rate * (n + 1);
        sum.right_right += rate * ((n + 1) * (n + 2));
        term *= drop * (n - r) / (n + 1);
    }
    return sum;
}

/* The same in closed form, where u falls from 1 to `low`. It cancels if `low` is near 1. */
static HatIntegrals power_closed_form(double r, double low)
{
    double power = low > 0 ? pow(low, r) : 0, scale = 1 / (1 - low);
    double zeroth = (1 - power) / r, first = (1 - power * low) / (r + 1);
    double second = (1 - power * low * low) / (r + 2);
    double square = scale * scale, cube = r * square * scale;
    return (HatIntegrals){square * (second - low * first), square * (first - second),
                          cube * (second - low * (2 * first - low * zeroth)),
                          cube * ((1 + low) * first - second - low * zeroth),
                          cube * (zeroth - 2 * first + second)};
}

/* u keeps its sign between `from` and `to`. */
static HatIntegrals one_signed_power(const Dual *dual, Bend bend, double from, double to)
{
    bool rises = fabs(to) > fabs(from);
    double high = rises ? to : from, r = dual->exponent;
    double value = second_derivative(dual, bend, high);
    if (value == 0)
        return (HatIntegrals){0};
    double low = (rises ? from : to) / high, rate = value / high;
    HatIntegrals unit =
        (1 - low) * (r + 1) < 0.25 ? power_series(r, 1 - low) : power_closed_form(r, low);
    HatIntegrals scaled = {value * unit.left, value * unit.right, rate * unit.left_left,
                           rate * unit.mixed, rate * unit.right_right};
    return rises ? mirrored(scaled) : scaled;
}

static HatIntegrals power_integrals(const Dual *dual, Bend bend, double from, double to)
{
    if (sign_of(from) * sign_of(to) >= 0)
        return one_signed_power(dual, bend, from, to);
    HatIntegrals total = {0};
    double before = from / (from - to), after = to / (to - from);
    add_part(&total, one_signed_power(dual, bend, from, 0), 0, before, after);
    add_part(&total, one_signed_power(dual, bend, 0, to), before, after, 0);
    return total;
}

static HatIntegrals constant(double value)
{
    return (HatIntegrals){.left = value / 2, .right = value / 2};
}

static HatIntegrals ramp(double from, double to)
{
    return (HatIntegrals){(2 * from + to) / 6, (from + 2 * to) / 6, 1.0 / 3, 1.0 / 6, 1.0 / 3};
}

static HatIntegrals clamped_integrals(const Dual *dual, Bend bend, double from, double to)
{
    double start = second_derivative(dual, bend, from), end = second_derivative(dual, bend, to);
    if (start == from && end == to)
        return ramp(from, to);
    if (start == end)
        return constant(start);
    double scale = 1 / (to - from);
    double before = (start - from) * scale, within = (end - start) * scale;
    double after = (to - end) * scale;
    HatIntegrals total = {0};
    add_part(&total, constant(start), 0, before, within + after);
    add_part(&total, ramp(start, end), before, within, after);
    add_part(&total, constant(end), before + within, after, 0);
    return total;
}

HatIntegrals hat_integrals(const Dual *dual, Bend bend, double from, double to)
{
    if (bend == BEND_STRAIGHT)
        return (HatIntegrals){0};
    return dual->exponent > 0 ? power_integrals(dual, bend, from, to)
                              : clamped_integrals(dual, bend, from, to);
}

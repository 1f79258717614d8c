#include "write/plot/log_axis.h"

#include "text/number.h"

/* Round steps, as on a plain axis: 120, 140, 160 and 180 for a range from 110 to 190. */
static void add_even_tics(Buffer *script, Extent range)
{
    double least = (range.high - range.low) / 8, power = pow(10, floor(log10(least)));
    double step = power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    for (int i = 0; i <= 8; i++) {
        NumberText tic = number_text(number_round((ceil(range.low / step) + i) * step, DBL_DIG));
        buffer_format(script, "%s'%s' %s", i ? ", " : "", tic.text, tic.text);
    }
}

/* So many of 1, 2, 5, 3 and 7 times each power of ten. */
static void add_decade_tics(Buffer *script, Extent range, size_t count)
{
    static const int digits[] = {1, 2, 5, 3, 7};
    for (int power = (int)floor(log10(range.low)); power <= log10(range.high) + 1; power++)
        for (size_t i = 0; i < count; i++)
            buffer_format(script, "%de%d,", digits[i], power);
    buffer_add_char(script, '1');
}

/* gnuplot labels only the powers of ten, which over a few decades are too few. */
void add_log_axis(Buffer *script, char axis, Extent range)
{
    double decades = log10(range.high / range.low);
    buffer_format(script, "set logscale %c\n", axis);
    if (!(range.low <= range.high))
        return;
    if (decades < 1e-12) /* a constant, or one but for rounding */
        range = (Extent){range.low / 1.1, range.high * 1.1};
    else if (axis == 'y')
        range = (Extent){range.low / pow(10, decades / 25), range.high * pow(10, decades / 20)};
    else /* data from 100 on may be drawn from 100.00000000000004 */
        range = (Extent){range.low * (1 - 1e-13), range.high * (1 + 1e-13)};
    if (range.low > 0 && isfinite(range.high))
        buffer_format(script, "set %crange [%s:%s]\n", axis, number_text(range.low).text,
                      number_text(range.high).text);
    if (decades >= 3.5 || !isfinite(range.high))
        return;
    buffer_format(script, "set %ctics (", axis);
    if (decades < 0.6)
        add_even_tics(script, range);
    else
        add_decade_tics(script, range, decades < 1.8 ? 5 : 3);
    buffer_add_text(script, ")\n");
}

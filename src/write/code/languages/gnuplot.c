/* Definitions for gnuplot's `load`. They set no variable, so they disturb none of the user's. */
#include "write/code/comment.h"
#include "write/code/conditional.h"

static const Conditionals conditionals = {
    .choose = "$1 ? $2 : \\\n    ", .close = "", .equals = "$1 == $2"};

/* A NaN fails every test, so it would get the value of the last stretch. */
static const char *write_pieces(Listing *listing, const char *argument)
{
    const char *choice = write_choice(listing, &conditionals, argument);
    const Stretch *last = &listing->curve.stretches[listing->curve.count - 1];
    if (last->defined && last->expansion.factor.count < 2 && last->expansion.exponent.count < 2)
        return FILL(listing, "$1 != $1 ? NaN : \\\n    $2", argument, choice);
    return choice;
}

static bool write_definitions(Listing *listing, Problem *problem)
{
    const CodeCurve *curve = &listing->curve;
    bool periodic = curve->line.period > 0;
    const char *argument = periodic ? "phase" : "t", *value = write_pieces(listing, argument);
    (void)problem;
    comment_on_function(listing);
    if (periodic || curve_wrap(curve) > 0) {
        const char *pieces = listing_helper(listing, "pieces"), *modulo = NULL;
        PUT(listing, "$1($2) = \\\n    $3\n", pieces, argument, value);
        if (curve->order != INTEGRAL) {
            const char *name = listing_helper(listing, "mod");
            PUT(listing, "$1(a, m) = a != a ? NaN : a - m * floor(a / m)\n", name);
            modulo = FILL(listing, "$1($2)", name, "$1, $2");
        }
        value = FILL(listing, "$1($2)", pieces, write_argument(listing, "t", modulo));
        value = write_result(listing, &conditionals, value, "t", modulo);
    }
    PUT(listing, "$1(t) = \\\n    $2\n", listing->name, value);
    return true;
}

const Language gnuplot_language = {
    .title = "gnuplot",
    .reserved =
        "EllipticE EllipticK EllipticPi NaN VP abs acos acosh airy arg asin asinh atan atan2 "
        "atanh besi0 besi1 besin besj0 besj1 besjn besy0 besy1 besyn cbrt cdawson ceil cerf column "
        "columnhead columnheader conj cos cosh defined eq erf erfc erfi exists exp expint faddeeva "
        "floor "
        "gamma gprintf hsv2rgb ibeta igamma imag index int inverf invnorm join lambertw lgamma log "
        "log10 ne norm palette rand real round sgn sin sinh split sprintf sqrt strcol strftime "
        "stringcolumn strlen strptime strstrt substr sum system tan tanh time timecolumn "
        "tm_* trim valid value voigt voxel weekdate_* word words",
    .between = "\n",
    .comment = "# $1\n",
    .nan = "NaN",
    .log = "log($1)",
    .exp = "exp($1)",
    .power = "$1**$2",
    .floor = "floor($1 / $2)",
    .points = true, /* or a division might be one of integers */
    .write = write_definitions,
};

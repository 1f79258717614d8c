#include "cli/remedies.h"

/* tests/cli/remedies.sh follows each of these. */
static const char *const texts[REMEDY_COUNT] = {
    [REMEDY_CONCAVE] = "use -m shape, or -m concave if it does so everywhere",
    [REMEDY_CONVEX] = "use -m shape, or -m convex if it does so everywhere",
    [REMEDY_D2_AT_END] = "give --d2-at a knot at or near an end",
    [REMEDY_D2_AT_POINT] = "give --d2-at the t of a data point",
    [REMEDY_DATA_POINTS] = "--at data lists those that --through may name",
    [REMEDY_DF] = "give --df a number in that range",
    [REMEDY_DROP_ENDS] = "drop --ends",
    [REMEDY_ENDS_OR_CONDITIONS] = "drop one of --ends, --left and --right",
    [REMEDY_ENDS_OR_DEGREE] = "drop the end conditions, or --degree 1",
    [REMEDY_FEWER_POINTS] = "name fewer points in --through, or use -m shape",
    [REMEDY_ITERATIONS] = "raise --max-iterations",
    [REMEDY_MIDPOINTS] = "use --knots=midpoints",
    [REMEDY_MIDPOINTS_OR_ENDS] = "drop --knots=midpoints, or the end conditions",
    [REMEDY_NEGATIVE_VALUE] = "correct it, name it in --missing, or drop --nonnegative",
    [REMEDY_NONNEGATIVE_END] = "--nonnegative allows only a value of 0 or more, as in d0=0",
    [REMEDY_NO_CORNERS] = "for a curve without corners use -m monotone or -m smooth-cubic",
    [REMEDY_ONE_D2] = "keep one d2 or --d2-at",
    [REMEDY_ONE_PER_END] = "this method takes one in each of --left and --right",
    [REMEDY_ONE_SMOOTHING] = "give only one of --alpha, --lambda, --df and --cutoff",
    [REMEDY_PERIODIC_OR_CONDITIONS] = "drop --left and --right, or --ends=periodic",
    [REMEDY_SHAPE_INTERPOLATES] = "-m shape keeps the bends and passes through every point",
    [REMEDY_DEMANDS] = "drop or change one of --keep, --within, --left and --right",
    [REMEDY_CUTOFF] = "to smooth more, name the longest wave to remove with --cutoff",
    [REMEDY_WHITE_NOISE] = "if it is signal, give --noise=white",
    [REMEDY_LIST_OUTLIERS] = "--residuals gives the weight of each row",
    [REMEDY_PERIOD_OR_SHAPE] = "drop --keep, or --period and --ends=periodic",
    [REMEDY_NORM_INF] = "use --norm inf, or a P from 1.1 to 6",
    [REMEDY_NORM_RANGE] = "give --norm a P from 1.1 to 6, or inf",
    [REMEDY_DROP_NORM] = "drop --norm, or --degree, --ends, --left, --right and --solver",
    [REMEDY_LOWER_DEGREE] = "give a lower --degree, or --log=t if t spans decades",
    [REMEDY_MONOTONE] =
        "use -m monotone, which never overshoots, or -m denoise if the values are noisy",
    [REMEDY_CLOSE_T] =
        "some t here are nearly equal: use -m monotone, or make them equal for --duplicates=mean",
    [REMEDY_LOG_T] = "t spans decades: add --log=t, or use -m monotone",
    [REMEDY_MIDPOINTS_OR_MONOTONE] =
        "use --knots=midpoints, or -m monotone, which never overshoots",
    [REMEDY_FIT_LINES] =
        "give an even grid and --knots=midpoints, or fit one line of it at a time by -m monotone",
    [REMEDY_WITHIN] = "bound the curve with --within LO,HI",
    [REMEDY_LOWER_DF] = "smooth more, with a small --df",
    [REMEDY_LOWER_DF_OR_WITHIN] =
        "smooth more, with a small --df, or use -m denoise --within LO,HI",
    [REMEDY_BOUND_AT_ZERO] = "add --nonnegative",
    [REMEDY_DENOISE_NONNEGATIVE] = "use -m denoise --nonnegative",
    [REMEDY_MEANVALUE_NONNEGATIVE] = "use -m meanvalue --nonnegative",
    [REMEDY_MAX_GAP] = "this is a long gap: leave it out with a --max-gap shorter than it",
    [REMEDY_MAX_GAP_OR_MONOTONE] =
        "this is a long gap: leave it out with a --max-gap shorter than it, or use -m monotone",
    [REMEDY_ONE_COUNT] = "give only one of --pieces, --breaks and --tolerance",
    [REMEDY_BAND_OR_TOLERANCE] = "give --pieces in place of --tolerance, or drop the band",
    [REMEDY_FEWER_PIECES] = "ask for fewer with --pieces or --breaks, or give a lower --degree",
    [REMEDY_DEGREE_FOR_POINTS] = "give that as --degree, with --pieces 1",
    [REMEDY_MORE_PIECES] = "raise --pieces or --degree, or put one of --breaks near each end",
    [REMEDY_SET_PIECES] = "if the points are exact give --tolerance, or else --pieces",
    [REMEDY_TOLERANCE] = "raise --tolerance",
    [REMEDY_TOLERANCE_OR_MEAN] = "raise --tolerance, or fit their means with --duplicates=mean",
    [REMEDY_TOLERANCE_OR_DEMANDS] =
        "raise --tolerance, or drop one of --keep, --within, --left and --right",
    [REMEDY_SMOOTH_BINS] = "merge the narrowest bins, or use -m smooth with a small --df",
    [REMEDY_DENOISE] =
        "if they are noisy, use -m denoise, or set the smoothing with --df or --cutoff",
    [REMEDY_SET_DF] = "if they are noisy, set the smoothing with --df",
};

const char *remedy_text(Remedy remedy)
{
    return texts[remedy] ? texts[remedy] : "";
}

#include "cli/remedies.h"

const char *remedy_text(Remedy remedy)
{
    switch (remedy) {
    case REMEDY_CONCAVE:
        return "use -m shape, or -m concave if it does so everywhere";
    case REMEDY_CONVEX:
        return "use -m shape, or -m convex if it does so everywhere";
    case REMEDY_D2_AT_END:
        return "give --d2-at a knot at or near an end";
    case REMEDY_D2_AT_POINT:
        return "give --d2-at the t of a data point";
    case REMEDY_DATA_POINTS:
        return "--at data lists those that --through may name";
    case REMEDY_DF:
        return "give --df a number in that range";
    case REMEDY_DROP_ENDS:
        return "drop --ends";
    case REMEDY_ENDS_OR_CONDITIONS:
        return "drop one of --ends, --left and --right";
    case REMEDY_ENDS_OR_DEGREE:
        return "drop the end conditions, or --degree 1";
    case REMEDY_FEWER_POINTS:
        return "name fewer points in --through, or use -m shape";
    case REMEDY_ITERATIONS:
        return "raise --max-iterations";
    case REMEDY_MIDPOINTS:
        return "use --knots=midpoints";
    case REMEDY_MIDPOINTS_OR_ENDS:
        return "drop --knots=midpoints, or the end conditions";
    case REMEDY_NEGATIVE_VALUE:
        return "correct it, name it in --missing, or drop --nonnegative";
    case REMEDY_NONNEGATIVE_END:
        return "--nonnegative allows only a value of 0 or more, as in d0=0";
    case REMEDY_NO_CORNERS:
        return "for a curve without corners use -m monotone or -m smooth-cubic";
    case REMEDY_ONE_D2:
        return "keep one d2 or --d2-at";
    case REMEDY_ONE_PER_END:
        return "this method takes one in each of --left and --right";
    case REMEDY_ONE_SMOOTHING:
        return "give only one of --alpha, --lambda, --df and --cutoff";
    case REMEDY_PERIODIC_OR_CONDITIONS:
        return "drop --left and --right, or --ends=periodic";
    case REMEDY_SHAPE_INTERPOLATES:
        return "-m shape keeps the bends and passes through every point";
    case REMEDY_DEMANDS:
        return "drop or change one of --keep, --within, --left and --right";
    case REMEDY_CUTOFF:
        return "to smooth more, name the longest wave to remove with --cutoff";
    case REMEDY_LIST_OUTLIERS:
        return "--residuals gives the weight of each row";
    case REMEDY_PERIOD_OR_SHAPE:
        return "drop --keep, or --period and --ends=periodic";
    case REMEDY_NORM_INF:
        return "use --norm inf, or a P from 1.1 to 6";
    case REMEDY_NORM_RANGE:
        return "give --norm a P from 1.1 to 6, or inf";
    case REMEDY_DROP_NORM:
        return "drop --norm, or --degree, --ends, --left, --right and --solver";
    case REMEDY_LOWER_DEGREE:
        return "give a lower --degree, or --log=t if t spans decades";
    case REMEDY_MONOTONE:
        return "use -m monotone, which never overshoots, or -m denoise if the values are noisy";
    case REMEDY_CLOSE_T:
        return "some t here are nearly equal: use -m monotone, or make them equal and add "
               "--duplicates=mean";
    case REMEDY_LOG_T:
        return "t spans decades: add --log=t, or use -m monotone";
    case REMEDY_MIDPOINTS_OR_MONOTONE:
        return "use --knots=midpoints, or -m monotone, which never overshoots";
    case REMEDY_FIT_LINES:
        return "give an even grid and --knots=midpoints, or fit one line of it at a time with -m "
               "monotone";
    case REMEDY_WITHIN:
        return "bound the curve with --within LO,HI";
    case REMEDY_LOWER_DF:
        return "smooth more, with a small --df";
    case REMEDY_LOWER_DF_OR_WITHIN:
        return "smooth more, with a small --df, or use -m denoise --within LO,HI";
    case REMEDY_NONNEGATIVE:
        return "add --nonnegative, or use -m smooth with a small --df";
    case REMEDY_SMOOTH_BINS:
        return "merge the narrowest bins, or use -m smooth with a small --df";
    case REMEDY_DENOISE:
        return "if they are noisy, use -m denoise, or set the smoothing with --df or --cutoff";
    case REMEDY_SET_DF:
        return "if they are noisy, set the smoothing with --df";
    case REMEDY_NONE:
    case REMEDY_COUNT:
        break;
    }
    return "";
}

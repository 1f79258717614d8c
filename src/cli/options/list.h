/* Every option, in the order of --help. table.h explains the fields. This list is included twice:
 * for the ids, and for the table. A new option is one row here. */

/* clang-format off */
OPTION(METHOD, "method", 'm', "NAME", "one of the methods above",
       .read = read_method, INTO(method),
       .heading = "The curve")
OPTION(LOG, "log", 0, "t|y|both", "fit in logarithms; results are in the data's units",
       .release = 1, .data = POINTS, .read = read_log, INTO(scale),
       .excludes = {OPTION_CURVE, OPTION_MOMENTS, OPTION_D2_AT})
OPTION(WRAP, "wrap", 0, "W", "y is an angle of period W, such as 360", .release = 1, .data = POINTS,
       .read = read_positive, INTO(scale.wrap),
       .excludes = {OPTION_CURVE, OPTION_WITHIN, OPTION_NONNEGATIVE})
OPTION(PERIOD, "period", 0, "P", "the data repeat: fold t into one period", .release = 1,
       .takes = TAKES_PERIOD, .read = read_length, INTO(period),
       .excludes = {OPTION_LEFT, OPTION_RIGHT, OPTION_MAX_GAP, OPTION_CURVE})
OPTION(MAX_GAP, "max-gap", 0, "H", "fit separately across longer gaps", .data = POINTS | BINS,
       .read = read_length, INTO(max_gap), .excludes = {OPTION_THROUGH, OPTION_D2_AT})
OPTION(CURVE, "curve", 0, NULL, "the columns are coordinates of a path", .takes = TAKES_CURVE,
       .excludes = {OPTION_LEFT, OPTION_RIGHT, OPTION_D2_AT, OPTION_THROUGH, OPTION_MOMENTS,
       OPTION_MAX_GAP, OPTION_SORT, OPTION_DUPLICATES, OPTION_TIME_UNIT, OPTION_DATE_ORDER})

OPTION(KEEP, "keep", 0, "LIST", "increasing, decreasing, convex, concave",
       .release = 1, .takes = TAKES_SHAPE, .read = read_keep, INTO(settings.keep),
       .heading = "Noisy points")
OPTION(WITHIN, "within", 0, "LO,HI", "stay in these bounds; either may be empty",
       .release = 1, .takes = TAKES_SHAPE, .read = read_bounds, INTO(settings.bounds))
OPTION(NONNEGATIVE, "nonnegative", 0, NULL, "never below zero",
       .takes = TAKES_NONNEGATIVE, INTO(settings.nonnegative))
OPTION(ROBUST, "robust", 0, NULL, "denoise: outliers lose their weight", .release = 1,
       .takes = TAKES_NOISE_MODEL, INTO(settings.robust))
OPTION(CONFIDENCE, "confidence", 0, "P", "add the low and high of a P% band",
       .release = 1, .takes = TAKES_BANDS, .read = read_percent,
       INTO(request.band_percent[BAND_CONFIDENCE]), .excludes = {OTHER_THAN_VALUES})
OPTION(PREDICTION, "prediction", 0, "P", "the same for a new measurement", .release = 1,
       .takes = TAKES_BANDS, .read = read_percent, INTO(request.band_percent[BAND_PREDICTION]),
       .excludes = {OTHER_THAN_VALUES})
OPTION(WEIGHTS, "weights", 'w', "COL", "the column of weights, for smoothing",
       .takes = TAKES_WEIGHTS, .read = read_column, INTO(read.extra))
OPTION(SIGMA, "sigma", 0, "COL", "the column of error bars (standard deviations)",
       .release = 2, .takes = TAKES_WEIGHTS, .read = read_column, INTO(read.extra),
       .excludes = {OPTION_WEIGHTS, OPTION_TRANSPOSE})
OPTION(DF, "df", 0, "D", "smooth to D degrees of freedom (default: choose)",
       .takes = TAKES_DF, .read = read_smoothing, INTO(settings.df))
OPTION(CUTOFF, "cutoff", 0, "PERIOD", "smooth so that a wave of this period is halved",
       .release = 1, .takes = TAKES_CUTOFF, .read = read_length, INTO(cutoff))
OPTION(NOISE, "noise", 0, "auto|white", "denoise: white trusts the weights alone", .release = 1,
       .takes = TAKES_NOISE_MODEL, .read = read_either, INTO(settings.white_noise))

OPTION(DEGREE, "degree", 0, "1|2|3|4|5|6|7", "of the pieces (default 3); natural has no 4 or 6",
       .takes = TAKES_DEGREE, .read = read_digit, INTO(settings.degree),
       .heading = "Few pieces")
OPTION(PIECES, "pieces", 0, "N", "least squares with N pieces (default: choose)", .release = 2,
       .takes = TAKES_PIECES, .read = read_positive_count, INTO(settings.pieces))
OPTION(BREAKS, "breaks", 0, "T,...", "least squares with these inner breaks", .release = 2,
       .takes = TAKES_PIECES, .read = read_instants, INTO(breaks),
       .excludes = {OPTION_PIECES, OPTION_TOLERANCE})
OPTION(TOLERANCE, "tolerance", 0, "E", "the fewest pieces that miss no point by more than E",
       .release = 2, .takes = TAKES_PIECES, .read = read_positive, INTO(settings.tolerance))

OPTION(BINS, "bins", 0, "centers|start|end|bounds", "which interval a row's value belongs to",
       .data = BINS, .read = read_choice, INTO(bins.rule), .first = BINS_CENTERS,
       .heading = "Means or totals of intervals")
OPTION(TOTALS, "totals", 0, NULL, "values are sums, not means; the curve is a rate", .data = BINS,
       INTO(bins.totals))

OPTION(SAMPLES, "samples", 'n', "N", "N equally spaced rows (default 201)",
       .read = read_sampling, INTO(request), .excludes = {OPTION_STEP, OPTION_AT, OPTION_AT_FILE},
       .with_load = true,
       .heading = "Where to sample")
OPTION(STEP, "step", 's', "H", "rows H apart; with dates 30s 15min 6h 1d 1w 1mo 1y",
       .read = read_sampling, INTO(request), .excludes = {OPTION_AT, OPTION_AT_FILE},
       .with_load = true)
OPTION(ALIGN, "align", 0, NULL, "with -s: on whole multiples of the step", .release = 1,
       .with_load = true)
OPTION(RANGE, "range", 'r', "A,B", "from A to B; an empty end is the data's own", .read = read_range, INTO(request),
       .with_load = true)
OPTION(AT, "at", 'a', "T,...", "sample at these t; \"data\" for the input's own",
       .read = read_at, INTO(request), .excludes = {OPTION_RANGE, OPTION_AT_FILE},
       .with_load = true)
OPTION(AT_FILE, "at-file", 'A', "FILE", "sample at the t in a file", .excludes = {OPTION_RANGE},
       .with_load = true)
OPTION(FROM_COLUMN, "from-column", 0, "COL", "the column of -A or --where-file (default 1)",
       .release = 2, .read = read_columns, INTO(side_read.columns), .with_load = true)
OPTION(EXTRAPOLATE, "extrapolate", 'e', "error|nan|constant|linear|polynomial",
       "what happens outside the data", .read = read_choice, INTO(request.outside),
       .with_load = true)
OPTION(MERGE, "merge", 0, NULL, "all files and groups side by side on one grid", .release = 1,
       .data = POINTS | BINS, INTO(request.merge), .with_load = true,
       .excludes = {OPTION_TABLE, OPTION_RESIDUALS, OPTION_OUTPUT_DIR})

OPTION(DERIVATIVE, "derivative", 'd', "K,...", "a column for each: 0 value, 1 slope, -1 integral",
       .read = read_orders, INTO(request), .with_load = true,
       .heading = "What to print")
OPTION(INTEGRALS, "integrals", 0, NULL, "rows \"from to integral\" between the samples",
       .read = read_constant, INTO(request.want), .first = WANT_INTEGRALS,
       .excludes = {OPTION_DERIVATIVE, OPTION_MEANS}, .with_load = true)
OPTION(MEANS, "means", 0, NULL, "rows \"from to mean\" between the samples",
       .read = read_constant, INTO(request.want), .first = WANT_MEANS,
       .excludes = {OPTION_DERIVATIVE}, .with_load = true)
OPTION(RESIDUALS, "residuals", 0, NULL, "rows \"t y fit residual\", one for each input row",
       .release = 1, .data = POINTS, .read = read_constant, INTO(request.want),
       .first = WANT_RESIDUALS,
       .excludes = {SAMPLING, OPTION_RANGE, OPTION_INTEGRALS, OPTION_MEANS, OPTION_TABLE})
OPTION(TABLE, "table", 't', NULL, "the curve's pieces, for --load",
       .read = read_constant, INTO(request.want), .first = WANT_TABLE, .excludes = {OPTION_SAMPLES,
       OPTION_STEP, OPTION_AT, OPTION_AT_FILE, OPTION_RANGE, OPTION_DERIVATIVE, OPTION_INTEGRALS,
       OPTION_MEANS, OPTION_EXTRAPOLATE}, .with_load = true)

OPTION(WHERE, "where", 0, "Y,...", "rows \"t y\" for each place where the curve is Y",
       QUESTION(WANT_LEVELS), .read = read_levels_given,
       .excludes = {NOT_WITH_QUESTION, OPTION_WHERE_FILE, OPTION_EXTREMA, OPTION_PEAKS},
       .heading = "Questions, in place of samples")
OPTION(WHERE_FILE, "where-file", 0, "FILE", "the same for the Y in a file", QUESTION(WANT_LEVELS),
       .read = read_constant, .excludes = {NOT_WITH_QUESTION, OPTION_EXTREMA, OPTION_PEAKS})
OPTION(EXTREMA, "extrema", 0, NULL, "rows \"t y max\" or \"t y min\" for each turn",
       QUESTION(WANT_EXTREMA), .read = read_constant, .excludes = {NOT_WITH_QUESTION, OPTION_PEAKS})
OPTION(PEAKS, "peaks", 0, "P", "rows \"t y prominence width\" for peaks of P or more",
       QUESTION(WANT_PEAKS), .read = read_prominence, .excludes = {NOT_WITH_QUESTION})
OPTION(T_BAND, "t-band", 0, NULL, "with --where: the low and high of a band are of t",
       .release = 2, INTO(request.t_band))

OPTION(PLOT, "plot", 0, "FILE", "draw with gnuplot: .png, .svg, .pdf, or - for text",
       .read = read_picture, .with_load = true,
       .heading = "Output")
OPTION(FORMAT, "format", 'f', "text|csv|json|datafl|c|python|javascript|gnuplot|excel|formula",
       "the layout of the rows, or the curve as code",
       .read = read_choice, INTO(request.format), .with_load = true)
OPTION(NAME, "name", 0, "NAME", "of the function in code (f), or excel's cell (A1)", .release = 2,
       .read = read_text, INTO(request.name), .with_load = true)
OPTION(PRECISION, "precision", 'P', "N", "significant digits (default: all that count)",
       .read = read_precision, INTO(request.precision), .with_load = true)
OPTION(FIXED, "fixed", 0, "N", "N decimals, as in 2.50", .release = 2, .read = read_fixed,
       INTO(request.precision), .excludes = {OPTION_PRECISION}, .with_load = true)
OPTION(OUTPUT, "output", 'o', "FILE", "write FILE, whole or not at all", .with_load = true)
OPTION(OUTPUT_DIR, "output-dir", 0, "DIR", "one output for each input, of the same name",
       .excludes = {OPTION_OUTPUT, OPTION_PLOT})

OPTION(COLUMNS, "columns", 'c', "T,Y,...", "numbers, ranges or header names (default 1,2)",
       .read = read_columns, INTO(read.columns),
       .heading = "Input")
OPTION(GROUP, "group", 0, "COL,...", "one dataset for each name in these columns",
       .read = read_group, INTO(read), .excludes = {OPTION_BLOCKS})
OPTION(SORT, "sort", 0, NULL, "accept rows in any order", .data = POINTS | BINS, INTO(dataset.sort))
OPTION(DUPLICATES, "duplicates", 0, "mean|first|last", "what to keep of rows with equal t",
       .read = read_choice, INTO(dataset.duplicates), .first = DUPLICATES_MEAN)
OPTION(MISSING, "missing", 0, "VALUE", "also means \"no value\"; may be repeated",
       .read = read_missing, INTO(read), .with_load = true)
OPTION(SEPARATOR, "separator", 'F', "CHAR", "a character, \"tab\" or \"space\" (default: detect)",
       .read = read_separator, INTO(read.separator))
OPTION(DECIMAL, "decimal", 0, "point|comma", "the decimal mark (default: detect)",
       .read = read_decimal, INTO(read.decimal), .with_load = true)
OPTION(ENCODING, "encoding", 0, "NAME", "of the files, such as cp1251 (default: detect)",
       .release = 2, .read = read_encoding, INTO(read.encoding), .with_load = true)
OPTION(SKIP, "skip", 0, "N", "pass over the first N lines", .read = read_count, INTO(read.skip))
OPTION(TEXT, "text", 0, "skip|split", "pass over text among the rows, or end a dataset",
       .release = 1, .read = read_choice, INTO(read.text), .first = TEXT_SKIP)
OPTION(BLOCKS, "blocks", 0, "split|join", "whether blank lines end a dataset",
       .read = read_choice, INTO(blocks), .first = BLOCKS_SPLIT)
OPTION(TRANSPOSE, "transpose", 0, NULL, "t runs across the header; each row is a dataset",
       .release = 1, .data = POINTS | BINS, INTO(read.transpose),
       .excludes = {OPTION_CURVE, OPTION_WEIGHTS, OPTION_MOMENTS, OPTION_BLOCKS})
OPTION(DATE_ORDER, "date-order", 0, "dmy|mdy|ymd", "how to read 03/04/2024", .data = POINTS | BINS,
       .read = read_choice, INTO(read.order), .first = ORDER_DMY, .early = true, .with_load = true)
OPTION(DATE_FORMAT, "date-format", 0, "FORMAT", "how dates are written, as in '%Y%m%d %H%M'",
       .release = 1, .data = POINTS | BINS, .read = read_date_format, INTO(read),
       .early = true, .with_load = true, .excludes = {OPTION_DATE_ORDER, OPTION_CURVE})
OPTION(NO_ROLLOVER, "no-rollover", 0, NULL, "times that jump back do not pass midnight",
       .release = 2, .data = POINTS | BINS, INTO(read.no_rollover), .excludes = {OPTION_CURVE})
OPTION(TIMEZONE, "timezone", 0, "ZONE", "times are local to this zone, such as Europe/Berlin",
       .release = 1, .data = POINTS | BINS, .read = read_timezone, INTO(read),
       .early = true, .with_load = true, .excludes = {OPTION_CURVE})
OPTION(TIME_UNIT, "time-unit", 0, "s|min|h|d", "with dates, for derivatives and integrals (d)",
       .data = POINTS | BINS, .read = read_time_unit, INTO(dataset.time_unit))
OPTION(LOAD, "load", 'l', "FILE", "evaluate a table saved by -t instead of fitting",
       .with_load = true)

OPTION(LEFT, "left", 0, "dK=V", "at the left end: d0 value, d1 slope, d2 bend",
       .read = read_end, INTO(settings.end[0]),
       .heading = "Ends, and options of single methods")
OPTION(RIGHT, "right", 0, "dK=V", "the same at the right end",
       .read = read_end, INTO(settings.end[1]))
OPTION(ENDS, "ends", 0, "natural|not-a-knot|periodic|auto|differences|repeat",
       "end conditions, as far as the method has them",
       .read = read_choice, INTO(settings.ends), .first = ENDS_NATURAL)
OPTION(NORM, "norm", 0, "P", "least |f''|^P; inf for the least peak (default 2)", .release = 1,
       .takes = TAKES_NORM, .read = read_norm, INTO(settings.norm))
OPTION(LAMBDA, "lambda", 0, "L", "smooth-cubic: larger is smoother", .takes = TAKES_LAMBDA,
       .read = read_smoothing, INTO(settings.parameter))
OPTION(ALPHA, "alpha", 0, "A", "smooth: larger follows the data more closely", .takes = TAKES_ALPHA,
       .read = read_smoothing, INTO(settings.parameter))
OPTION(KNOTS, "knots", 0, "data|midpoints", "quartics: on even t, midpoints ring less", .takes = TAKES_KNOTS,
       .read = read_either, INTO(settings.midpoints))
OPTION(D2_AT, "d2-at", 0, "T=V", "quartic: the second derivative at one knot", .takes = TAKES_D2_AT,
       .read = read_d2_at, INTO(d2_at))
OPTION(MATRIX, "matrix", 0, NULL, "biquartic: x down the side, y across the header", .data = GRID,
       INTO(read.matrix))
OPTION(BOUNDARY, "boundary", 0, "FILE", "biquartic: rows \"x y i j value\" of derivatives",
       .data = GRID)
OPTION(THROUGH, "through", 0, "T,...", "han: pass through these data points",
       .takes = TAKES_MOMENTS, .read = read_instants, INTO(through))
OPTION(MOMENTS, "moments", 0, "COL", "han: the column of second derivatives",
       .takes = TAKES_MOMENTS, .read = read_column, INTO(read.extra), .excludes = {OPTION_ENDS})
OPTION(SOLVER, "solver", 0, "newton|jacobi|gauss-seidel", "for convex, concave and shape",
       .takes = TAKES_SOLVER, .read = read_choice, INTO(settings.solver))
OPTION(MAX_ITERATIONS, "max-iterations", 0, "N", "give up after N iterations",
       .takes = TAKES_SOLVER | TAKES_NORM,
       .read = read_positive_count, INTO(settings.max_iterations))
OPTION(TRACE, "trace", 0, NULL, "print each iteration's residual",
       .takes = TAKES_SOLVER | TAKES_NORM)

OPTION(FILL, "fill", 0, NULL, "print the input with its missing y filled in",
       .heading = "In your own file", IN_PLACE(fill),
       .excludes = {NOT_IN_PLACE, OPTION_AT_FILE, OPTION_WHERE_FILE})
OPTION(APPEND, "append", 0, NULL, "print it, or a file of t or Y, with new columns",
       IN_PLACE(append), .excludes = {NOT_IN_PLACE, OPTION_TRANSPOSE})

OPTION(REPORT, "report", 'v', NULL, "tell how the file was read and how the fit went",
       INTO(settings.measure), .with_load = true,
       .heading = "General")
OPTION(QUIET, "quiet", 'q', NULL, "print no warnings", .with_load = true)
OPTION(JOBS, "jobs", 'j', "N", "use up to N threads (default: the CPUs available)",
       .read = read_jobs, INTO(request.jobs), .with_load = true)
OPTION(HELP, "help", 'h', NULL, "print this help; -h prints one screen of it", .with_load = true)
OPTION(VERSION, "version", 'V', NULL, "print the version", .with_load = true)
/* clang-format on */

/* What may cure a problem with a file. cli/input_remedies.c has the words, which differ between a
 * data file and one that an option names. The comment on a code says what its detail is. */
#ifndef READ_REMEDY_H
#define READ_REMEDY_H

/* These follow the codes of the fits. */
typedef enum {
    FIRST_READ_REMEDY = 1000,
    ADVISE_AS_WRITTEN = FIRST_READ_REMEDY,
    ADVISE_CHECK_COLUMNS,
    ADVISE_CHECK_DECIMAL,
    ADVISE_CHECK_FORMAT,
    ADVISE_CHECK_LAYOUT,
    ADVISE_CHECK_MISSING,
    ADVISE_CHECK_ORDER,
    ADVISE_CHECK_ROW,
    ADVISE_COLUMNS, /* the columns */
    ADVISE_COMMA_IN_NUMBER,
    ADVISE_COMPACT_FORMAT, /* the format */
    ADVISE_CORRECT_T,
    ADVISE_CORRECT_Y,
    ADVISE_DATE_AND_TIME, /* the columns */
    ADVISE_DATE_FORMAT,   /* the format */
    ADVISE_DATE_ORDER,    /* the orders */
    ADVISE_DECIMAL,
    ADVISE_ENCODING,
    ADVISE_FILL_VALUE, /* the value */
    ADVISE_FIXED_OFFSET,
    ADVISE_GROUP,          /* the columns */
    ADVISE_GROUP_AND_SORT, /* the columns */
    ADVISE_MORE_GROUPS,
    ADVISE_NAMES,
    ADVISE_NO_HEADER,
    ADVISE_NO_TRANSPOSE,
    ADVISE_NUMBERS,
    ADVISE_NUMBERS_IF_WRONG,
    ADVISE_NUMBERS_TOO,
    ADVISE_OTHER_T, /* the columns */
    ADVISE_OWN_FORMAT,
    ADVISE_REMARK,
    ADVISE_ROW_NUMBERS,
    ADVISE_SKIP, /* the count of lines, as for the next */
    ADVISE_SKIP_HEAD,
    ADVISE_SPLIT_DATE, /* the format, and the columns */
    ADVISE_STRAY_ROWS, /* the count of lines */
    ADVISE_TEXT,
    ADVISE_TEXT_IN_GROUPS,
    ADVISE_TEXT_OR_SKIP, /* the count of lines */
    ADVISE_TIMEZONE,
    ADVISE_TRANSPOSE,
    ADVISE_WIDE_COLUMNS,
    END_OF_READ_REMEDIES
} ReadRemedy;

#endif

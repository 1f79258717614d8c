/* A file that has been read: its frame, its layout, and what cuts it into datasets. */
#ifndef READ_INPUT_H
#define READ_INPUT_H

#include "dataset/frame.h"
#include "read/layout.h"
#include "read/source.h"

#define NO_GROUP UINT32_MAX

/* What stands before a row and may end a dataset: blank lines, or text. The input starts with one.
 * A fault is a line among the data that is no row. It fails the dataset that it lies in. */
typedef struct {
    size_t row, line;
    size_t blanks;        /* the most in succession */
    bool text;            /* that ends a dataset */
    const Problem *fault; /* the first up to the next break, unless it is one group's; or NULL */
} Break;

/* The rows under one header. The first part has the layout's header, which may be none. */
typedef struct {
    size_t header_line, first_row;
    size_t width, widest;  /* fields in a full row, and the most in any */
    const Column *columns; /* as in the layout; those chosen by name follow their names */
} TablePart;

typedef struct {
    Span name;
    const Problem *fault;
} Group;

typedef struct {
    Layout layout;
    Encoding encoding;
    Original original; /* with `keep_bytes` */
    Frame frame;
    LIST(TablePart) parts;
    LIST(size_t) untimed;    /* lines left out for lack of a t, or in a wide table of any value */
    LIST(size_t) field_of;   /* in a wide table with `keep_bytes`: where each row's value stood */
    LIST(size_t) folds;      /* the folded keys, each as row * MAX_KEYS + key */
    LIST(uint32_t) group_of; /* for each row, if there are groups */
    LIST(Break) breaks;
    LIST(Group) groups;
    uint32_t *slots; /* a hash table of the groups, each as its index plus one */
    size_t slot_count;
    size_t rollovers, rollover_row; /* rows where a new day or year was inferred, and the first */
    const Problem *fault;           /* the first of all */
    bool starved;                   /* something could not be added for want of memory */
    Arena arena;
} Input;

#define INPUT_ADD(input, list, ...) ((input)->starved |= !LIST_ADD((input)->list, __VA_ARGS__))

void input_add_break(Input *input, Break cut);

/* The group is NO_GROUP if the line could belong to any. */
void input_add_fault(Input *input, size_t line, uint32_t group, const Problem *problem);

/* Adds the group if it is new. NO_GROUP if memory runs out. */
uint32_t input_add_group(Input *input, Span name);

/* NO_GROUP if there is none of that name. */
uint32_t input_group_named(const Input *input, Span name);

/* The rows of each group, or of the whole input if it has none. NULL if memory runs out. */
Selection *input_sequences(const Input *input, Arena *arena, size_t *count);

/* The way that t has gone through some rows. */
typedef struct {
    size_t row; /* looked at up to here */
    bool rose, fell, stayed;
} Trend;

/* Follows t up to the row before `end`. Returns 1 if it has only risen, -1 if it has only fallen,
 * and otherwise 0. */
int trend_follow(Trend *trend, const Input *input, size_t end);

/* Whether t turns back at `row`, after rows in order since the trend began. */
bool trend_starts_over(Trend *trend, const Input *input, size_t row);

/* The sign of the step to `row` from the one before. */
int input_step(const Input *input, size_t row);

void input_free(Input *input);

#endif

/* A file that has been read: its frame, its layout, and what cuts it into datasets. */
#ifndef READ_INPUT_H
#define READ_INPUT_H

#include "dataset/frame.h"
#include "read/layout.h"
#include "read/source.h"

#define NO_GROUP UINT32_MAX

/* What stands before a row and may end a dataset: blank lines, or text. */
typedef struct {
    size_t row, line;
    size_t blanks; /* the most in succession */
    bool text;     /* that ends a dataset */
} Break;

/* Where a folded key is. */
typedef struct {
    size_t row, key;
} Fold;

/* A line among the data that is no row. It fails the dataset that it lies in. */
typedef struct {
    size_t line;
    uint32_t group; /* NO_GROUP if it could belong to any */
    const Problem *problem;
} Fault;

/* The rows under one header. The first part has the layout's header, which may be none. */
typedef struct {
    size_t header_line, first_row;
    size_t width, widest;  /* fields in a full row, and the most in any */
    const Column *columns; /* as in the layout; those chosen by name follow their names */
} TablePart;

typedef struct {
    Span name;
    bool failed;
} Group;

typedef struct {
    Layout layout;
    Encoding encoding;
    Original original; /* with `keep_bytes` */
    Frame frame;
    TablePart *parts;
    size_t part_count, part_room;
    size_t *untimed; /* lines left out for lack of a t, or in a wide table of any value */
    size_t untimed_count, untimed_room, field_count, field_room;
    size_t rollovers, rollover_row; /* rows where a new day or year was inferred, and the first */
    size_t *field_of;   /* in a wide table with `keep_bytes`: where each row's value stood */
    uint32_t *group_of; /* for each row, if there are groups */
    Break *breaks;
    Fold *folds;
    Fault *faults;
    Group *groups;
    uint32_t *slots; /* a hash table of the groups, each as its index plus one */
    size_t break_count, fold_count, fault_count, group_count, slot_count;
    size_t break_room, fold_room, fault_room, group_room, group_of_room;
    Arena arena;
} Input;

/* Each is false if memory runs out. */
bool input_add_break(Input *input, size_t line, size_t blanks, bool text);
bool input_add_fold(Input *input, Fold fold);
bool input_add_fault(Input *input, size_t line, uint32_t group, const Problem *problem);
bool input_add_field(Input *input, size_t field);
bool input_add_untimed(Input *input, size_t line);
bool input_add_part(Input *input, size_t header_line, const Layout *layout);
bool input_find_group(Input *input, Span name, uint32_t *group);
bool input_set_group(Input *input, size_t row, uint32_t group);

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

void input_free(Input *input);

#endif

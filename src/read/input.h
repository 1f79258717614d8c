/* A file that has been read: its frame, its layout, and what cuts it into datasets. */
#ifndef READ_INPUT_H
#define READ_INPUT_H

#include "dataset/frame.h"
#include "read/layout.h"
#include "read/source.h"

#define NO_GROUP UINT32_MAX

/* Blank lines before a row. */
typedef struct {
    size_t row, line;
    size_t size; /* the most in succession */
} Blank;

/* A line among the data that is no row. It fails the dataset that it lies in. */
typedef struct {
    size_t line;
    uint32_t group; /* NO_GROUP if it could belong to any */
    const char *text;
} Fault;

typedef struct {
    Span name;
    bool failed;
} Group;

typedef struct {
    Layout layout;
    Encoding encoding;
    Frame frame;
    uint32_t *group_of; /* for each row, if there are groups */
    Blank *blanks;
    Fault *faults;
    Group *groups;
    uint32_t *slots; /* a hash table of the groups, each as its index plus one */
    size_t blank_count, fault_count, group_count, slot_count;
    size_t blank_room, fault_room, group_room, group_of_room;
    Arena arena;
} Input;

/* Each is false if memory runs out. */
bool input_add_blank(Input *input, size_t line, size_t in_succession);
bool input_add_fault(Input *input, size_t line, uint32_t group, const char *text);
bool input_find_group(Input *input, Span name, uint32_t *group);
bool input_set_group(Input *input, size_t row, uint32_t group);

void input_free(Input *input);

#endif

/* A whole file as rows, with what is needed to cut it into datasets and to name a row's line. */
#ifndef READ_SHEET_H
#define READ_SHEET_H

#include "read/rows.h"

#define NO_GROUP UINT32_MAX

/* From this row on, rows lie on successive lines. */
typedef struct {
    size_t row, line;
} Mark;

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
    Rows rows;
    uint32_t *group_of; /* for each row, if there are groups */
    Mark *marks;
    Blank *blanks;
    Fault *faults;
    Group *groups;
    uint32_t *slots; /* a hash table of the groups, each as its index plus one */
    size_t mark_count, blank_count, fault_count, group_count, slot_count;
    size_t mark_room, blank_room, fault_room, group_room, group_of_room;
    Arena arena;
} Sheet;

/* Each is false if memory runs out. */
bool sheet_note_line(Sheet *sheet, size_t row, size_t line);
bool sheet_add_blank(Sheet *sheet, size_t line, size_t in_succession);
bool sheet_add_fault(Sheet *sheet, size_t line, uint32_t group, const char *text);
bool sheet_find_group(Sheet *sheet, Span name, uint32_t *group);
bool sheet_set_group(Sheet *sheet, size_t row, uint32_t group);

size_t sheet_line(const Sheet *sheet, size_t row);
void sheet_free(Sheet *sheet);

#endif

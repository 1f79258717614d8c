/* What must hold between two runs of the program, whatever the options. None needs an oracle. */
#ifndef RELATIONS_RELATIONS_H
#define RELATIONS_RELATIONS_H

#include "outcome.h"

typedef enum { RELATION_IDLE, RELATION_HOLDS, RELATION_BROKEN } RelationResult;

typedef struct {
    const char *name;
    /* The trial's data are in the file "data", and can be fitted. What is broken gets printed. */
    RelationResult (*test)(Trial *trial);
    bool any_model; /* it is for paths and surfaces too */
} Relation;

extern const Relation relations[];
extern const size_t relation_count;

#endif

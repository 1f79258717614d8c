/* A file of data on its way through the pipeline. Each step says what goes wrong in it. */
#ifndef CLI_DATA_FILE_H
#define CLI_DATA_FILE_H

#include "cli/files.h"
#include "read/blocks.h"

typedef struct {
    const Job *job;
    Input input;
    DataBlock *blocks; /* one for each dataset */
    size_t dataset_count;
    size_t missing, missing_row; /* values left out of the fits so far, and the row of the first */
} DataFile;

/* A file that cannot be read has no datasets. Needs data_file_close. */
void data_file_read(DataFile *file, const Job *job);

/* The model lives in the arena, and refers to the file. */
bool data_file_fit(DataFile *file, size_t dataset, Arena *arena, Model *model);

void data_file_close(DataFile *file);

#endif

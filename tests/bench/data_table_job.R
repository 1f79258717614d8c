# The benchmark's job as one would write it with R's data.table: Rscript data_table_job.R FILE
library(data.table)
setDTthreads(0) # all cores, as splfit has
data <- fread(commandArgs(trailingOnly = TRUE)[1])
fwrite(spline(data[[1]], data[[2]], n = 1000000, method = "natural"), "/dev/stdout")

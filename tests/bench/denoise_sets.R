# usage: Rscript denoise_sets.R FOLDER
#
# Writes scatter plots from the data frames that come with R, and how well mgcv predicts them.
# No set is chosen by hand. From each frame of 10 to 1,000 rows come the two pairs of numeric
# columns with the strongest rank correlation below 0.999, if it is at least 0.4.
folder <- commandArgs(TRUE)[1]
dir.create(file.path(folder, "sets"), recursive = TRUE, showWarnings = FALSE)

frames_of <- function(package) {
    place <- new.env()
    items <- data(package = package)$results[, "Item"]
    suppressWarnings(data(list = unique(sub(".*\\((.*)\\)", "\\1", items)), package = package, envir = place))
    Filter(function(item) is.data.frame(item) && nrow(item) %in% 10:1000, mget(sort(ls(place)), place))
}

pairs_of <- function(frame) {
    columns <- Filter(function(v) is.numeric(v) && is.null(dim(v)) && length(unique(v)) >= 6, as.list(frame))
    if (length(columns) < 2) return(list())
    pairs <- combn(length(columns), 2, simplify = FALSE, function(k) {
        # The column with fewer distinct values is more often the one that was set.
        k <- k[order(sapply(columns[k], function(v) length(unique(v))))]
        na.omit(data.frame(x = as.numeric(columns[[k[1]]]), y = as.numeric(columns[[k[2]]])))
    })
    strength <- sapply(pairs, function(p) {
        if (nrow(p) < 10 || min(lengths(lapply(p, unique))) < 6) 0 else abs(cor(p$x, p$y, method = "spearman"))
    })
    strength[strength > 0.999] <- 0
    pairs[head(order(-strength), min(2, sum(strength >= 0.4)))]
}

# Each row is predicted from the other nine folds, unless it lies outside their range.
rival <- function(set) {
    rows <- do.call(rbind, lapply(0:9, function(k) {
        rest <- set[set$fold != k, ]
        test <- set[set$fold == k & set$x >= min(rest$x) & set$x <= max(rest$x), ]
        if (!nrow(test)) return(NULL)
        size <- min(40, length(unique(rest$x)) - 1)
        fit <- mgcv::gam(y ~ s(x, bs = "cr", k = size), data = rest, method = "REML")
        told <- predict(fit, test, se.fit = TRUE)
        cbind(abs(test$y - told$fit), qt(0.975, fit$df.residual) * sqrt(told$se.fit^2 + fit$sig2))
    }))
    c(mean(rows[, 1]^2), mean(2 * rows[, 2] + 40 * pmax(rows[, 1] - rows[, 2], 0)), mean(rows[, 1] <= rows[, 2]))
}

index <- "name\tgam_error\tgam_interval\tgam_covered"
for (package in intersect(c("datasets", "MASS", "boot", "nlme", "survival"), .packages(TRUE))) {
    frames <- frames_of(package)
    for (name in names(frames)) {
        pairs <- pairs_of(frames[[name]])
        for (k in seq_along(pairs)) {
            set <- pairs[[k]][order(pairs[[k]]$x), ]
            set.seed(nrow(set))
            set$fold <- sample(seq_len(nrow(set)) %% 10)
            label <- paste(package, name, k, sep = "_")
            write.csv(set, file.path(folder, "sets", paste0(label, ".csv")), row.names = FALSE)
            index <- c(index, paste(c(label, suppressWarnings(rival(set))), collapse = "\t"))
        }
    }
}
writeLines(index, file.path(folder, "INDEX.tsv"))

# Time monoMDS with its classical start. Prints the best of five times, then the points.
arguments <- commandArgs(TRUE)
n <- as.integer(arguments[2])
d <- as.dist(matrix(readBin(arguments[1], "double", n * n), n))
monoMDS <- vegan::monoMDS
seconds <- Inf
for (run in 1:5) {
  seconds <- min(seconds, system.time(fit <- monoMDS(d, cmdscale(d, 2)))[["elapsed"]])
}
cat(seconds, format(fit$points, digits = 17))

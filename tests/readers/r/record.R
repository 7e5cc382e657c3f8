# Writes the other files in this folder: run `Rscript record.R` here. Recorded with R 4.
rail <- matrix(c(0, 23, 23, 53, 31, 23, 0, 11, 34, 71, 23, 11, 0, 34, 67,
                 53, 34, 34, 0, 44, 31, 71, 67, 44, 0), 5) / 4
labels <- list(
  spaces = c("Leeds City", "Headingley", "Horsforth in Leeds", "Harrogate", "York St John"),
  numbered = paste("Site", c(1:4, 10)),
  serial = 1:5
)
for (kind in names(labels)) {
  dimnames(rail) <- list(labels[[kind]], labels[[kind]])
  file <- function(form) paste0(kind, "-", form, ".txt")
  printed <- function(form, x, width, ...) {
    options(width = width)
    capture.output(print(x, ...), file = file(form))
  }
  narrow <- if (kind == "spaces") 50 else if (kind == "serial") 18 else 26
  printed("dist", as.dist(rail), 200)
  printed("dist_wrapped", as.dist(rail), narrow)
  printed("dist_diag", as.dist(rail), narrow, diag = TRUE)
  printed("dist_upper", as.dist(rail), narrow, upper = TRUE)
  printed("matrix_wrapped", rail, narrow)
  write.csv(rail, file("csv"))
  write.csv2(rail, file("csv2"))
  write.csv(data.frame(rail), file("csv_mangled"))
  write.table(rail, file("table"))
  write.table(rail, file("table_bare"), quote = FALSE)
  write.table(rail, file("table_tabs"), quote = FALSE, sep = "\t")
  write.csv(as.data.frame(as.table(rail)), file("pairs"))
}

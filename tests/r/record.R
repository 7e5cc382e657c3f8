# Record R's answers on the package's own data sets, in tests/r/answers.json.
# From the top of the repository: Rscript tests/r/record.R
# Needs MASS, vegan, ape and jsonlite.

table_of <- function(name) {
  read.csv(file.path("mdsedu/datasets/tables", paste0(name, ".csv")), row.names = 1)
}
standard <- function(C) as.dist(sqrt(outer(diag(C), diag(C), "+") - 2 * C))

birds <- table_of("penguins")[seq(1, 333, by = 8), 4:7]
distances <- list(
  us_cities = as.dist(table_of("us_cities")),
  british_towns = as.dist(table_of("british_towns")),
  yorkshire_rail = as.dist(table_of("yorkshire_rail")),
  morse = standard(as.matrix(table_of("morse"))),
  horseshoe = standard(pmax(9 - ceiling(abs(outer(1:51, 1:51, "-")) / 3), 0)),
  penguins = dist(scale(birds), "manhattan")
)

answers_for <- function(d) {
  classical <- cmdscale(d, 2, eig = TRUE)
  stress <- function(weak) {
    vegan::monoMDS(d, classical$points, weakties = weak, maxit = 5000, smin = 1e-9,
                   sfgrmin = 1e-12, sratmax = 1 - 1e-10)$stress
  }
  # ape reports its constant only in a sentence.
  note <- ape::pcoa(d, correction = "lingoes")$note
  list(
    eigenvalues = classical$eig,
    points = unname(classical$points),
    cailliez = cmdscale(d, 2, add = TRUE)$ac,
    lingoes = as.numeric(sub(".*D\\^2 - *([0-9.e+-]+) *,.*", "\\1", note)),
    sammon = MASS::sammon(d, classical$points, niter = 5000, tol = 1e-12, trace = FALSE)$stress,
    primary = stress(TRUE),
    secondary = stress(FALSE)
  )
}

overlay <- function(scale) {
  grid <- as.matrix(table_of("british_towns_grid")[, c("easting_km", "northing_km")])
  fit <- vegan::procrustes(grid, cmdscale(distances$british_towns, 2), scale = scale)
  list(residual = fit$ss, scale = fit$scale, rotation = unname(fit$rotation),
       translation = as.vector(fit$translation), points = unname(fitted(fit)))
}

versions <- sapply(c("base", "MASS", "vegan", "ape"), function(p) format(packageVersion(p)))
jsonlite::write_json(
  list(versions = as.list(versions), tables = lapply(distances, answers_for),
       procrustes = list(scaled = overlay(TRUE), unscaled = overlay(FALSE))),
  "tests/r/answers.json", digits = I(17), auto_unbox = TRUE, pretty = TRUE
)

# Writes lavaan.csv, a simulated questionnaire, and lavaan.json, what lavaan makes of some models. Run it in this folder.
suppressMessages(library(lavaan))
set.seed(23)
n <- 150
trait <- matrix(rnorm(3 * n), n) %*% chol(matrix(c(1, 0.4, -0.2, 0.4, 1, 0.1, -0.2, 0.1, 1), 3))
loadings <- c(0.8, 0.7, -0.6, 0.5, 0.85, 0.6, 0.55, 0.7, 0.75, -0.7, 0.4, 0.6)
latent <- sapply(1:12, function(i) loadings[i] * trait[, (i + 3) %/% 4] + sqrt(1 - loadings[i]^2) * rnorm(n))
latent[, 4] <- latent[, 4] + 0.4 * trait[, 3]
table <- as.data.frame(apply(latent, 2, findInterval, c(-1.3, -0.4, 0.4, 1.3)) + 1)
table$V12 <- 10 * table$V12
write.csv(table, "lavaan.csv", row.names = FALSE)

models <- list(
  right = list(1:4, 5:8, 9:12), one_factor = list(1:8), wrong = list(c(1:3, 9), c(5:7, 4), c(8, 10:12)),
  shared_item = list(1:4, 5:8, c(4, 9:12)), short_scales = list(1:4, 5:6, 9), saturated = list(1:3),
  one_scale_halved = list(c(1, 3, 5), c(2, 4, 6))
)
listed <- function(values) paste0("[", paste(values, collapse = ", "), "]")
entries <- sapply(names(models), function(name) {
  scales <- models[[name]]
  syntax <- sapply(seq_along(scales), function(f) paste0("f", f, " =~ ", paste0("V", scales[[f]], collapse = " + ")))
  fit <- suppressWarnings(cfa(paste(syntax, collapse = "\n"), table))
  indices <- fitMeasures(fit, c("cfi", "tli", "rmsea", "srmr", "chisq", "df"))
  standardised <- standardizedSolution(fit, se = FALSE)
  proper <- suppressWarnings(lavInspect(fit, "post.check"))
  interval <- fitMeasures(fit, c("rmsea.ci.lower", "rmsea.ci.upper"))
  pairs <- if (proper && indices["df"] > 0) head(suppressWarnings(modindices(fit, op = "~~", sort. = TRUE)), 5)
  place <- function(names) as.integer(sub("V", "", names)) - 1
  misfit <- sprintf("[%d, %d, %.4f]", place(pairs$lhs), place(pairs$rhs), pairs$mi)
  sprintf(
    '  "%s": {"scales": %s, "proper": %s, "indices": %s, "loadings": %s, "interval": %s, "misfit": %s}', name,
    listed(sapply(scales, function(scale) listed(scale - 1))), tolower(proper),
    listed(round(indices, 6)), listed(round(standardised$est.std[standardised$op == "=~"], 5)),
    listed(round(interval, 6)), listed(misfit)
  )
})
cat('{"lavaan": "', format(packageVersion("lavaan")), '", "models": {\n', paste(entries, collapse = ",\n"), "\n}}\n",
  sep = "", file = "lavaan.json")

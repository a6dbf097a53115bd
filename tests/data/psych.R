# Writes psych.csv and psych.json, so that the tests need no R. Needs the packages psych and jsonlite.
suppressMessages(library(psych))
set.seed(1)
latents <- matrix(rnorm(200 * 3), 200)
pattern <- cbind(
  c(0.85, 0.8, -0.75, 0.7, 0, 0.1, 0, 0.2, 0),
  c(0, 0.1, 0, 0.2, 0.85, -0.8, 0.7, 0, 0.1),
  c(0.1, 0, 0, 0, 0, 0, 0.2, 0.8, 0.85)
)
table <- round(latents %*% t(pattern) + matrix(rnorm(200 * 9, sd = 0.5), 200), 3)
colnames(table) <- letters[1:9]
write.csv(table, "psych.csv", row.names = FALSE, quote = FALSE)

fit <- principal(table, nfactors = 3, rotate = "varimax", eps = 1e-14)
groups <- list(abcd = letters[1:4], efg = letters[5:7], hi = letters[8:9])
standard_alpha <- function(names) suppressWarnings(alpha(table[, names], check.keys = TRUE))$total$std.alpha
jsonlite::write_json(
  list(
    made_by = paste0(R.version.string, ", psych ", packageVersion("psych")),
    loadings = unclass(fit$loadings),
    first_scores = fit$scores[1:5, ],
    kmo = KMO(table)$MSA,
    kmo_each = unname(KMO(table)$MSAi),
    bartlett = cortest.bartlett(cor(table), nrow(table)),
    bartlett_of_noise = cortest.bartlett(cor(table[, c("a", "e", "i")]), nrow(table)),
    alpha = lapply(groups, standard_alpha)
  ),
  "psych.json", digits = NA, auto_unbox = TRUE, pretty = TRUE
)

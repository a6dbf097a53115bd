# Writes factors.json: the common factors of scales.csv, by psych and lavaan. Run it in this folder.
suppressMessages({ library(psych); library(lavaan) })
r <- cor(read.csv("scales.csv")[1:9])
scales <- list(A = colnames(r)[1:4], B = colnames(r)[5:9])
loadings <- lapply(scales, function(items) fa(r[items, items], 1, fm = "uls")$loadings[, 1])
terms <- sapply(loadings, function(values) paste0(values, " * ", names(values), collapse = " + "))
fit <- cfa(paste(names(scales), "=~", terms), sample.cov = r, sample.nobs = 400, sample.cov.rescale = FALSE,
           estimator = "ULS", std.lv = TRUE)
writeLines(sprintf(
  '{\n  "made_by": "psych %s, lavaan %s",\n  "loadings": [%s],\n  "latent_correlation": %s\n}',
  packageVersion("psych"), packageVersion("lavaan"), paste(signif(unlist(loadings), 7), collapse = ", "),
  signif(lavInspect(fit, "cor.lv")[1, 2], 7)
), "factors.json")

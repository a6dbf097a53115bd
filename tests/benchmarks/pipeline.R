# Seconds for read.csv, cor and psych::principal, without R's start. Arguments: the file, the number of factors.
suppressMessages(library(psych))
arguments <- commandArgs(TRUE)
seconds <- system.time({
  table <- read.csv(arguments[1])
  fit <- principal(cor(table), nfactors = as.integer(arguments[2]), rotate = "varimax", eps = 1e-14)
})
cat(seconds[["elapsed"]], "\n")

# Hmisc's varclus on each CSV file of a folder, cut into the true number of groups. Prints a line a file:
# its name, then each attribute's column and cluster. Arguments: the folder, the number of groups.
suppressMessages(library(Hmisc))
arguments <- commandArgs(TRUE)
for (file in list.files(arguments[1], full.names = TRUE)) {
  table <- read.csv(file, stringsAsFactors = TRUE)
  design <- model.matrix(~., table)
  clusters <- cutree(varclus(design[, -1])$hclust, as.integer(arguments[2]))
  cat(basename(file), paste0(names(table)[attr(design, "assign")[-1]], "=", clusters), "\n")
}

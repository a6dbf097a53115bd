# For each CSV file, prints how many columns Hmisc's linear redun keeps, by adjusted and by ordinary R squared.
# Arguments: the limit, and the files. It prints NA where redun fails, or there are as many columns as complete rows.
suppressMessages(library(Hmisc))
limit <- as.numeric(commandArgs(TRUE)[1])
for (file in commandArgs(TRUE)[-1]) {
  table <- na.omit(read.csv(file, stringsAsFactors = TRUE, na.strings = ""))
  kept <- function(type) {
    if (ncol(table) >= nrow(table)) return(NA)
    tryCatch(length(redun(reformulate(names(table)), table, r2 = limit, type = type, nk = 0)$In), error = function(e) NA)
  }
  cat(suppressWarnings(sapply(c("adjusted", "ordinary"), kept)), "\n")
}

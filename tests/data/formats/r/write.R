# Writes the files of this folder. Run it here, in a UTF-8 locale. They were written by R 4.2.2.
set.seed(1)
n <- 60
item <- function(trait) pmin(5L, pmax(1L, as.integer(round(3 + trait + rnorm(n, 0, 0.5)))))
pain <- rnorm(n)
mood <- rnorm(n)
agreement <- c("Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree")
visits <- data.frame(
  pain1 = item(pain), pain2 = item(pain) + 0.5,
  pain3 = factor(item(pain), 1:5, c("nil", "twinge", "ache", "throb", "agony"), ordered = TRUE),
  mood1 = item(mood), mood2 = item(mood), mood3 = factor(agreement[item(mood)]),
  ward = factor(sample(c(3, 7, 12), n, TRUE)), site = sample(c("Süd", "Nørre", "Пульс"), n, TRUE),
  seen = as.Date("2025-01-01") + 1:n
)
visits$pain1[2] <- NA
visits$pain3[3] <- NA
write.csv(visits, "visits.csv", row.names = FALSE, na = "")
for (compress in c("gzip", "bzip2", "xz")) saveRDS(visits, paste0(compress, ".rds"), compress = compress)
saveRDS(visits, "plain.rds", compress = FALSE, version = 2)
saveRDS(visits, "ascii.rds", ascii = TRUE)

pilot <- visits[1:20, 1:5]
correlations <- cor(visits[c(1, 2, 4, 5)], use = "complete.obs")
waves <- list(first = visits[1:30, ], visits[31:60, ])
model <- lm(pain1 ~ mood1, pilot)
helper <- compiler::cmpfun(function(x) if (x > 1) stop("this was run") else for (i in x) print(i))
delayedAssign("promise", writeLines("this was run", "was-run.txt"))
save(helper, pilot, model, promise, visits, correlations, waves, file = "study.RData", eval.promises = FALSE)
saveRDS(model, "model.rds")

# The attributes are those that haven, bit64, hms and Hmisc give.
kinds <- data.frame(row.names = c("ann", "bo", "cy", "di"), running = 1:4, lazy = as.character(c(5, 6, 7, 8)))
kinds$sorted <- sort(c(4, 2.5, 3, 1))
kinds$ill <- c(TRUE, NA, FALSE, TRUE)
kinds$latin <- iconv(c("Süd", NA, "Nørre", ""), "UTF-8", "latin1")
kinds$stay <- as.difftime(c(36, 48, NA, 6), units = "hours")
kinds$at <- as.POSIXct("2025-03-01 08:30", "UTC") + c(0, 60, NA, 86400)
kinds$bed <- structure(c(84600, 1800, NA, 0), units = "secs", class = c("hms", "difftime"))
kinds$count <- structure(c(1, 2, 3, 40) * 2^-1074, class = "integer64")
kinds$z <- scale(c(1, 1, 3, 3), scale = FALSE)
kinds$pair <- cbind(time = c(5, 6, 7, 8), status = c(1, 0, 0, 1))
kinds$drugs <- list("a", c("b", "a"), NULL, factor("c"))
kinds$wave <- complex(real = 1:4)
kinds$weight <- structure(c(70, 80, NaN, 90), label = "Weight in kg", class = c("labelled", "numeric"))
kinds$pulse <- structure(c(60, 999, 72, -1), labels = c("Not available" = 999), na_values = -1,
  class = c("haven_labelled_spss", "haven_labelled", "vctrs_vctr", "double"))
kinds$arm <- structure(c(1, 2, 2, 1), labels = c(Placebo = 1, Drug = 2), class = c("haven_labelled", "vctrs_vctr", "double"))
kinds$grade <- factor(c("I", "III", "Not available", "I"), c("I", "II", "III", "Not available"), ordered = TRUE)
kinds$cylinders <- factor(c("4", "6", "rotary", "4"))
saveRDS(kinds, "kinds.rds")

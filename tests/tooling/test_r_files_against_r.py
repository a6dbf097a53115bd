"""R saves random data frames in every form, among other objects, and says what each cell holds."""

import json
import os
import subprocess

import pytest

from attrclust.base.settings import load
from attrclust.rules.arrange import read_table

SCRIPT = r"""
words <- c("Süd", "a \"b\"\\", "two\nlines", "Пульс", "血压", " ", "x", strrep("long", 100))
gappy <- function(x) replace(x, runif(length(x)) < 0.2, NA)
kinds <- list(
  function(n) gappy(rnorm(n) * 10^sample(-8:8, n, TRUE)),
  function(n) gappy(sample(-9:9, n, TRUE) * 200000000L),
  function(n) gappy(runif(n) < 0.5),
  function(n) gappy(sample(words, n, TRUE)),
  function(n) iconv(sample(words[1:3], n, TRUE), "UTF-8", "latin1"),
  function(n) factor(gappy(sample(words, n, TRUE)), sample(words), ordered = runif(1) < 0.5),
  function(n) addNA(factor(gappy(sample(9, n, TRUE)))),
  function(n) n:1,
  function(n) as.numeric(5:(n + 4)),
  function(n) as.character(sample(99, n, TRUE)),
  function(n) sort(runif(n)),
  function(n) structure(runif(n), note = list(globalenv(), quote(a + b), sum, as.raw(1:3), 1i))
)
others <- list(lm(mpg ~ wt, mtcars), stats::sd, new.env(), asNamespace("stats"), y ~ x, getClass("numeric"),
  compiler::cmpfun(function(x) lapply(x, function(y) y + 1)), new("externalptr"), expression(1, a), `if`, NULL)
written <- function(x) {
  if (is.double(x)) return(ifelse(is.na(x), "", sprintf("%.17g", x)))
  ifelse(is.na(as.character(x)), "", as.character(x))
}
for (seed in seq_len(as.integer(commandArgs(TRUE)))) {
  set.seed(seed)
  n <- sample(c(2:5, 40), 1)
  table <- list2DF(lapply(sample(kinds, sample(2:9, 1), TRUE), function(kind) kind(n)))
  names(table) <- paste0(sample(c("v", "é", "Ж "), ncol(table), TRUE), seq_along(table))
  before <- sample(others, 3)
  form <- list(file = paste0(seed, ".r"), ascii = seed %% 4 == 0, version = sample(2:3, 1),
    compress = sample(list(FALSE, "gzip", "bzip2", "xz"), 1)[[1]])
  if (seed %% 10 == 1) writeBin(serialize(table, NULL, xdr = FALSE), form$file)
  else if (seed %% 3 == 0) do.call(saveRDS, c(list(table), form))
  else do.call(save, c(list(list = c("before", "table")), form))
  cells <- lapply(table, written)
  jsonlite::write_json(list(cells = cells, doubles = sapply(table, is.double)), paste0(seed, ".json"))
}
"""


def test_random_data_frames(tmp_path):
    count = int(os.environ.get("ATTRCLUST_FUZZ", 40))
    (tmp_path / "write.R").write_text(SCRIPT, "utf-8")
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    subprocess.run(["Rscript", "write.R", str(count)], cwd=tmp_path, env=environment, check=True)
    for seed in range(1, count + 1):
        expected, table = (
            json.loads((tmp_path / f"{seed}.json").read_bytes()),
            read_table(tmp_path / f"{seed}.r", load()),
        )
        assert [item.name for item in table.fields] == list(expected["cells"]), seed
        for item, cells, doubles in zip(table.fields, expected["cells"].values(), expected["doubles"], strict=True):
            ours = [item.cells.text(row) for row in range(table.rows)]
            if doubles:
                # R's ASCII form keeps 16 digits.
                assert numbers(ours) == pytest.approx(numbers(cells), rel=1e-15, abs=0, nan_ok=True), seed
            else:
                assert ours == [{"TRUE": "True", "FALSE": "False"}.get(cell, cell) for cell in cells], seed


def numbers(texts):
    return [float(text or "nan") for text in texts]

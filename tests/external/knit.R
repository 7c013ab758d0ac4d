# Rscript knit.R FILE... knits each document, and writes FILE.seen: what ran, and which marks the page shows.
# The documents mark their code with ran("name") and their comments with note_name.
for (path in commandArgs(trailingOnly = TRUE)) {
  runs <- character()
  scope <- list2env(list(ran = function(name) invisible(runs <<- c(runs, name))))
  knitr::opts_chunk$restore()
  knitr::knit_code$restore()
  page <- tryCatch(
    suppressMessages(suppressWarnings(readLines(knitr::knit(path, tempfile(), quiet = TRUE, envir = scope)))),
    error = function(e) NULL
  )
  marks <- regmatches(page, gregexpr("(mark|note)_[0-9]+", page))
  # knitr puts ## before the code that `eval` leaves out.
  shown <- unlist(Map(function(found, line) sprintf("%s%s", if (startsWith(line, "##")) "-" else "", found), marks, page))
  seen <- if (is.null(page)) "failed" else c("ran", runs, "shown", shown)
  writeLines(seen, paste0(path, ".seen"))
}

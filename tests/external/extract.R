# Rscript extract.R knitr|roxygen FILE... writes FILE.code beside each file: the code that the real tool extracts.
arguments <- commandArgs(trailingOnly = TRUE)

from_document <- function(path) {
  knitr::knit_patterns$restore()
  knitr::knit_code$restore()
  out <- tempfile()
  capture.output(knitr::purl(path, out, quiet = TRUE, documentation = 0))
  readLines(out)
}

from_roxygen <- function(path) {
  blocks <- roxygen2::parse_file(path, env = NULL)
  tags <- unlist(lapply(blocks, roxygen2::block_get_tags, c("examples", "examplesIf")), recursive = FALSE)
  unlist(lapply(tags, function(tag) {
    rd <- tools::parse_Rd(textConnection(c("\\name{a}\\title{a}\\examples{", tag$val, "}")))
    out <- tempfile()
    tools::Rd2ex(rd, out, commentDontrun = FALSE, commentDonttest = FALSE)
    readLines(out)
  }))
}

extract <- if (arguments[1] == "knitr") from_document else from_roxygen
for (path in arguments[-1]) {
  code <- tryCatch(suppressMessages(suppressWarnings(extract(path))), error = function(e) "# failed")
  writeLines(as.character(code), paste0(path, ".code"), useBytes = TRUE)
}

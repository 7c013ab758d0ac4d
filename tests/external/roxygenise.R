# Rscript roxygenise.R FOLDER... runs roxygen2 in each package, and writes FOLDER/seen: its NAMESPACE and help pages,
# with one space wherever R's help does not show white space as typed.

# The package's own dependencies need not be there: what cannot be made is an empty function.
load_leniently <- function(path) {
  env <- new.env()
  for (file in list.files(file.path(path, "R"), full.names = TRUE)) {
    for (code in parse(file, keep.source = FALSE)) {
      is_assignment <- is.call(code) && identical(code[[1]], quote(`<-`)) && !is.call(code[[2]])
      if (is.character(code)) assign(code, data.frame(), env)
      if (!is_assignment) next
      is_function <- is.call(code[[3]]) && identical(code[[3]][[1]], quote(`function`))
      assign(as.character(code[[2]]), if (is_function) eval(code[[3]], env) else function() NULL, env)
    }
  }
  env
}

flatten <- function(rd) {
  tag <- c(attr(rd, "Rd_tag"), "")[1]
  if (tag == "COMMENT") return("")
  if (tag %in% c("\\preformatted", "\\examples", "\\usage")) return(gsub("\\s", "_", paste(unlist(rd), collapse = "")))
  if (!is.list(rd)) return(as.character(rd))
  paste0(tag, "{", paste(vapply(rd, flatten, ""), collapse = ""), "}")
}

read_page <- function(path) {
  text <- flatten(suppressWarnings(tools::parse_Rd(path, encoding = "UTF-8")))
  # A blank line starts a paragraph, so it is more than white space.
  gsub("\\s+", " ", gsub("\n\\s*\n", " <p> ", text))
}

for (path in commandArgs(trailingOnly = TRUE)) {
  # roxygen2 leaves a random placeholder where a heading holds a macro.
  set.seed(1)
  suppressMessages(suppressWarnings(roxygen2::roxygenise(path, c("namespace", "rd"), load_code = load_leniently)))
  pages <- vapply(list.files(file.path(path, "man"), full.names = TRUE), read_page, "")
  writeLines(c(readLines(file.path(path, "NAMESPACE")), pages), file.path(path, "seen"))
}

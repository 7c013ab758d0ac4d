# A temporary working folder with some files, cut off from the user's settings.
local_project <- function(..., frame = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = frame)
  withr::local_dir(folder, .local_envir = frame)
  withr::local_envvar(XDG_CONFIG_HOME = folder, .local_envir = frame)
  files <- list(...)
  for (name in names(files)) {
    dir.create(dirname(name), showWarnings = FALSE, recursive = TRUE)
    content <- files[[name]]
    if (is.raw(content)) writeBin(content, name) else write_lf(content, name)
  }
}

write_lf <- function(lines, path) {
  writeBin(charToRaw(paste0(lines, "\n", collapse = "")), path)
}

bytes_of <- function(path) {
  readBin(path, "raw", file.size(path))
}

encoded <- function(text, encoding) {
  iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]]
}

all_files <- function() {
  list.files(all.files = TRUE, recursive = TRUE)
}

quietly <- suppressMessages

chunk <- function(...) c("Some prose.", "", "```{r}", ..., "```")

# Plays RStudio with one tab. The result records what the addins asked of it.
local_editor <- function(
  lines,
  path = "",
  at = c(1, 1, 1, 1),
  frame = parent.frame()
) {
  editor <- new.env()
  editor$lines <- lines
  selection <- list(list(range = rstudioapi::as.document_range(at)))
  names(selection) <- ""
  testthat::local_mocked_bindings(
    getActiveProject = \() getwd(),
    getSourceEditorContext = function() {
      list(
        id = "tab",
        path = path,
        contents = editor$lines,
        selection = selection
      )
    },
    modifyRange = function(location, text, id) {
      editor$edits <- Map(list, location, text)
      editor$lines <- edited(editor$lines, location, text)
    },
    documentSaveAll = function() {
      write_lf(editor$lines, path)
      TRUE
    },
    sendToConsole = \(code, ...) eval(str2lang(code)),
    sourceMarkers = \(name, markers, ...) editor$markers <- markers,
    .package = "rstudioapi",
    .env = frame
  )
  editor
}

edited <- function(lines, locations, texts) {
  starts <- cumsum(c(0, nchar(lines) + 1))
  whole <- paste(lines, collapse = "\n")
  for (index in rev(seq_along(texts))) {
    at <- locations[[index]]
    before <- substring(whole, 1, starts[at[1]] + at[2] - 1)
    after <- substring(whole, starts[at[3]] + at[4])
    whole <- paste0(before, texts[[index]], after)
  }
  strsplit(whole, "\n")[[1]]
}

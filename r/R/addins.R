# The bindings of inst/rstudio/addins.dcf. None is marked as interactive, since
# RStudio would then have the user install shiny first.

addin_format_selection <- function() {
  as_addin({
    editor <- active_editor()
    # RStudio's list has empty names, which would make it an object in QuickJS.
    format_in_editor(editor, unname(lapply(editor$selection, as_range)))
  })
}

addin_format_active_file <- function() {
  as_addin(format_in_editor(active_editor()))
}

# Only in the console does progress show, and Escape stop it.
addin_format_project <- function() {
  need_rstudioapi()
  rstudioapi::sendToConsole("airts:::format_project()", focus = FALSE)
}

# RStudio does not tell which tabs have unsaved edits, so all are saved first.
format_project <- function() {
  as_addin({
    project <- rstudioapi::getActiveProject()
    if (is.null(project)) {
      stop_airts("argument", "Open a project, or call `airts::format_dir()`.")
    }
    save_all()
    # The tab in view would go on showing the old code, until it is left.
    editor <- rstudioapi::getSourceEditorContext()
    if (is_taken_with(editor$path, project)) {
      format_in_editor(editor)
      save_all()
    }
    run_on(as_paths(project, "path"), list(), "write", FALSE)$errors
  })
}

# `work` gives the problems to show.
as_addin <- function(work) {
  need_rstudioapi()
  mark(work)
  invisible()
}

need_rstudioapi <- function() {
  if (!requireNamespace("rstudioapi", quietly = TRUE)) {
    stop_airts("argument", 'The addins need `install.packages("rstudioapi")`.')
  }
}

active_editor <- function() {
  rstudioapi::getSourceEditorContext() %||%
    stop_airts("argument", "Open a script or a document first.")
}

save_all <- function() {
  if (isFALSE(rstudioapi::documentSaveAll())) {
    stop_airts("file", "Not every open file could be saved.")
  }
}

is_taken_with <- function(path, folder) {
  length(path) == 1 &&
    nzchar(path) &&
    request("isTakenWith", path = as_path(path), folder = as_path(folder))$is
}

format_in_editor <- function(editor, selections = NULL) {
  is_saved <- nzchar(editor$path)
  place <- if (is_saved) {
    editor$path
  } else {
    rstudioapi::getActiveProject() %||% "."
  }
  answer <- request(
    "editText",
    path = as_path(place),
    text = paste(as_utf8(editor$contents), collapse = "\n"),
    selections = selections
  )
  say(answer$notes)
  if (length(answer$edits) > 0) {
    # One call is one step to undo.
    rstudioapi::modifyRange(
      lapply(answer$edits, as_location),
      vapply(answer$edits, \(edit) edit$text, character(1)),
      id = editor$id
    )
  }
  answer$errors
}

# RStudio counts from 1, and the formatter from 0. Both count UTF-16 units.
as_range <- function(selection) {
  position <- \(at) list(line = at[[1]] - 1, character = at[[2]] - 1)
  lapply(unclass(selection$range)[c("start", "end")], position)
}

as_location <- function(edit) {
  unlist(edit[c("start", "end")], use.names = FALSE) + 1
}

# A marker needs a file. Those of an earlier run are taken down.
mark <- function(problems) {
  has_file <- vapply(problems, \(problem) !is.null(problem$path), logical(1))
  say(messages_of(problems[!has_file]))
  markers <- lapply(problems[has_file], function(problem) {
    list(
      type = "error",
      file = normalizePath(unpack_path(problem$path), "/", mustWork = FALSE),
      line = problem$line %||% 1L,
      column = problem$column %||% 1L,
      message = problem$cause
    )
  })
  if (length(markers) > 0 || isTRUE(the$has_markers)) {
    rstudioapi::sourceMarkers("airts", markers, autoSelect = "none")
  }
  the$has_markers <- length(markers) > 0
}

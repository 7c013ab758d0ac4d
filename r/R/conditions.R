stop_airts <- function(kind, message, ...) {
  classes <- c(paste0("airts_", kind, "_error"), "airts_error")
  stop(errorCondition(message, ..., class = classes))
}

# A problem is what src/apps/r/requests.ts of air-ts makes of an error.
stop_with_problem <- function(kind, problem) {
  stop_airts(
    kind,
    problem$message,
    path = if (!is.null(problem$path)) unpack_path(problem$path),
    line = problem$line,
    column = problem$column,
    excerpt = problem$excerpt
  )
}

say <- function(lines) {
  for (line in lines) {
    message(line, domain = NA)
  }
}

messages_of <- function(problems) {
  vapply(problems, \(problem) problem$message, character(1))
}

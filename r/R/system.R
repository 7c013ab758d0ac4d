# The file system, as src/files/system.ts of air-ts asks for it.

host <- new.env(parent = emptyenv())

# No condition may get past this, since it would jump out of QuickJS. R reports
# most failures of the disk as warnings. They are muffled and not caught, so
# that R goes on to release the connection.
host$answer <- function(call, ...) {
  first_warning <- NULL
  note <- function(condition) {
    first_warning <<- first_warning %||% condition
    invokeRestart("muffleWarning")
  }
  outcome <- tryCatch(
    list(value = withCallingHandlers(dispatch(call, ...), warning = note)),
    error = identity
  )
  failure <- first_warning %||% if (inherits(outcome, "error")) outcome
  if (is.null(failure)) outcome else describe_failure(failure, call, ...)
}

dispatch <- function(call, ...) {
  if (call %in% names(other_calls)) {
    return(other_calls[[call]](...))
  }
  at_path <- \(path, ...) disk_calls[[call]](unpack_path(path), ...)
  at_path(...)
}

# R gives the system's words, in the user's language, but not its code. So a
# step that may be refused counts as that, unless the disk is known to be full.
describe_failure <- function(condition, call, ...) {
  words <- iconv(conditionMessage(condition), "", "UTF-8", sub = "byte")
  cause <- sub(
    "^.*(: +|, reason ')(.)([^:']*)'?$",
    "\\L\\2\\E\\3",
    words,
    perl = TRUE
  )
  is_optional <- call %in%
    c("link", "rename", "set_mode") ||
    (call == "open" && ..2 != "update")
  code <- if (grepl("^no space|quota", cause)) {
    "ENOSPC"
  } else if (is_optional) {
    "ENOTSUP"
  } else if (call %in% names(disk_calls) && !file.exists(unpack_path(..1))) {
    "ENOENT"
  } else if (call == "open") {
    "EACCES"
  } else {
    "EIO"
  }
  list(code = code, message = cause)
}

other_calls <- list(
  is_windows = \() is_windows(),
  working_folder = \() pack_path(getwd()),
  variable = function(name) {
    value <- Sys.getenv(name, NA)
    if (!is.na(value)) pack_path(value)
  },
  host_name = \() Sys.info()[["nodename"]],
  process_id = \() Sys.getpid(),
  is_running = \(id) is_running(id),
  decode = function(bytes, encoding) {
    text <- iconv(list(unpack(bytes)), encoding, "UTF-8")
    if (is.na(text)) stop("invalid bytes") else text
  }
)

disk_calls <- list(
  status = \(path) if (file.exists(path)) status_of(path),
  own_status = function(path) {
    status <- status_of(must_exist(path))
    if (is_link(path)) {
      status$kind <- "link"
    }
    status
  },
  real_path = \(path) pack_path(normalizePath(path, "/", mustWork = TRUE)),
  list = \(folder) entries_of(folder),
  open = function(path, purpose) {
    if (purpose == "update") with_file(path, "r+b") else create(path, purpose)
  },
  read = \(path, length) pack(read_start(path, length)),
  holds = function(path, packed) {
    bytes <- unpack(packed)
    identical(read_start(path, length(bytes) + 1), bytes)
  },
  write = function(path, packed) {
    with_file(path, "r+b", \(file) writeBin(unpack(packed), file))
  },
  truncate = function(path, length) {
    with_file(path, "r+b", function(file) {
      seek(file, length, rw = "write")
      truncate(file)
    })
  },
  set_mode = \(path, mode) must(Sys.chmod(path, as.octmode(mode), FALSE)),
  link = \(path, to) must(file.link(path, unpack_path(to))),
  rename = \(path, to) must(file.rename(path, unpack_path(to))),
  remove = \(path) must(file.remove(path)),
  git_excludes_file = \(folder) git_excludes_file(folder)
)

status_of <- function(path) {
  info <- unclass(file.info(path))
  list(
    kind = if (info$isdir) "folder" else "file",
    size = info$size,
    mode = as.integer(info$mode),
    user = info$uid %||% 0L,
    group = info$gid %||% 0L,
    modifiedAt = 1000 * as.numeric(info$mtime),
    changedAt = 1000 * as.numeric(info$ctime)
  )
}

entries_of <- function(folder) {
  names <- list.files(folder, all.files = TRUE, no.. = TRUE)
  if (length(names) == 0) {
    must(file.access(must_exist(folder), 4) == 0, "permission denied")
    return(list())
  }
  paths <- paste(folder, names, sep = "/")
  kinds <- ifelse(dir.exists(paths), "folder", "file")
  kinds[is_link(paths)] <- "link"
  entry <- \(name, kind) list(name = pack_path(name), kind = kind)
  unname(Map(entry, names, kinds))
}

is_link <- function(paths) {
  if (!is_windows()) {
    return(!Sys.readlink(paths) %in% c("", NA))
  }
  real <- \(paths) tolower(sub("/$", "", normalizePath(paths, "/", FALSE)))
  real(paths) !=
    paste(real(dirname(paths)), tolower(basename(paths)), sep = "/")
}

# R cannot tell a named pipe from an empty file, and opening one would wait.
read_start <- function(path, length) {
  if (file.size(must_exist(path)) == 0) {
    return(raw())
  }
  with_file(path, "rb", \(file) readBin(file, "raw", length))
}

create <- function(path, purpose) {
  must(!file.exists(path), "file already exists")
  if (purpose == "create privately") {
    mask <- Sys.umask("077")
    on.exit(Sys.umask(mask))
  }
  # With "x", opening fails if the name has been taken since.
  with_file(path, if (is_windows()) "wb" else "wxb")
}

with_file <- function(path, mode, work = \(file) NULL) {
  connection <- file(path, mode, raw = TRUE)
  on.exit(close(connection))
  work(connection)
}

# `tools::pskill()` could ask too, but on Windows it kills whatever the signal.
is_running <- function(process_id) {
  !is.na(tools::psnice(process_id))
}

git_excludes_file <- function(folder) {
  git <- Sys.which("git")
  key <- c("config", "--path", "--get", "core.excludesFile")
  answer <- if (nzchar(git)) {
    arguments <- c("-C", shQuote(folder), key)
    suppressWarnings(system2(git, arguments, stdout = TRUE, stderr = FALSE))
  }
  if (length(answer) == 1) pack_path(answer)
}

must <- function(succeeded, cause = "operation not permitted") {
  if (!succeeded) stop(cause)
}

must_exist <- function(path) {
  must(file.exists(path), "no such file or directory")
  path
}

`%||%` <- function(x, y) if (is.null(x)) y else x

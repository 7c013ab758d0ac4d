skip_if_not_installed("rstudioapi")

test_that("the active file gets the smallest edits, by its real place", {
  local_project("sub/air.toml" = c("[format]", "indent-width = 4"))
  editor <- local_editor(c("{", "x", "}", ""), "sub/a.R")
  addin_format_active_file()
  expect_equal(editor$edits, list(list(c(2, 1, 2, 1), "    ")))
})

test_that("a selected argument stays an argument", {
  local_project()
  editor <- local_editor(c("a=1", "sum(x, na.rm=TRUE)"), at = c(2, 8, 2, 18))
  addin_format_selection()
  expect_equal(editor$lines, c("a=1", "sum(x, na.rm = TRUE)"))
})

test_that("a document is known by its name, or in a new tab by its chunks", {
  local_project()
  for (path in c("a.Rmd", "")) {
    editor <- local_editor(chunk("x=1"), path)
    addin_format_active_file()
    expect_equal(editor$lines, chunk("x <- 1"))
  }
})

test_that("a syntax error changes nothing, and is marked until it is mended", {
  local_project()
  editor <- local_editor(c(chunk("x=1"), chunk("f(1 2)")), "a.qmd")
  addin_format_active_file()
  expect_null(editor$edits)
  expect_equal(
    editor$markers[[1]][c("line", "column")],
    list(line = 9, column = 5)
  )
  editor$lines <- chunk("x=1")
  addin_format_active_file()
  expect_length(editor$markers, 0)
})

test_that("an excluded file, or another language, is left alone", {
  local_project()
  for (path in c("RcppExports.R", "a.py")) {
    editor <- local_editor("x=1", path)
    expect_message(addin_format_active_file(), "Skipped")
    expect_null(editor$edits)
  }
})

test_that("formatting the project keeps unsaved edits", {
  local_project(a.R = "x=1", b.R = "y=1")
  editor <- local_editor(c("x=1", "unsaved=2"), "a.R")
  quietly(addin_format_project())
  expect_equal(editor$lines, c("x <- 1", "unsaved <- 2"))
  expect_equal(c(readLines("a.R"), readLines("b.R")), c(editor$lines, "y <- 1"))
})

# R CMD check asks CRAN and Bioconductor for their packages. This gives it an
# empty repository instead, so that its result does not depend on the network.
local({
  folder <- file.path(tempdir(), "repository", "src", "contrib")
  dir.create(folder, recursive = TRUE)
  file.create(file.path(folder, "PACKAGES"))
  url <- paste0("file://", dirname(dirname(folder)))
  options(repos = c(CRAN = url, BioCsoft = url, BioCann = url, BioCexp = url))
  Sys.setenv(R_CRAN_WEB = url, R_CRAN_SRC = url)
})

library(testthat)
library(airts)

test_check("airts")

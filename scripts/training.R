# Every common construct once, so that the build can save the bytecode that formats it.
summarise_sizes=function(data,...,by=c("site",'year'),verbose=FALSE){ # sizes by group
  if(!is.data.frame(data)||nrow(data)==0L) stop("no data",call.=FALSE) else if(verbose) message("größe")
  for(column in names(data)[-1]) data[[column]]=as.numeric(data[,column])^2

  while(is.null(data$size)) repeat break
  sizes<-data|>
    dplyr::filter(size>0.5,!is.na(.data$size))%>%dplyr::mutate({{by}}:=(size+1e-3)*2)
  lapply(sizes,\(x){
    # a model for each
    lm(y~x+z,data=list(
      x=x, # the sizes
      y=if(verbose) 1 else -1,z=vapply(x,function(value) paste0("a long enough text to break the line",value),"")))
  })
}
test_that("it works",{expect_equal(tribble(~a,~b,
1,"x"),NULL)})

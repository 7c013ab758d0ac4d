count_birds=function(visits,min_count=1){
  if(nrow(visits)==0) stop("no visits")
  visits|>dplyr::filter(count>=min_count)|>dplyr::summarise(total=sum(count),.by=species)
}

species<-tibble::tribble(
~name,~grams,
"wren",9.5,
"mute swan",11000
)

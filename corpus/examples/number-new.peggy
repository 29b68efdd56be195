List   = Number|1.., ","|
Number = $([0-9]+ / [0-9]* "." [0-9]+)

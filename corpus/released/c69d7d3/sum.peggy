Sum = Term "+" Sum / Term
Term = "(" Sum ")" / "in" Name / Name
Name = $[a-z]+ &{ return true; }

List = "[" (Item ("," Item)*)? "]"
Item = List / Word / Digits
Word = "no" / "none"
Digits = $[0-9]+ { return Number(text()); }

#compdef lpeg-verify
# The tool says what may follow, so that the two agree.

local -a offers
offers=(${(f)"$(lpeg-verify --complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
if (($#offers)); then compadd -a offers; else _files; fi

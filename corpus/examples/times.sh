#!/bin/sh
# A parser for time.abnf that was written by hand, with a fault. Its argument is a file.
tr '\0\n' '??' <"$1" | grep -aqxE '(([12]?[0-9]):[0-5][0-9],)*([12]?[0-9]):[0-5][0-9]'

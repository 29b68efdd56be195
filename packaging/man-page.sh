#!/usr/bin/env bash
# man-page.sh TOOL PAGE: writes the man page from the tool's own help, so that the two agree.
set -euo pipefail

# Each option becomes a tagged paragraph, and each heading a subsection.
as_roff() {
  sed -E 's/^(  -[^ ]+ [^ ]*[=|][^ ]*) /\1  /; s/\\/\\e/g; s/-/\\-/g; /^$/d' | sed -E \
    -e 's/^([A-Z][A-Za-z ]*):$/.SS \1/; t' \
    -e 's/^ {4,}//; t' \
    -e 's/^  (([^ ]| [^ ])+) {2,}(.*)/.TP\n\\fB\1\\fR\n\3/; t' \
    -e 's/^  (.*)/.TP\n\\fB\1\\fR/; t' \
    -e 's/^/.PP\n/'
}

{
  echo ".TH LPEG-VERIFY 1 \"\" \"$("$1" --version | cut -d ' ' -f 1,2)\""
  printf '.SH NAME\nlpeg\\-verify \\- prove things about parsing expression grammars\n.SH SYNOPSIS\n'
  "$1" --help | tail -n +2 | as_roff
  "$1" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]*\) .*/\1/p' | while read -r command; do
    echo ".SH $(tr '[:lower:]' '[:upper:]' <<<"$command")"
    "$1" "$command" --help | sed '/^Operands:/,$d' | as_roff
  done
  printf '.SH SEE ALSO\nThe manual in share/doc/lpeg\\-verify, which starts at commands.md.\n'
} >"$2.tmp"
mv "$2.tmp" "$2"

# shellcheck shell=bash
# Bash completion for lpeg-verify. The tool says what may follow, so that the two agree.

_lpeg_verify() {
  local offer
  COMPREPLY=()
  while IFS= read -r offer; do
    COMPREPLY+=("$offer")
  done < <("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" "$2" 2>/dev/null)
}

complete -o default -F _lpeg_verify lpeg-verify

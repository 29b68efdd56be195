#!/bin/sh
# For the GitHub Action and the pre-commit hook: `lpeg-verify check` on the given files alone, and
# against a commit only if one is given.
#
#   check-grammars.sh [--base COMMIT] [--allow-changes] [--keep-trees] [--format FORMAT] FILE…
#
# It uses the lpeg-verify on the PATH, or else builds the one of this checkout.
set -eu

base="" format=text summary="" flags=""
while :; do
  case ${1:-} in
    --base) base=$2 && shift ;;
    --format) format=$2 && shift ;;
    --summary) summary=$2 && shift ;;
    --allow-changes | --keep-trees) flags="$flags $1" ;;
    --*) echo "check-grammars.sh: unknown flag $1" >&2 && exit 2 ;;
    *) break ;;
  esac
  shift
done
[ $# -gt 0 ] || { echo "check-grammars.sh: no file is given, so nothing was checked" >&2 && exit 0; }

for file; do
  shift
  case $file in -*) file=./$file ;; esac
  set -- "$@" "$file"
done
if [ -n "$base" ]; then set -- "--base=$base" "$@"; else set -- --lint-only "$@"; fi
[ -z "$summary" ] || set -- "--summary=$summary" "$@"
# shellcheck disable=SC2086 # The flags are plain words.
set -- check --format "$format" $flags "$@"
command -v lpeg-verify >/dev/null || exec "$(dirname "$0")/../dev" run "$@"
exec lpeg-verify "$@"

#!/bin/sh
# try.sh TOOL: runs equiv, check and fuzz of an installed lpeg-verify, in a new folder.
set -eu
tool=$1
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# expect CODE TEXT ARGUMENT…
expect() {
  code=$1 text=$2 status=0
  shift 2
  output=$("$tool" "$@" 2>&1) || status=$?
  case $status$output in "$code"*"$text"*) return ;; esac
  echo "$tool $*: expected exit $code and '$text', and got $status: $output" >&2
  exit 1
}

expect 0 "Z3 checked" equiv "peg:[a-z]+" 're:[a-z][a-z]*'
git init --quiet --initial-branch main
echo 'word = { SOI ~ LETTER+ ~ EOI }' >g.pest
git add g.pest
git -c user.name=test -c user.email= commit --quiet --message One
echo 'word = { SOI ~ LETTER* ~ EOI }' >g.pest
expect 1 'only the new version matches all of ""' check
expect 1 "wrongly-accepted" fuzz --runs 20 --timeout 60 g.pest -- true

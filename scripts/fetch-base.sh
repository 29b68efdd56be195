#!/usr/bin/env bash
# fetch-base.sh REVISION: for the GitHub Action, whose checkout is shallow. Fetches the revision if it
# is missing, and prints a name under which git then knows it.
set -euo pipefail
base=$1

# found NAME: ends the script if that is a commit.
found() {
  git rev-parse --quiet --verify --end-of-options "$1^{commit}" >/dev/null || return 0
  printf '%s\n' "$1"
  exit
}

# fetch ARGUMENT…: a whole clone stays whole.
fetch() {
  if [[ $(git rev-parse --is-shallow-repository) == true ]]; then set -- "--depth=$depth" "$@"; fi
  git fetch --quiet --no-tags "$@" 2>/dev/null
}

found "$base"
# In origin/main~2, the name is origin/main and the rest asks for its history.
name=${base%%[~^]*}
rest=${base#"$name"}
depth=1
[[ -z $rest ]] || depth=2147483647
[[ $name != HEAD ]] || name=$(git rev-parse HEAD)
branch=${name#refs/}
branch=${branch#remotes/}
branch=${branch#origin/}
if fetch origin -- "+refs/heads/$branch:refs/remotes/origin/$branch"; then
  found "origin/$branch$rest"
elif fetch origin -- "$branch"; then
  found "$base"
  found "$(git rev-parse 'FETCH_HEAD^{commit}')$rest"
fi
echo "::error::The input \`base\` names no commit that could be fetched from origin." >&2
exit 2

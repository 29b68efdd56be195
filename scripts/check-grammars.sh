#!/usr/bin/env bash
# For the GitHub Action and the pre-commit hook: lints each grammar, and compares it with a commit.
#
#   check-grammars.sh [--base COMMIT] [--allow-changes] [--keep-trees] [--format FORMAT] FILE…
#
# It uses the lpeg-verify on the PATH, or else builds the one of this checkout.
set -euo pipefail

base="" allow_changes=false format=text mode=consume
while [[ ${1:-} == --* ]]; do
  case $1 in
    --base) base=$2 && shift ;;
    --format) format=$2 && shift ;;
    --allow-changes) allow_changes=true ;;
    --keep-trees) mode=tree ;;
    *) echo "check-grammars.sh: unknown flag $1" >&2 && exit 2 ;;
  esac
  shift
done
(($# > 0)) || exit 0

tool=(lpeg-verify)
command -v lpeg-verify >/dev/null || tool=("$(dirname "$0")/../dev" run)

status=0
"${tool[@]}" lint --format "$format" "${@/#-/./-}" || status=$?
if [[ -n $base && $base != HEAD ]] && ! git cat-file -e "$base^{commit}"; then
  echo "check-grammars.sh: the commit $base has not been fetched" >&2
  exit 2
fi
[[ -n $base ]] && git cat-file -e "$base^{commit}" 2>/dev/null || exit "$status"

# For each changed file, its path in the base. Both count from the top of the repository.
declare -A old_paths=()
while IFS= read -rd '' change && IFS= read -rd '' old; do
  new=$old
  if [[ $change == R* ]]; then IFS= read -rd '' new; fi
  old_paths[$new]=$old
done < <(git diff -z --name-status --no-relative --find-renames --diff-filter=MR "$base" --)

for file in "${@/#-/./-}"; do
  IFS= read -rd '' new < <(git --literal-pathspecs ls-files -z --full-name -- "$file") || continue
  old=${old_paths[$new]:-}
  [[ -n $old ]] || continue
  printf '\n%q, compared with %q:\n' "$file" "$base"
  code=0
  "${tool[@]}" diff --mode "$mode" --format "${format/sarif/text}" \
    <(git show "$base:$old") "$file" || code=$?
  # If the new version is the one that cannot be read, lint has failed already.
  if ((code == 2)); then
    echo "One version has an error, so there is nothing to compare."
    code=0
  fi
  if $allow_changes && ((code == 1 || code == 3)); then code=0; fi
  ((status != 0)) || status=$code
done
exit "$status"

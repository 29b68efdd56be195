#!/usr/bin/env bash
# Puts lpeg-verify on the PATH of a job of GitHub Actions.
#
#   find    takes the one that is there, or the archive of the release that the job names. Failing
#           both, it gives the key under which a build of these sources is cached.
#   build   makes that build.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
home=$RUNNER_TEMP/lpeg-verify
archive="lpeg-verify-*-$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m).tar.gz"

# unpack FOLDER: the archive that is in it.
unpack() {
  mkdir -p "$home"
  tar -xzf "$(compgen -G "$1/$archive")" --strip-components 1 -C "$home"
}

if [[ $1 == build ]]; then
  "$root/dev" package archive
  unpack "$root/build"
  exit
fi

command -v lpeg-verify >/dev/null && exit
echo "$home/bin" >>"$GITHUB_PATH"
if [[ -n ${REF:-} ]] &&
  gh release download --repo "$REPOSITORY" --pattern "$archive" --dir "$RUNNER_TEMP" -- "$REF" 2>/dev/null &&
  unpack "$RUNNER_TEMP" && "$home/bin/lpeg-verify" --version; then
  exit
fi
sources=$(cd "$root" && find . -path './build*' -prune -o -path ./.git -prune -o -type f -exec cksum {} + | sort | cksum)
echo "key=lpeg-verify-${ImageOS:-}-$(uname -m)-${sources// /-}" >>"$GITHUB_OUTPUT"

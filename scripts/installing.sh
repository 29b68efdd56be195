# shellcheck shell=bash
# The tasks of ./dev that make the packages, and try them outside the checkout.

# task_package [archive|wheel|npm…]
# shellcheck disable=SC2120 # ./dev passes them.
task_package() {
  need tool package
  [[ -f ${root:?}/build/dev-options ]] || task_build
  quietly cmake --build "$root/build" --target lpeg_installable
  need_command python3 python3
  [[ $* == archive ]] || need_python_packages packaging
  rm -f "$root"/build/lpeg[-_]verify[-_]*.{deb,whl,tgz,tar.gz}
  if (($# == 0)) && command -v dpkg >/dev/null; then
    (cd "$root/build" && quietly cpack)
    ls "$root"/build/*.deb
  fi
  python3 "$root/packaging/python/packages.py" "$root/build" "$@"
}

# expect TEXT COMMAND…: the command must succeed and print the text.
expect() {
  local output
  output=$("${@:2}") && [[ $output == *"$1"* ]] && return
  echo "dev: expected '$1' from ${*:2}, and got: $output" >&2
  return 1
}

# build_example FOLDER [CMAKE OPTION…]: as someone who has none of the packages for development.
build_example() {
  local package hidden=()
  for package in CLI11 GTest benchmark rapidcheck tomlplusplus yaml-cpp; do
    hidden+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
  done
  quietly cmake -G Ninja -S source/packaging/example -B "$1" -DCMAKE_UNITY_BUILD=ON "${hidden[@]}" "${@:2}"
  quietly cmake --build "$1" --parallel "$(nproc)"
  expect "they differ on ab" "$1/example"
}

# Works in a new folder, which is removed at the end, with a repository of the sources in it.
go_outside() {
  outside=$(mktemp -d)
  trap 'rm -rf "$outside"' EXIT
  cd "$outside" || return
  copy_sources source
  git -C source init --quiet --initial-branch main
  git -C source add --all
  git -C source -c user.name=dev -c user.email= commit --quiet --message Snapshot
}

# Runs the commands of docs/fuzzing.md, with which both fuzzers must find a planted fault.
try_fuzzers() {
  need fuzz afl++
  cd source || return
  unset ASAN_OPTIONS
  export AFL_NO_UI=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1
  # shellcheck disable=SC2016
  PREFIX=$1 CMAKE_GENERATOR=Ninja quietly bash -ec "$(sed -n '/^```sh/,/^```$/{/^```/!p}' docs/fuzzing.md)"
  expect "sig:06" ls found/default/crashes
  LPEG_VERIFY_RULE=corpus/languages/json.peg quietly libfuzzer/target -runs=5000 -max_len=200
}

try_completion() {
  need zsh fish
  export PATH=$1/bin:$PATH
  # shellcheck disable=SC2016
  expect "full" bash -c 'source "$0/share/bash-completion/completions/lpeg-verify"
    COMP_WORDS=(x equiv --mode f) COMP_CWORD=3
    _lpeg_verify lpeg-verify f --mode && echo "${COMPREPLY[@]}"' "$1"
  # shellcheck disable=SC2016
  expect "keyword-prefix" zsh -c 'compadd() { print -l "${(@P)2}" }; words=(x lint --deny k) CURRENT=4
    source "$0/share/zsh/vendor-completions/_lpeg-verify"' "$1"
  expect "--unsafe-fixes" fish --no-config -c "source $1/share/fish/vendor_completions.d/lpeg-verify.fish
    complete --do-complete 'lpeg-verify lint --un'"
}

task_try-install() {
  local prefix
  task_package >/dev/null
  need_command npm nodejs npm
  go_outside
  quietly cmake --install "$root/build" --prefix installed
  dpkg-deb --extract "$root"/build/*.deb unpacked
  mkdir archive npm
  tar -xzf "$root"/build/*.tar.gz --strip-components 1 -C archive
  quietly python3 -m venv wheel
  quietly wheel/bin/pip install --no-index "$root"/build/*.whl
  quietly npm install --offline --no-audit --prefix npm "$root"/build/*.tgz
  for prefix in archive/bin wheel/bin npm/node_modules/.bin; do
    source/packaging/try.sh "$PWD/$prefix/lpeg-verify"
  done
  # The loader must take nothing from the system but the runtime.
  for prefix in archive wheel/lib/*/site-packages/lpeg_verify npm/node_modules/lpeg-verify; do
    if ldd "$prefix/bin/lpeg-verify" | grep ' => ' | grep -Ev "=> $PWD/|lib(c|m|gcc_s|stdc\+\+)\.so" >&2; then return 1; fi
    expect "Microsoft" cat "$prefix"/share/lpeg-verify/notices/libz3*
  done
  for prefix in "$PWD/installed" "$PWD/unpacked/usr"; do
    expect "Z3 checked" "$prefix/bin/lpeg-verify" equiv "peg:'a'*" 're:a*'
    expect "agree" "$prefix/bin/lpeg-verify" conform --engines lpeg --shard 1/100
    expect 'max\-states' cat "$prefix/share/man/man1/lpeg-verify.1"
  done
  (try_completion "$PWD/installed")
  (try_fuzzers "$PWD/archive")
  build_example found -DCMAKE_PREFIX_PATH="$PWD/unpacked/usr"
  build_example fetched -DLPEG_VERIFY_GIT="file://$PWD/source"
  echo "dev: every package, the fuzzing example, find_package and FetchContent all work" >&2
}

task_try-bare() {
  task_package >/dev/null
  need debootstrap
  need_command npm nodejs npm
  go_outside
  # shellcheck disable=SC2016
  quietly debootstrap --variant=minbase --include=git,python3-venv bookworm bare \
    "$(apt-get indextargets --format '$(REPO_URI)' 'Codename: bookworm' | head -n 1)"
  quietly pip wheel --wheel-dir bare/from-git "git+file://$PWD/source"
  cp "$root"/build/*.whl source/packaging/try.sh bare
  mkdir bare/archive bare/npm
  tar -xzf "$root"/build/*.tar.gz --strip-components 1 -C bare/archive
  quietly npm install --offline --no-audit --prefix bare/npm "$root"/build/*.tgz
  # The loader needs /proc to know where a program is.
  # shellcheck disable=SC2016
  unshare --mount sh -ec 'mount --rbind /proc bare/proc; mount --rbind /dev bare/dev
    chroot bare /usr/bin/env -i PATH=/usr/bin:/bin sh -ec "$0"' '
    python3 -m venv /wheel && /wheel/bin/pip install -q --no-index /*.whl
    python3 -m venv /git && /git/bin/pip install -q --no-index /from-git/*.whl
    for folder in /archive/bin /wheel/bin /git/bin /npm/node_modules/.bin; do /try.sh "$folder/lpeg-verify"; done'
  echo "dev: the archive, the wheel, the npm package and the git URL work in a bare Debian" >&2
}

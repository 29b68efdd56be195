# shellcheck shell=bash
# Tests the harness: bugs are planted in a copy of the tree, in turn. A bug is a row of a name, a file,
# a text in that file, and the text to put there.

planted_tree=${root:?}/build-planted/tree
planted_bin=$root/build-planted/bin

# catch_bug SECONDS: prints the check that fails first and its run, or "MISSED |".
catch_bug() {
  local last code=0
  last=$(ulimit -v $((8 << 20)) && timeout "$1" "$planted_bin/lpeg_harness" hunt 1000000 2>"$planted_bin/failure.txt" | tail -n 1) || code=$?
  if ((code == 0 || code == 124)); then echo "MISSED |"; else echo "${last% *} | ${last#* }"; fi
}

# One file is quicker to compile again than a folder, so this is no unity build.
prepare_planting() {
  need tool test fuzz
  copy_sources "$planted_tree"
  CMAKE_GENERATOR=Ninja quietly cmake -S "$planted_tree" -B "$planted_bin" -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld-19 \
    -DCMAKE_CXX_FLAGS="-O1 -D_GLIBCXX_ASSERTIONS" -DLPEG_PRECOMPILE=ON
  quietly cmake --build "$planted_bin" --target lpeg_harness
  if [[ $(catch_bug "${LPEG_SECONDS:-60}") != MISSED* ]]; then
    echo "dev: a check fails with no bug planted; see $planted_bin/failure.txt" >&2
    return 1
  fi
  echo "| Bug | Caught by | On run |"
  echo "|---|---|---|"
}

# excuse_for FILE RIGHT WRONG: why no check need catch that change, if fuzz/survivors.tsv says.
excuse_for() {
  ROW=$1$'\t'$2$'\t'$3 awk -F '\t' '$1 FS $2 FS $3 == ENVIRON["ROW"] { print $4 ": " $5 }' \
    "$root/fuzz/survivors.tsv"
}

# try_bugs MOST: tries the rows on standard input until so many have compiled. Fails if one is missed
# without an excuse.
try_bugs() {
  local name file right wrong text result excuse tried=0 excused=0 missed=0
  while ((tried < $1)) && IFS=$'\t' read -r name file right wrong; do
    text=$(<"$root/$file")
    printf '%s\n' "${text/"$right"/"$wrong"}" >"$planted_tree/$file"
    if cmake --build "$planted_bin" --target lpeg_harness >/dev/null </dev/null; then
      result=$(catch_bug "${LPEG_SECONDS:-60}" </dev/null)
      excuse=$(excuse_for "$file" "$right" "$wrong")
      ((++tried))
      if [[ $result == MISSED* && -n $excuse ]]; then
        ((++excused))
        result="none | $excuse"
      elif [[ $result == MISSED* ]]; then
        ((++missed))
        printf 'dev: missed\n%s\t%s\t%s\n' "$file" "$right" "$wrong" >&2
      fi
      echo "| \`$name\` | $result |"
    else
      echo "dev: $name does not compile" >&2
    fi
    cp "$root/$file" "$planted_tree/$file"
  done
  echo "dev: of $tried, $((tried - excused - missed)) were caught, $excused are in" \
    "fuzz/survivors.tsv and $missed were missed" >&2
  ((missed == 0 && tried == $1))
}

task_planted() {
  local rows
  rows=$(awk -F '\t' -v names=" $* " 'NR > 1 && (names == "  " || index(names, " " $1 " "))' "$root/fuzz/planted.tsv")
  prepare_planting
  try_bugs "$(wc -l <<<"$rows")" <<<"$rows"
}

task_mutants() {
  need_command node nodejs
  local rows
  rows=$(node "$root/scripts/sample-mutants.mjs" "${2:-1}")
  prepare_planting
  try_bugs "${1:-300}" <<<"$rows"
}

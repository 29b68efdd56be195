# shellcheck shell=bash
# The tasks of ./dev that measure `generate` and the mutator beside their peers.

task_generators() {
  task_build
  need_python_packages bench
  python3 "${root:?}/bench/generators.py" "$root/build/lpeg-verify" "$root"/corpus/languages/*.peg
}

task_mutator() {
  need tool fuzz
  task_build
  local work=${root:?}/build/mutator way run log
  rm -rf "$work"
  mkdir -p "$work"
  local compile=(clang++-19 -std=c++20 -O2 -I "$root" -I "$root/include")
  "${compile[@]}" -fsanitize=fuzzer-no-link -c "$root/packaging/fuzzing/parser.cpp" -o "$work/seen.o"
  "${compile[@]}" -Dis_json=is_json_unseen -c "$root/packaging/fuzzing/parser.cpp" -o "$work/unseen.o"
  export LPEG_VERIFY_RULE=$root/corpus/languages/json.peg
  "$root/build/lpeg-verify" generate --dictionary "$LPEG_VERIFY_RULE" >"$work/dictionary"
  echo "| Fuzzer | Run | Inputs | Faults found | The last after | Edges | Branches of the grammar |"
  echo "|---|---|---|---|---|---|---|"
  for way in WITH_MUTATOR PLAIN; do
    "${compile[@]}" "-D$way" -c "$root/bench/fuzzing/target.cpp" -o "$work/$way.o"
    "${compile[@]}" -fsanitize=fuzzer "$work"/{"$way",seen,unseen}.o -L "$root/build" -l lpeg-verify \
      -Wl,-rpath,"$root/build" -o "$work/$way"
    for run in 1 2 3 4 5; do
      log=$work/$way-$run.log
      mkdir "$work/$way-$run"
      "$work/$way" -seed="$run" -max_len=200 -max_total_time="${1:-20}" -dict="$work/dictionary" \
        -artifact_prefix="$work/" "$work/$way-$run" 2>"$log"
      printf '| %s | %s | %s | %s | %s | %s | %s |\n' "$way" "$run" \
        "$(awk '/^Done/ { print $2 }' "$log")" "$(grep -ac '^found' "$log")" \
        "$(awk '/^found/ { last = $4 } END { printf "%.2f s", last }' "$log")" \
        "$(awk '/DONE/ { print $4 }' "$log")" \
        "$("$root/build/lpeg-verify" coverage "$LPEG_VERIFY_RULE" "$work/$way-$run" 2>/dev/null | awk 'NR == 1 { print $2 }')"
    done
  done
}

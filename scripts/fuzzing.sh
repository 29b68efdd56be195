# shellcheck shell=bash
# The fuzzing tasks of ./dev. Each target works in build-fuzz/work/TARGET/.

fuzz_bin=${root:?}/build-fuzz
fuzz_flags="-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined,fuzzer-no-link \
-fno-sanitize-recover=all -fno-sanitize-coverage=trace-cmp"
read -rd "" -a fuzz_targets <"$root/fuzz/targets.txt" || true # It ends without a NUL.
# Recording long stacks at every allocation would take most of the time.
export ASAN_OPTIONS=${ASAN_OPTIONS:-malloc_context_size=3:quarantine_size_mb=16}

# build_with_clang FOLDER TARGET FLAGS [CMAKE OPTION…]
build_with_clang() {
  build "$1" "$2" -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="$3" \
    -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld-19 -DLPEG_FUZZING_ENGINE=-fsanitize=fuzzer "${@:4}"
}

# prepare_fuzzers TARGET…
prepare_fuzzers() {
  need tool fuzz
  build_with_clang "${fuzz_bin##*/}" fuzzers "$fuzz_flags" -DLPEG_BUILD_TESTS=OFF
  local target
  for target in "$@"; do
    rm -rf "$fuzz_bin/work/$target/findings" "$fuzz_bin/work/$target/"*.log
    mkdir -p "$fuzz_bin/work/$target/findings"
    "$fuzz_bin/lpeg_harness" unpack "$root/corpus/fuzz/$target.txt" "$fuzz_bin/work/$target/corpus"
  done
}

# fuzz_one TARGET WORKER [LIBFUZZER FLAG…]: prints a line of figures, or the finding.
fuzz_one() {
  local work=$fuzz_bin/work/$1
  local flags=(-max_len=400 -timeout=60 -rss_limit_mb=4096 -artifact_prefix="$work/findings/"
    -entropic_scale_per_exec_time=1)
  [[ $1 == read_* ]] && flags+=(-dict="$root/fuzz/readers.dict") || flags+=(-len_control=0)
  if "$fuzz_bin/fuzz_$1" "${flags[@]}" "${@:3}" "$work/corpus" >"$work/$2.log" 2>&1; then
    echo "$1: $(grep -a '^Done' "$work/$2.log"); $(grep -a '^tally' "$work/$2.log")"
  else
    grep -av '^#[0-9]' "$work/$2.log" | tail -n 80 | cat -v >&2
    touch "$work/findings/failed"
  fi
}

# fuzz_all WORKERS FLAGS TARGET…: WORKERS processes for each target, one on each core at a time.
fuzz_all() {
  local target worker flags
  read -ra flags <<<"$2"
  for target in "${@:3}"; do
    for ((worker = 1; worker <= $1; ++worker)); do
      while (($(jobs -pr | wc -l) >= $(nproc))); do wait -n; done
      fuzz_one "$target" "$worker" "${flags[@]}" &
    done
  done
  wait
}

# save_findings TARGET…: minimizes each finding and saves it as a case. Fails if there is any.
save_findings() {
  local target finding saved status=0
  for target in "$@"; do
    [[ -e $fuzz_bin/work/$target/findings/failed ]] || continue
    status=1
    for finding in "$fuzz_bin/work/$target/findings/"{crash,leak,oom,timeout}-*; do
      [[ -f $finding ]] || continue
      # A minimization that finds nothing smaller leaves the copy as it is.
      cp "$finding" "$finding.min"
      "$fuzz_bin/fuzz_$target" -minimize_crash=1 -max_total_time=20 -timeout=20 \
        -exact_artifact_path="$finding.min" "$finding" >/dev/null 2>&1 || true
      saved=corpus/regressions/$target-$(sha1sum <"$finding.min" | cut -c1-8).json
      "$fuzz_bin/lpeg_harness" save "$target" "$finding.min" "$root/$saved"
      echo "dev: saved the finding as $saved" >&2
    done
  done
  return $status
}

# Keeps the fewest inputs that reach every edge, in corpus/fuzz/.
save_corpus() {
  local work=$fuzz_bin/work/$1
  rm -rf "$work/least"
  mkdir "$work/least"
  quietly "$fuzz_bin/fuzz_$1" -set_cover_merge=1 -use_counters=0 "$work/least" "$work/corpus"
  "$fuzz_bin/lpeg_harness" pack "$work/least" "$root/corpus/fuzz/$1.txt"
}

task_fuzz() {
  if [[ ${1:-} == --plain ]]; then
    fuzz_bin=$root/build-fuzz-plain
    fuzz_flags="-O2 -fsanitize-coverage=inline-8bit-counters,pc-table"
    shift
  fi
  local target targets=("${@:2}")
  ((${#targets[@]} > 0)) || targets=("${fuzz_targets[@]}")
  prepare_fuzzers "${targets[@]}"
  fuzz_all $((($(nproc) + ${#targets[@]} - 1) / ${#targets[@]})) "-max_total_time=${1:-600}" \
    "${targets[@]}"
  save_findings "${targets[@]}"
  for target in "${targets[@]}"; do save_corpus "$target"; done
}

task_smoke() {
  rm -rf "$fuzz_bin/work"
  prepare_fuzzers "${fuzz_targets[@]}"
  fuzz_all 1 "-runs=0" "${fuzz_targets[@]}"
  # The time includes reading the corpus again, which for the slow targets would be all of it.
  local target
  for target in "${fuzz_targets[@]}"; do
    [[ $target == read_* ]] && continue
    find "$fuzz_bin/work/$target/corpus" -type f | sort | tail -n +9 | xargs -r -d '\n' rm
  done
  fuzz_all 1 "-seed=1 -max_total_time=3" "${fuzz_targets[@]}"
  save_findings "${fuzz_targets[@]}"
}

# Exit 124 says that the time was up first.
task_hunt() {
  need tool test
  build build lpeg_harness -DLPEG_BUILD_TESTS=ON
  local code=0
  timeout "${1:-60}" "$root/build/lpeg_harness" hunt 1000000000 "${@:2}" >"$root/build/hunt.txt" || code=$?
  if ((code != 124)); then
    echo "dev: the cross-check and case that failed: $(tail -n 1 "$root/build/hunt.txt")" >&2
    return 1
  fi
  echo "dev: no cross-check has failed on $(wc -l <"$root/build/hunt.txt") cases" >&2
}

# coverage_of TITLE PROGRAM…: reports on all the profiles so far.
coverage_of() {
  local bin=$root/build-coverage folder
  llvm-profdata-19 merge -sparse -o "$bin/merged.profdata" "$bin"/profiles/*
  for folder in engine proofs inputs lint; do
    llvm-cov-19 report -instr-profile "$bin/merged.profdata" -ignore-filename-regex '_test\.cpp' \
      "${@:2}" --sources "$root/$folder" 2>/dev/null | tee "$bin/$folder-$1.txt" |
      awk -v name="$folder/, $1:" '/^TOTAL/ { print name, $10, "of", $8, "lines" }'
  done
}

task_coverage() {
  need tool test fuzz
  local target bin=$root/build-coverage
  build_with_clang build-coverage all "-O0 -fprofile-instr-generate -fcoverage-mapping" \
    -DLPEG_BUILD_TESTS=ON
  rm -rf "$bin/profiles" "$bin/corpus"
  for target in "${fuzz_targets[@]}"; do
    LLVM_PROFILE_FILE=/dev/null "$bin/lpeg_harness" unpack "$root/corpus/fuzz/$target.txt" \
      "$bin/corpus/$target"
    LLVM_PROFILE_FILE=$bin/profiles/%m quietly "$bin/fuzz_$target" "$bin/corpus/$target"/*
  done
  coverage_of corpus "$bin/fuzz_engines" -object "$bin/lpeg-verify"
  LLVM_PROFILE_FILE=$bin/profiles/%m quietly "$bin/lpeg_tests" --gtest_filter='-Exhaustive*:Checks*'
  coverage_of corpus-and-tests "$bin/lpeg_tests" -object "$bin/lpeg-verify"
  echo "dev: the figures for each file are in build-coverage/*.txt" >&2
}

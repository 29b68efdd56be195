# shellcheck shell=bash
# The tasks of ./dev that make what is published, and try it.

# conform ARGS…: with every engine installed.
conform() {
  need_all_engines
  need tool
  [[ -f ${root:?}/build/dev-options ]] || task_build
  quietly cmake --build "$root/build" --target lpeg-verify
  # The commands that reproduce results in Rust share the crates that the adapters have built.
  CARGO_TARGET_DIR=$LPEG_VERIFY_CACHE/cargo CARGO_PROFILE_DEV_DEBUG=false \
    CARGO_PROFILE_DEV_INCREMENTAL=false "$root/build/lpeg-verify" conform "$@"
}

task_report() {
  # Disagreements are what the report is for. An engine that did not run is a failure.
  conform --engines all --timeout 3 --confirm --claims "$root/reports/published/paper-claims.json" -o "$root/reports/published" "$@" || (($? == 1))
  conform --merge "$root/reports/published/conformance.json" --baseline "$root/reports/published/conformance.json" >/dev/null
}

task_conform() {
  conform --engines all --timeout 3 --shard 1/8 --baseline "$root/reports/published/conformance.json"
  task_readers --files 150 --edits 60 --near-misses 400 --fixes 30
  task_readers --files 20 --dialect derived
  python3 "$root/reports/readers/abnf_library.py" "$root/build/lpeg-verify" 40
  local shared=$root/../shared
  if [[ -d $shared ]]; then
    task_readers --folders "$shared/grammars:$shared/wild/files" \
      --dialect pest@2.5.2,pest@2.9.7,peggy@5.1.1,pegjs@0.10.0,leg@0.1.18
  else
    echo "dev: skipping the public grammars, since ../shared is absent" >&2
  fi
}

# The tasks that need other people's grammars.
need_shared() {
  shared=$root/../shared
  [[ -d $shared ]] || { echo "dev: this needs ../shared" >&2 && return 1; }
  need_engines
  task_build
}

task_public() {
  need_shared
  local folders=("$shared"/grammars/p* "$shared/wild/files")
  node "$root/reports/readers/calls.mjs" "$root/build/lpeg-verify" "${folders[@]}"
  node "$root/reports/readers/generated.mjs" "$root/build/lpeg-verify" "${1:-300}" "${folders[@]}"
}

task_specs() {
  need_shared
  node "$root/reports/specs/report.mjs" "$root/build/lpeg-verify" "$shared" "$root/reports/published"
}

task_readers() {
  need tool test
  need_engines
  build build lpeg_readers -DLPEG_BUILD_TESTS=ON
  "$root/build/lpeg_readers" "$@"
}

# pest's releases from the last with Unicode 15.0 on, each the first with its version of Unicode.
task_pest-unicode() {
  need_engines
  local changes
  changes=$(node "$root/reports/readers/pest_unicode.mjs" 2.7.4 2.7.5 2.7.14 2.8.2 2.9.2)
  echo "$changes" >"$root/engine/dialects/pest/unicode_changes.inc"
}

# shellcheck shell=bash
# The Debian packages that each task of ./dev needs, and their installation.

# packages_of GROUP: any other word is the name of a package.
packages_of() {
  case $1 in
    tool) echo g++ cmake ninja-build pkg-config libabsl-dev libcli11-dev libfmt-dev libhwy-dev \
      libicu-dev nlohmann-json3-dev libtomlplusplus-dev libz3-dev ;;
    test) echo git libgtest-dev libgmock-dev libpcre2-dev librapidcheck-dev libyaml-cpp-dev z3 cvc5 graphviz ;;
    engines) echo peg librust-pest-derive-dev ;;
    conform) echo lua5.4 lua-lpeg tao-pegtl-dev libpcre2-dev graphviz ca-certificates ;;
    package) echo git dpkg-dev file lua5.4 lua-lpeg ;;
    fuzz) echo clang-19 libclang-rt-19-dev llvm-19 lld-19 libpcre2-dev ;;
    bench) echo libbenchmark-dev libre2-dev libpcre2-dev liblua5.4-dev libyaml-cpp-dev lua-lpeg z3 time ;;
    lint) echo git clang-19 clang-format-19 clang-tidy-22 shellcheck ;;
    *) echo "$1" ;;
  esac
}

# need GROUP…: installs what is missing of those groups.
need() {
  if ! command -v dpkg-query >/dev/null; then
    return # Not Debian: CMake names whatever it cannot find.
  fi
  local group package installed missing=() as_root=(env)
  installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n')
  for group in "$@"; do
    for package in $(packages_of "$group"); do
      [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
    done
  done
  ((${#missing[@]} > 0)) || return 0

  echo "dev: installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  {
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq -y --no-install-recommends "${missing[@]}"
  } </dev/null >&2
}

# need_command COMMAND PACKAGE…: for tools that people often have from somewhere other than Debian.
need_command() {
  command -v "$1" >/dev/null && return
  need "${@:2}"
}

# Installs what package.json names.
need_node_modules() {
  need_command npm nodejs npm
  [[ ${root:?}/node_modules/.package-lock.json -nt $root/package-lock.json ]] && return
  echo "dev: installing the npm packages of package.json" >&2
  (cd "$root" && quietly npm ci --no-audit --no-fund)
}

# The real engines, for the adapters in reports/adapters.
need_engines() {
  need engines
  need_command cargo cargo-web rustc-web # The plain `cargo` is too old for the newest pest.
  need_node_modules
  export LPEG_VERIFY_CACHE=$root/build/engines
}

# need_python_packages FOLDER: puts a Python first on the PATH that has what the requirements.txt of
# that folder names.
need_python_packages() {
  local folder=$1
  local venv=${root:?}/build/engines/python-${folder##*/} wanted=$root/$folder/requirements.txt
  if ! cmp --silent "$wanted" "$venv/installed"; then
    python3 -c 'import ensurepip' 2>/dev/null || need python3-venv
    echo "dev: installing the Python packages of $folder/requirements.txt" >&2
    quietly python3 -m venv --clear "$venv"
    quietly "$venv/bin/pip" install --requirement "$wanted"
    cp "$wanted" "$venv/installed"
  fi
  export PATH=$venv/bin:$PATH
}

# The last release that Debian's Go can build.
actionlint=${root:?}/build/engines/actionlint-1.6.26/actionlint
need_actionlint() {
  [[ -x $actionlint ]] && return
  need_command go golang-go ca-certificates
  echo "dev: building actionlint" >&2
  GOBIN=${actionlint%/*} quietly go install github.com/rhysd/actionlint/cmd/actionlint@v1.6.26
}

# The source of Mata, a peer of the benchmarks. Later releases need a newer compiler than Debian's.
mata_source=${root:?}/build/engines/libmata-1.28.2/mata
need_mata() {
  [[ -d $mata_source ]] && return
  need_python_packages reports/adapters
  local folder=${root:?}/build/engines/download
  echo "dev: fetching the source of libmata" >&2
  quietly pip download --no-deps --no-binary libmata --dest "$folder" libmata==1.28.2
  tar -xf "$folder"/libmata-1.28.2.tar.gz -C "$folder"
  mv "$folder/libmata-1.28.2" "${mata_source%/*}"
}

# The engines of the conformance report. The tests need only some of them.
need_all_engines() {
  need conform
  need_engines
  if (($(cargo --version | cut -d . -f 2) < 88)); then
    echo "dev: the newest pest needs Rust 1.88; install cargo-web, which replaces cargo, or use rustup" >&2
    return 1
  fi
  need_command go golang-go
  need_python_packages reports/adapters
  # An adapter fetches its crates or modules before it greets, and a run would not wait that long.
  local adapter adapters=${root:?}/reports/adapters
  for adapter in pigeon pointlander rust_peg; do
    quietly node "$adapters/$adapter.mjs"
  done
  quietly node "$adapters/pest.mjs" newest
}

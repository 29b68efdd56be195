# shellcheck shell=bash
# How ./dev drives CMake. Both functions are silent unless they fail or have real work to do.

quietly() {
  local output
  if ! output=$("$@" 2>&1 </dev/null); then
    echo "$output" >&2
    return 1
  fi
}

# configure FOLDER [CMAKE OPTION…]: runs CMake unless it last ran there with the same options.
configure() {
  local folder=${root:?}/$1
  local options=(-DCMAKE_UNITY_BUILD=ON -DLPEG_WERROR="${LPEG_WERROR:-OFF}" "${@:2}")
  [[ -f $folder/dev-options && $(<"$folder/dev-options") == "${options[*]}" ]] && return
  CMAKE_GENERATOR=Ninja quietly cmake -S "$root" -B "$folder" "${options[@]}"
  echo "${options[*]}" >"$folder/dev-options"
}

# build FOLDER TARGET [CMAKE OPTION…]
build() {
  mkdir -p "${root:?}/$1"
  (
    ! command -v flock >/dev/null || flock 9 # Two runs in one pipeline must not build at once.
    [[ -f $root/$1/CMakeCache.txt ]] || echo "dev: building in $1/ for the first time" >&2
    configure "$1" "${@:3}"
    quietly cmake --build "$root/$1" --target "$2" --parallel "$(getconf _NPROCESSORS_ONLN)"
  ) 9>"$root/$1/dev-lock"
}

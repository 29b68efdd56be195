# What the library needs. The tool and the tests find their own packages.
find_package(absl REQUIRED)
find_package(fmt REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
# Without it, the library refuses a grammar that lies below a lpeg-verify.toml.
find_package(tomlplusplus QUIET)

# Debian's Z3 has no CMake package.
find_package(PkgConfig REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
pkg_check_modules(HWY REQUIRED IMPORTED_TARGET libhwy)

// What the project around a grammar says of it: its engine's version, and its other files.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/file_system.h"
#include "engine/dialects/common/dialect.h"

namespace lpeg {

struct Locked {
  Version version;
  std::string lock_file;
  /// The project asks for the package itself, and not only through another.
  bool is_direct = true;
};

/// From the nearest lock file above `path` that has the dialect's package. Throws InputError if
/// one on the way cannot be read.
std::optional<Locked> find_locked(const Dialect& dialect, const std::string& path,
                                  const FileSystem& files);

/// `optional`: a feature of the crate turns it on, and that is not among the default ones.
enum class Feature : std::uint8_t { off, optional, on };

/// What the Cargo.toml above `path` says of the dialect's feature; nothing if there is none.
std::optional<Feature> find_extras(const Dialect& dialect, const std::string& path,
                                   const FileSystem& files);

}  // namespace lpeg

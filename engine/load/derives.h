// pest joins the files that one `#[derive(Parser)]` names, and only the Rust source says which:
//
//   #[grammar = "base.pest"]
//   #[grammar = "json.pest"]
//   struct JsonParser;
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/base/file_system.h"

namespace lpeg {

struct Derive {
  std::string place;  ///< `src/lib.rs:3`.
  struct Part {
    std::string path;  ///< Empty for `#[grammar_inline]`.
    std::string text{};
  };
  std::vector<Part> parts{};
  std::string name{};  ///< `lib.rs::JsonParser`.
};

/// The parsers that the crate around `path` derives from it. Those that have it alone come first,
/// and otherwise they are in the order of their places.
std::vector<Derive> find_derives(const std::string& path, const FileSystem& files);
/// The parser of that crate with that name, whatever its files are. If there is none, the only one
/// whose struct is so called.
std::optional<Derive> derive_named(const std::string& name, const std::string& path,
                                   const FileSystem& files);

}  // namespace lpeg

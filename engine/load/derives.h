// pest joins the files that one `#[derive(Parser)]` names, and only the Rust source says which:
//
//   #[grammar = "base.pest"]
//   #[grammar = "json.pest"]
//   struct JsonParser;
#pragma once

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
};

/// The parsers that the crate around `path` derives from it, in the order of their places.
std::vector<Derive> find_derives(const std::string& path, const FileSystem& files);

}  // namespace lpeg

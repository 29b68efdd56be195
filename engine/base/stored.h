// Reads a JSON file that the tool has written.
#pragma once

#include <string>

#include "engine/base/errors.h"
#include "engine/base/file_system.h"
#include "engine/base/json.h"
#include "engine/base/source.h"

namespace lpeg {

/// What `read` makes of it. An InputError names the path, and `what` the file should have been.
template <class Read>
auto read_stored(const std::string& path, const std::string& what, const Read& read,
                 const FileSystem& files = disk()) {
  constexpr std::size_t kLargestFile = std::size_t{256} << 20U;
  const std::string text = in_utf8(files.read(path, kLargestFile));
  try {
    return read(Json::parse(text));
  } catch (const InputError& error) {
    fail_on(files.name_of(path), "this is not " + what + ": " + displayable(error.what()));
  }
}

}  // namespace lpeg

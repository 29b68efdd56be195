// Cuts a file into what `match` matches, whole or line by line, without holding more than a piece.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/text.h"

namespace lpeg {

struct RecordSink {
  /// Whole, valid symbols.
  std::function<void(std::string_view)> piece;
  /// With the number of the line, if the records are lines.
  std::function<void(std::optional<std::size_t>)> end;
};

/// Unless the alphabet is bytes, throws InputError at the first byte that is not valid UTF-8.
void read_records(const std::string& path, Alphabet alphabet, bool by_line, const RecordSink& sink);

}  // namespace lpeg

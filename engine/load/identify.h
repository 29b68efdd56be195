// Finds out which engine a file is for. The flag, or else the extension, gives the candidates; a
// lock file gives their versions; and the first that takes the file is the one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/dialects/table.h"
#include "engine/load/assemble.h"

namespace lpeg {

struct Inquiry {
  Whereabouts place;
  /// What --dialect or the extension says. With no dialect, the file may be in any.
  DialectChoice choice{};
  Alphabet alphabet = Alphabet::unicode;
  bool as_written = false;
  /// To try first, if its dialect is among the candidates.
  std::optional<Engine> likely{};
  bool recovers = false;
};

struct Identified {
  Draft draft;
  /// False if nothing but the lack of other signs speaks for the engine, or for its version.
  bool is_certain = false;
  /// What the user should know of how it was read.
  std::vector<std::string> notes{};
};

/// If no candidate takes the file, throws the InputError of the one that came furthest. Or,
/// if it `recovers`, returns what could be read, with that as the first of the draft's errors.
Identified identify(const Inquiry& inquiry, FileCache& files);

}  // namespace lpeg

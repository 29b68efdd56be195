// Grammar files in the notation of each dialect. They have what Ford's notation lacks: implicit
// white space, modifiers, tokens, macros, code units, and constructs with no pure PEG meaning.
#pragma once

#include <string>
#include <vector>

#include "engine/dialects/table.h"
#include "fuzz/generate/notations.h"
#include "generate/choices.h"

namespace lpeg::fuzz {

/// A text in which each piece is one of several that could stand in its place.
class Sketch {
 public:
  void add(Options options, std::size_t pick = 0) { pieces_.push_back({std::move(options), pick}); }
  std::string text() const;
  /// With another option in one place. That may change its meaning, or make it ill-formed.
  Sketch edited(Choices& choices) const;

 private:
  struct Piece {
    Options options;
    std::size_t pick;
  };
  std::vector<Piece> pieces_;
};

enum class Purity : std::uint8_t {
  pure,
  impure,
  acting,  ///< With `Notation::acts`, if the dialect has any.
};

/// A file with the rules r0, r1 and so on, which its engine takes but for a rare accident.
Sketch draw_file(Choices& choices, const DialectChoice& choice, Purity purity);

/// Such a file, with a terminal for each construct that has no pure PEG meaning.
std::string with_stand_ins(const std::string& file, const DialectChoice& choice);

/// Bytes of chance that seldom run out before a file and an edit of it are drawn.
constexpr std::size_t kChoicesForAFile = 1024;

/// What the terminals of those files tell apart.
constexpr TextView kSymbolsOfFiles = U"aabb  A#\n\u00E9\U0001F600\U0001F601";

}  // namespace lpeg::fuzz

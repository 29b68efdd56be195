// A reader for each dialect. All throw InputError on a syntax error or past a limit; whether the
// rules are well-formed is for ClassifiedGrammar to say. docs/dialects.md gives their semantics.
#pragma once

#include <cstdint>
#include <memory>

#include "engine/grammar/grammar.h"

namespace lpeg {

using SourcePtr = std::shared_ptr<const Source>;

/// The notations that descend from Ford's.
enum class PegFlavor : std::uint8_t {
  detect,    ///< One of the next two, by what the file holds. Ford's notation is part of both.
  piumarta,  ///< peg(1), of peg/leg.
  cpp_peglib,
  leg,
  inline_text,  ///< Ford's notation, which may open with a bare expression as the start rule.
};

Grammar read_peg(const SourcePtr& source, Alphabet alphabet, PegFlavor flavor);
Grammar read_pest(const SourcePtr& source);
/// The grammar is over UTF-16 code units.
Grammar read_peggy(const SourcePtr& source);

}  // namespace lpeg

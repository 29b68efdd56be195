// A class of Peggy or PEG.js, and what becomes of it on its way into JavaScript.
#pragma once

#include <optional>
#include <vector>

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// What one class or one-symbol literal matches.
struct OneSymbol {
  SymbolSet members;
  /// As `codePointAt` finds them, for which a surrogate is a code point only outside a pair.
  /// Otherwise they are code units.
  bool by_code_point = false;

  Node to_node(Draft& draft, Span span) const;
};

/// A class as the engine holds it. The order of its ranges can matter.
struct PeggyClass {
  std::vector<SymbolRange> ranges{};
  SymbolSet properties{};
  bool negated = false;
  bool caseless = false;
  bool by_code_point = false;

  const CaseFolding& folding() const;
  /// Nothing if it goes by code point and lists the halves of a pair side by side.
  std::optional<OneSymbol> meaning() const;

  /// Sorted and joined as Peggy does it after a merge: it orders the ends of ranges as UTF-16
  /// strings, and joins two ranges if their first code units touch. So 😀 and 😂 become 😀-😂.
  PeggyClass tidied() const;
  /// Where the engine writes a class as a regex, U+0000 is `\0`, which up to two digits after it
  /// continue as an octal escape. Nothing if that does not happen here.
  std::optional<PeggyClass> with_octal_escapes(const Version& version) const;
};

}  // namespace lpeg

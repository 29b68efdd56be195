// Peggy's literals and classes, as JavaScript matches them: over UTF-16 code units.
#pragma once

#include "engine/base/scanner.h"
#include "engine/dialects/common/draft.h"

namespace lpeg {

constexpr TextView kJavascriptLineBreaks = U"\n\r\x2028\x2029";

/// A class as it is written.
struct PeggyClass {
  std::vector<SymbolRange> ranges{};
  SymbolSet properties{};
  bool negated = false;
  bool caseless = false;
  bool by_code_point = false;  ///< And not by code unit.

  const CaseFolding& folding() const;
  /// Whether it goes by code point and yet a range ends in a surrogate.
  bool names_surrogate() const;
  /// Nothing if it does.
  std::optional<SymbolSet> members() const;
};

PeggyClass scan_peggy_class(Scanner& in);

/// Reads a string in quotes, and returns its code units.
Text read_javascript_string(Scanner& in);

/// Each reads its flags too.
NodeId read_peggy_literal(Scanner& in, Draft& draft);
NodeId read_peggy_class(Scanner& in, Draft& draft);

}  // namespace lpeg

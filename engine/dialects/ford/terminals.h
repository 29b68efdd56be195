// The literals and classes of Ford's notation and its descendants, with their escapes.
#pragma once

#include <optional>

#include "engine/base/scanner.h"
#include "engine/dialects/common/readers.h"

namespace lpeg {

class PegTerminals {
 public:
  /// For cpp-peglib, `\u` takes up to six digits, and classes may hold named ones.
  PegTerminals(Scanner& in, Alphabet alphabet, PegFlavor flavor)
      : in_(in), alphabet_(alphabet), flavor_(flavor) {}

  /// Reads `'…'` or `"…"`. Over bytes, a non-ASCII character stands for its UTF-8 bytes.
  Text literal();

  struct Class {
    SymbolSet listed;
    bool negated;
  };
  /// Reads `[…]` or `[^…]`.
  Class symbol_class();

  /// The first `\u` with five or six digits, which may as well be four digits and more text, unless
  /// `\u10FFFF` somewhere shows how the author counts.
  std::optional<Span> doubtful_escape() const {
    return has_last_code_point_ ? std::nullopt : doubtful_;
  }

 private:
  Symbol escape();
  Symbol escape_value(std::uint32_t begin);
  Symbol unicode_escape(std::uint32_t begin);
  Symbol class_member();
  std::optional<SymbolSet> named_class();
  void check_closing_dash() const;
  bool is_peglib() const { return flavor_ == PegFlavor::cpp_peglib; }

  Scanner& in_;
  Alphabet alphabet_;
  PegFlavor flavor_;
  bool has_last_code_point_ = false;
  std::optional<Span> doubtful_;
};

}  // namespace lpeg

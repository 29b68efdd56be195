// The literals and classes of Ford's notation and its descendants, with their escapes.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/base/scanner.h"
#include "engine/dialects/common/draft.h"

namespace lpeg {

/// The notations differ in their escapes and in what a class may hold.
enum class PegFlavor : std::uint8_t {
  inline_text,
  /// A `.peg` file that may be cpp-peglib's for all we know, so `\u00e9a` is refused.
  ford_file,
  piumarta,
  cpp_peglib,  ///< `\u` takes up to six digits.
  /// From 1.14 on, a class may also hold `\d` and `[:alpha:]`.
  cpp_peglib_with_names,
};

class PegTerminals {
 public:
  PegTerminals(Scanner& in, Alphabet alphabet, PegFlavor flavor)
      : in_(in), alphabet_(alphabet), flavor_(flavor) {}

  /// Reads `'…'` or `"…"`. Over bytes, a non-ASCII character stands for its UTF-8 bytes.
  Text literal();

  struct Class {
    std::vector<SymbolRange> ranges;  ///< As they are listed.
    bool negated;
  };
  /// Reads `[…]` or `[^…]`.
  Class symbol_class();

  /// Whether it has read what only cpp-peglib has: a named class, or `\u10FFFF`.
  bool has_met_peglib() const { return has_met_peglib_; }

 private:
  Symbol escape();
  Symbol escape_value(std::uint32_t begin);
  Symbol unicode_escape(std::uint32_t begin);
  Symbol class_member();
  bool at_range();
  std::optional<SymbolSet> named_class();
  void check_closing_dash() const;
  bool is_peglib() const { return flavor_ >= PegFlavor::cpp_peglib; }

  Scanner& in_;
  Alphabet alphabet_;
  PegFlavor flavor_;
  bool has_met_peglib_ = false;
  Text bytes_left_;  // Of a character in a class, which peg and leg read byte by byte.
};

/// Has `read` scan a literal or class once more, in the form that its engine meets it.
template <class Read>
auto rescan(const Draft& draft, Text text, PegFlavor flavor, const Read& read) {
  const Source saved(draft.source->name(), std::move(text));
  Scanner in(saved);
  PegTerminals terminals(in, draft.alphabet, flavor);
  return (terminals.*read)();
}

}  // namespace lpeg

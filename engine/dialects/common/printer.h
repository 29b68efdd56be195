// Writes pieces of a grammar so that one release of one engine reads them as they are meant. All
// advice and all fixes are written by it. This class writes Ford's notation, and each other dialect
// derives from it beside its reader.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/grammar/count.h"
#include "engine/syntax/class_printer.h"

namespace lpeg {

/// The paper's Table 1, loosest first.
enum class Tightness : std::uint8_t { choice, sequence, prefix, suffix, primary };

/// The text of an expression.
struct Phrase {
  std::string text;
  Tightness tightness = Tightness::primary;

  /// In brackets, unless it binds at least so tightly.
  Phrase at_least(Tightness least) const {
    return tightness < least ? Phrase{'(' + text + ')'} : *this;
  }
};

/// Whether a rule lets the engine skip white space. Only pest says that in a rule's heading.
enum class Atomicity : std::uint8_t { none, atomic, compound };

class Printer {
 public:
  struct Signs {
    std::string_view arrow = "<-";
    std::string_view choice = " / ";
    std::string_view sequence = " ";
    char quote = '"';
    EscapeFunction escaped = escape;
  };

  Printer(Alphabet alphabet, Signs signs) : alphabet_(alphabet), signs_(signs) {}
  explicit Printer(Alphabet alphabet) : Printer(alphabet, {.quote = '\''}) {}
  virtual ~Printer() = default;

  // Both take symbols of its alphabet, which for Peggy are UTF-16 code units.
  virtual Phrase literal(TextView text) const;
  virtual Phrase set(const SymbolSet& symbols) const;
  virtual Phrase any() const { return {"."}; }
  virtual Phrase end_of_input() const { return not_before(any()); }

  /// Of one item, that item.
  Phrase sequence(const std::vector<Phrase>& items) const;
  Phrase choice(const std::vector<Phrase>& alternatives) const;
  static Phrase before(const Phrase& next) { return prefixed('&', next); }
  static Phrase not_before(const Phrase& next) { return prefixed('!', next); }
  virtual Phrase repeat(const Phrase& body, Count count) const;

  /// `body` as one piece of text: it is one value, and no white space is skipped inside. Where only
  /// a rule can say that, it stays as it is.
  virtual Phrase token(const Phrase& body) const { return body; }
  /// `item` as the value of its sequence. Nothing if the release cannot say that.
  virtual std::optional<Phrase> pluck(const Phrase& /*item*/) const { return std::nullopt; }

  /// What a rule's heading ends in.
  virtual std::string modifier(Atomicity /*atomicity*/) const { return ""; }
  /// All that follows the arrow of a rule.
  virtual std::string body(const Phrase& expression, Atomicity /*atomicity*/) const {
    return expression.text;
  }
  std::string rule(const std::string& name, const Phrase& expression,
                   Atomicity atomicity = Atomicity::none) const;

  const Signs& signs() const { return signs_; }

 protected:
  static Phrase prefixed(char sign, const Phrase& operand);
  /// A loop without a count, for the engines that have none.
  Phrase written_out(const Phrase& body, Count count) const;
  Alphabet alphabet() const { return alphabet_; }

 private:
  Alphabet alphabet_;
  Signs signs_;
};

}  // namespace lpeg

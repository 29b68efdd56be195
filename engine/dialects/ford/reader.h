// Ford's notation. The readers of peg/leg and cpp-peglib extend it.
#pragma once

#include "engine/dialects/common/token_reader.h"
#include "engine/dialects/ford/terminals.h"

namespace lpeg {

Draft read_ford(const ToRead& given);
/// For `peg:TEXT`, which may open with a bare expression as the start rule.
Draft read_inline(const SourcePtr& source, Alphabet alphabet, bool recovers = false);

class FordReader : protected TokenReader {
 public:
  FordReader(const ToRead& given, PegFlavor flavor, Braces braces = Braces::all)
      : TokenReader(given, braces), terminals_(in_, given.alphabet, flavor) {}

  /// With a node in the tree for each rule.
  Draft read_ford();

 protected:
  virtual bool in_name(Symbol c) const;
  virtual bool eat_arrow() { return eat(U"<-"); }
  virtual TextView choice_sign() const { return U"/"; }
  std::optional<DraftRule> heading() override;
  /// Reads what may follow a rule's body.
  virtual void finish(DraftRule& /*rule*/) {}
  virtual bool at_item();
  virtual NodeId prefixed();
  virtual NodeId suffixed();
  virtual NodeId primary();

  bool skip_comment() override;
  bool at_name() const { return in_name(in_.peek()) && !is_digit(in_.peek()); }
  std::string name();
  bool at_braced_count();
  void rule() override;
  NodeId choice();
  /// The expression up to `closing`, for a bracket at `opening` that has just been read.
  NodeId enclosed(TextView closing, std::uint32_t opening);
  /// A literal or a class.
  NodeId terminal();
  /// Moves past a flag that makes the terminal before it ignore the case of A to Z.
  virtual bool eat_caseless_flag() { return false; }

  PegTerminals terminals_;
};

}  // namespace lpeg

// The base of the readers: tokens with white space and comments between them, blocks of code, and
// the parts of an expression that all dialects write alike.
#pragma once

#include <functional>
#include <string>

#include "engine/base/scanner.h"
#include "engine/dialects/common/code.h"
#include "engine/dialects/common/draft.h"

namespace lpeg {

/// How to find the end of a block of code.
enum class Braces : std::uint8_t {
  first_closing,  ///< They do not nest, as in peg.
  all,            ///< Count every brace, as Peggy and leg do.
  outside_text,   ///< Leave out those in strings and comments.
};

/// Reads as the engine does. If that is a syntax error, and so has no meaning for the engine, reads
/// the way that the author must have meant, with a refusal; and if that fails too, reports the
/// error of Braces::all.
Draft with_any_braces(const ToRead& given, Braces of_engine,
                      const std::function<Draft(Braces)>& read);

class TokenReader {
 public:
  virtual ~TokenReader() = default;
  TokenReader(const TokenReader&) = delete;
  TokenReader& operator=(const TokenReader&) = delete;

 protected:
  explicit TokenReader(const ToRead& given, Braces braces = Braces::all)
      : in_(*given.source),
        draft_{.source = given.source, .alphabet = given.alphabet, .traits = given.traits},
        braces_(braces),
        recovers_(given.recovers) {}

  const Engine& engine() const { return draft_.traits.engine; }
  /// Goes to the first token of `span`, and no further than its end.
  void enter(Span span);
  /// Reads the rules of `span`, or of all the text, into the draft.
  void read_rules(std::optional<Span> span = std::nullopt);

  /// Reads what may stand before the first rule.
  virtual void prologue() {}
  /// Reads a rule, or whatever else may stand between two.
  virtual void rule() = 0;
  /// Reads the start of a rule, if that is what comes next.
  virtual std::optional<DraftRule> heading() = 0;
  bool at_heading();

  /// Moves past one comment, if one starts here.
  virtual bool skip_comment() = 0;
  /// `//` to the end of the line, or `/* */`.
  bool skip_c_comment(TextView line_breaks = U"\n\r", bool nests = false);

  /// The white space that the engine takes between tokens. Any other is skipped, and refused.
  virtual bool is_space(Symbol /*blank*/) const { return true; }
  void refuse(Span span, std::string cause, std::string advice) {
    draft_.refusals.push_back({span, std::move(cause), std::move(advice)});
  }
  /// For the tokens since `begin`, which the engine takes only directly before the next.
  void refuse_gap(std::uint32_t begin) {
    if (since(begin).end < in_.offset())
      refuse(since(begin), "no white space may follow this", "remove that");
  }

  /// Ends the token that has just been read, and moves to the next.
  void end_token();
  bool eat(TextView token);
  void expect(TextView token, std::string_view purpose = {});
  void expect_closing(TextView token, std::uint32_t opening);
  std::optional<std::uint32_t> number();
  /// From `begin` to the end of the last token.
  Span since(std::uint32_t begin) const { return {begin, std::max(begin, bounds_.last.end)}; }

  /// Runs `test` and goes back to where it began.
  bool ahead(const std::function<bool()>& test);
  /// The tokens since the last call.
  std::string take_tokens();

  /// Moves past `{ … }`, and returns its essence, in braces.
  Text code_block(Language language);
  /// `?`, `*` or `+`.
  std::optional<Count> sign_count();
  /// `{n}`, `{n,}`, `{,m}` or `{n,m}`.
  virtual Count braced_count();
  /// What `{n,m}` means. It throws if they are out of order, unless the engine takes that.
  virtual Count bounds(std::uint32_t min, std::optional<std::uint32_t> max, Span span) {
    return Count::checked(min, max, in_.source(), span);
  }
  /// Has `read` read one item of a list.
  WrittenItem written_item(const std::function<void()>& read);
  /// Says that the item has had only a label so far.
  void end_label() { item_->operand.begin = in_.offset(); }
  /// `read` once or more, with `separator` between.
  NodeId separated_list(NodeKind kind, TextView separator, const std::function<NodeId()>& read);
  NodeId wrap(NodeKind kind, NodeId child, std::uint32_t begin, Count count = {});
  /// `construct` is its name for the user: "a cut".
  NodeId unsupported(const std::string& construct, std::uint32_t begin,
                     std::vector<NodeId> parts = {});

  Scanner in_;
  Draft draft_;

 private:
  void skip_spaces();
  void skip_quoted();

  // These are in recovery.cpp.
  /// Where a step of `read_rules` began, and how much the draft held then.
  struct Checkpoint {
    std::uint32_t offset;
    std::size_t nodes;
    std::size_t rules;
  };
  Checkpoint checkpoint() const { return {in_.offset(), draft_.nodes.size(), draft_.rules.size()}; }
  void read_past_errors(Span span);
  Span skip_broken(Checkpoint failed, Checkpoint previous, std::uint32_t end);
  std::optional<DraftRule> heading_at(std::uint32_t offset);
  void roll_back(Checkpoint to);
  std::optional<std::uint32_t> find_next_rule(std::uint32_t begin);
  void add_unread(DraftRule rule);
  void add_hidden_rules(const std::vector<Span>& broken);

  struct Bounds {
    std::uint32_t token_begin = 0;
    Span last{};
  };
  Braces braces_;
  bool recovers_;
  Bounds bounds_;
  std::size_t tokens_taken_ = 0;
  WrittenItem* item_ = nullptr;  // The innermost that is being read.
};

}  // namespace lpeg

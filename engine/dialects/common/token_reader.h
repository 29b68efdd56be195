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
/// the way that the author must have meant; and if that fails too, reports the error of
/// Braces::all.
Draft with_any_braces(Braces of_engine, const std::function<Draft(Braces)>& read);

class TokenReader {
 public:
  virtual ~TokenReader() = default;
  TokenReader(const TokenReader&) = delete;
  TokenReader& operator=(const TokenReader&) = delete;

 protected:
  explicit TokenReader(const ToRead& given, Braces braces = Braces::all)
      : in_(*given.source),
        draft_{.source = given.source, .alphabet = given.alphabet, .traits = given.traits},
        braces_(braces) {}

  const Engine& engine() const { return draft_.traits.engine; }
  /// Goes to the first token of `part`, and no further than its end.
  void enter(const SourcePart& part);

  /// Moves past one comment, if one starts here.
  virtual bool skip_comment() = 0;
  /// `//` to the end of the line, or `/* */`.
  bool skip_c_comment(TextView line_breaks = U"\n\r", bool nests = false);

  /// Ends the token that has just been read, and moves to the next.
  void end_token();
  bool eat(TextView token);
  void expect(TextView token, std::string_view purpose = {});
  void expect_closing(TextView token, std::uint32_t opening);
  std::optional<std::uint32_t> number();
  /// From `begin` to the end of the last token.
  Span since(std::uint32_t begin) const { return {begin, std::max(begin, bounds_.token_end)}; }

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
  /// `read` once or more, with `separator` between.
  NodeId separated_list(NodeKind kind, TextView separator, const std::function<NodeId()>& read);
  NodeId wrap(NodeKind kind, NodeId child, std::uint32_t begin, Count count = {});
  /// `construct` is its name for the user: "a cut".
  NodeId unsupported(const std::string& construct, std::uint32_t begin,
                     std::vector<NodeId> parts = {});

  Scanner in_;
  Draft draft_;

 private:
  void skip_quoted();

  struct Bounds {
    std::uint32_t token_begin = 0;
    std::uint32_t token_end = 0;
  };
  Braces braces_;
  Bounds bounds_;
  std::string tokens_;
};

}  // namespace lpeg

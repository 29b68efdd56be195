#include "engine/load/foreign.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "engine/dialects/ford/reader.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

class ForeignDetector final : FordReader {
 public:
  explicit ForeignDetector(const SourcePtr& source)
      : FordReader({source}, PegFlavor::inline_text) {}

  void refuse() {
    end_token();
    const std::uint32_t begin = in_.offset();
    if (const char* notation = detect()) {
      in_.source().fail(
          {begin, begin + 1},
          fmt::format("this is a grammar for {}, a dialect that lpeg-verify does not read",
                      notation));
    }
  }

 private:
  /// Those of any notation. One that is never closed is for a reader to report.
  bool skip_comment() override {
    if (in_.at(U"--") && !in_.at(U"---\n")) {
      in_.skip_line(U"\n");
      return true;
    }
    const bool is_closed = !in_.at(U"/*") || in_.rest().find(U"*/", 2) != TextView::npos;
    return FordReader::skip_comment() || (is_closed && skip_c_comment());
  }

  bool has(TextView text) const { return in_.source().text().find(text) != TextView::npos; }

  const char* detect() {
    if (at_heading()) return nullptr;
    if (eat(U"{")) return name() == "package" ? "pigeon" : nullptr;
    if (eat(U"@@")) return "TatSu";
    if (eat(U"%%")) return name() == "name" || has(U"%% name") ? "kpeg" : nullptr;
    if (in_.at(U"---\n")) return has(U":=") ? "tsPEG" : nullptr;
    if (in_.eat('%')) {
      const std::string word = name();
      const bool is_packcc = word == "prefix" || word == "value" || word == "auxil" ||
                             word.ends_with("source") || word.ends_with("header") ||
                             word.ends_with("common");
      return is_packcc ? "PackCC" : nullptr;
    }
    if (in_.eat('@')) return name() == "subheader" || has(U"@subheader") ? "pegen" : nullptr;
    return after_word(name());
  }

  const char* after_word(const std::string& word) {
    if (word.empty()) return nullptr;
    if ((word == "package" || word == "type") && (has(U" Peg {") || has(U" Peg{")))
      return "pointlander/peg, where \"x\" ignores case";
    if (in_.at(U"::parser!") || (word == "parser" && in_.at(U"!")) || is_rust_rule(word))
      return "rust-peg";
    if (in_.at(U":=")) return has(U" := ") && !has(U"::=") && !has(U";\n") ? "tsPEG" : nullptr;
    if (in_.at(U"<:") || (eat(U"{") && !name().empty() && in_.at_one_of(U"=<("))) return "Ohm";
    return nullptr;
  }

  /// `grammar name() for str` or `pub rule name()`.
  bool is_rust_rule(const std::string& word) {
    return ahead([&] {
      const std::string keyword = word == "pub" ? name() : word;
      return (keyword == "rule" || keyword == "grammar") && !name().empty() && in_.peek() == '(';
    });
  }
};

/// No statement of C begins as these do, or is only the name of a rule.
bool is_pattern(const Draft& draft, TextView code) {
  while (!code.empty() && is_blank(code.front())) code.remove_prefix(1);
  if (code.empty() || code.find(';') != TextView::npos) return false;
  if (TextView(U"'\"[.|:~%!&").find(code.front()) != TextView::npos) return true;
  if (code.front() == '(') return is_pattern(draft, code.substr(code.find_first_not_of('(')));
  const auto end = std::ranges::find_if_not(code, is_word);
  return draft.defines(encode(Text(code.begin(), end))) &&
         (end == code.end() || TextView(U"(=-.[").find(*end) == TextView::npos) &&
         code.find('=') == TextView::npos;
}

}  // namespace

void refuse_foreign(const SourcePtr& source) { ForeignDetector(source).refuse(); }

void refuse_captures(const Draft& draft) {
  for (const Node& node : draft.nodes) {
    const TextView text = draft.source->text(node.span);
    if (node.written || !text.starts_with('{') || !is_pattern(draft, text.substr(1))) continue;
    draft.source->fail(node.span,
                       "this holds a pattern, as a capture of LPeg's re does, and lpeg-verify does "
                       "not read that dialect; if it is an action of peg, give --dialect peg-leg");
  }
}

}  // namespace lpeg

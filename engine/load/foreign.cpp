#include "engine/load/foreign.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/dialects/common/survey.h"
#include "engine/dialects/ford/reader.h"
#include "engine/dialects/table.h"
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
    if (eat(U"{")) return name() == "package" && at_name() ? "pigeon" : nullptr;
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
    if ((word == "package" || word == "type") && at_name() && (has(U" Peg {") || has(U" Peg{")))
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

/// Whether a block holds only literals, classes, counts, the file's rules and operators on them.
bool is_pattern(const Draft& draft, const RuleIndex& rules, Span block) {
  Scanner in(*draft.source);
  in.restrict_to({block.begin + 1, block.end - 1});
  in.take_while(is_blank);
  if (in.at_one_of(U"|:~")) return true;  // No statement of C or JavaScript begins so.
  bool has_operand = false;
  for (; !in.at_end(); in.take_while(is_blank)) {
    if (in.at(U"++") || in.at(U"&&") || in.at(U"//") || in.at(U"/*")) return false;
    if (in.at_one_of(U"'\"[")) {
      const Symbol opening = in.take();
      in.skip_line(Text(1, opening == '[' ? U']' : opening));
      has_operand = in.take() != Scanner::kEnd;
    } else if (const TextView word = in.take_while(is_word); !word.empty()) {
      if (!std::ranges::all_of(word, is_digit) &&
          (!rules.contains(encode(word)) || in.peek() == '('))
        return false;
      has_operand = true;
    } else if (const Symbol c = in.take(); c == '.' || c == '%') {
      if (c == '%') in.take_while(is_word);
      has_operand = true;
    } else if (TextView(U"*+?/|()!&^,{}").find(c) == TextView::npos) {
      return false;
    }
  }
  return has_operand;
}

}  // namespace

void refuse_foreign(const SourcePtr& source) { ForeignDetector(source).refuse(); }

void refuse_patterns_in_code(const Draft& draft) {
  const RuleIndex rules = index_rules(draft);
  for (const auto& [block, before] : draft.code_blocks) {
    const TextView sign = draft.source->text(before);
    if (sign == U"&" || sign == U"!" || !is_pattern(draft, rules, block)) continue;
    const bool has_arrows = printer_for(draft.traits.engine, draft.alphabet)->signs().arrow == "<-";
    draft.source->fail(
        block, fmt::format("this holds a pattern and no code, as in {} that lpeg-verify does not "
                           "read; if it is an action, give --dialect {}",
                           has_arrows ? "LPeg's re, a dialect" : "some dialects",
                           draft.traits.engine.dialect));
  }
}

}  // namespace lpeg

#include "engine/dialects/common/code.h"

#include <algorithm>
#include <array>
#include <functional>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

namespace lpeg {
namespace {

bool is_among(Symbol c, TextView symbols) { return symbols.find(c) != TextView::npos; }
bool is_in_name(Symbol c) { return is_word(c) || c == '$' || c == '\\' || c > 0x7F; }

class Tokenizer {
 public:
  Tokenizer(TextView code, Language language)
      : rest_(code),
        is_javascript_(language == Language::javascript),
        line_breaks_(is_javascript_ ? U"\n\r\u2028\u2029" : U"\n\r") {}

  /// Calls `take_token` with each, and the white space that must stand before it. Where the reading
  /// is in doubt, all the rest is one token.
  void run(const std::function<void(TextView, TextView)>& take_token) && {
    while (!rest_.empty()) {
      const TextView gap = take(gap_length());
      if (rest_.empty()) break;
      const TextView token = take(token_length().value_or(rest_.size()));
      take_token(token, gap.empty() || last_.empty() ? TextView() : separator(gap, token));
      follow_brackets(token);
      before_last_ = last_;
      is_field_ = last_ == U"." && is_in_name(token.front());
      last_ = token;
    }
  }

 private:
  /// Nothing where the reading is in doubt.
  using Length = std::optional<std::size_t>;

  TextView take(std::size_t length) {
    const TextView taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::size_t line_end(std::size_t from) const {
    return std::min(rest_.find_first_of(line_breaks_, from), rest_.size());
  }

  bool last_is(std::initializer_list<TextView> words) const {
    return std::ranges::count(words, last_) > 0;
  }

  std::size_t gap_length() const {
    std::size_t at = 0;
    while (at < rest_.size()) {
      const TextView here = rest_.substr(at);
      if (is_among(here[0], U" \t\n\r\v\f")) {
        ++at;
      } else if (here.starts_with(U"//") && (is_javascript_ || rest_[line_end(at) - 1] != '\\')) {
        at = line_end(at);
      } else if (here.starts_with(U"/*") && here.find(U"*/", 2) != TextView::npos) {
        at += here.find(U"*/", 2) + 2;
      } else {
        break;
      }
    }
    return at;
  }

  /// What a bracket of JavaScript encloses, where that is sure.
  enum class Inside : std::uint8_t {
    unknown,
    expression,
    head,  ///< Of `if`, `for` and the like, or the parameters of a declared function.
    parameters,
    block,
  };

  Inside opened_by(TextView bracket) const {
    if (bracket == U"[") return Inside::expression;
    if (bracket == U"{") {
      const bool is_block =
          closed_ == Inside::head || (!is_field_ && last_is({U"else", U"do", U"try", U"finally"}));
      return is_block ? Inside::block : Inside::unknown;
    }
    if (is_field_) return Inside::expression;
    if (last_is({U"if", U"for", U"while", U"switch", U"catch"})) return Inside::head;
    if (last_ != U"function" && (before_last_ != U"function" || !is_in_name(last_.front())))
      return Inside::expression;
    return last_ != U"function" && is_declaration_ ? Inside::head : Inside::parameters;
  }

  void follow_brackets(TextView token) {
    if (token == U"function")
      is_declaration_ = last_.empty() || last_ == U";" || closed_ == Inside::block;
    if (token == U"(" || token == U"[" || token == U"{") open_.push_back(opened_by(token));
    closed_ = Inside::unknown;
    if (open_.empty() || (token != U")" && token != U"]" && token != U"}")) return;
    closed_ = open_.back();
    open_.pop_back();
  }

  /// Whether JavaScript may read a line break before `next` otherwise than a space: it puts a
  /// semicolon there if the statement could end, and `next` cannot go on with it.
  bool may_end_statement(TextView next) const {
    if (next == U"++" || next == U"--" || (next == U"=" && rest_.starts_with('>')) ||
        last_is({U"return", U"throw", U"break", U"continue", U"yield", U"async"}))
      return true;
    const Inside around = open_.empty() ? Inside::block : open_.back();
    if ((around != Inside::block && around != Inside::unknown) || closed_ > Inside::expression ||
        (!is_field_ && last_is({U"else", U"do", U"try", U"finally", U"const", U"var"})))
      return false;
    if (last_.size() == 1 && !is_in_name(last_.front()) && !is_among(last_.front(), U")]}."))
      return false;
    if (next == U".") return !rest_.empty() && is_digit(rest_.front());
    // `let a` and `x => {}` cannot go on with a sign, as other expressions do.
    if (next == U"+" || next == U"-")
      return last_is({U"}", U"++", U"--", U"debugger"}) ||
             std::ranges::count(kBeforeBareName, before_last_) > 0;
    return !is_among(next.front(), U")]},;?:=&|<>%^");
  }

  TextView separator(TextView gap, TextView next) const {
    if (is_javascript_ && may_end_statement(next) &&
        gap.find_first_of(line_breaks_) != TextView::npos)
      return U"\n";
    const Symbol a = last_.back();
    const Symbol b = next.front();
    const bool would_join = (is_in_name(b) && (is_in_name(a) || (a == '/' && last_.size() > 1))) ||
                            (a == b && is_among(a, U"+-&|*/<>?.")) || (a == '/' && b == '*') ||
                            (b == '=' && is_among(a, U"=!<>+-*/%&|^?") && last_.size() == 1) ||
                            (b == '>' && is_among(a, U"-=")) || (a == '?' && b == '.') ||
                            (is_digit(a) && b == '.') || (a == '.' && is_digit(b)) ||
                            (!is_javascript_ && is_in_name(a) && is_among(b, U"\"'"));
    return would_join ? U" " : U"";
  }

  Length token_length() const {
    for (const TextView odd : {U"//", U"/*", U"<!--", U"-->", U"\\\n"}) {
      if (rest_.starts_with(odd)) return std::nullopt;
    }
    const Symbol c = rest_.front();
    if (is_in_name(c))
      return static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_in_name) - rest_.begin());
    if (c == '"' && !is_javascript_ && last_.ends_with('R')) return std::nullopt;  // A raw string.
    if (c == '"' || c == '\'') return quoted_length(line_end(0));
    if (c == '`') return template_length();
    if (c == '#' && !is_javascript_) return directive_length();
    if (c == '/' && is_javascript_) return slash_length();
    return rest_.starts_with(U"++") || rest_.starts_with(U"--") ? 2 : 1;
  }

  Length quoted_length(std::size_t end) const {
    bool in_class = false;
    for (std::size_t at = 1; at < end; ++at) {
      if (rest_[at] == rest_.front() && !in_class) return at + 1;
      if (rest_.front() == '/' && is_among(rest_[at], U"[]")) in_class = rest_[at] == '[';
      if (rest_[at] == '\\') ++at;
    }
    return std::nullopt;
  }

  /// It is sure only if each `${ }` is too plain to hide a backtick or a brace.
  Length template_length() const {
    const Length length = quoted_length(rest_.size());
    const TextView text = rest_.substr(0, length.value_or(0));
    for (std::size_t at = text.find(U"${"); at != TextView::npos; at = text.find(U"${", at + 1)) {
      if (text[text.find_first_of(U"{}'\"/`", at + 2)] != '}') return std::nullopt;
    }
    return length;
  }

  Length directive_length() const {
    const TextView line = rest_.substr(0, line_end(0));
    if (line.ends_with('\\') || line.find(U"/*") != TextView::npos) return std::nullopt;
    return line.size() + 1;
  }

  Length slash_length() const {
    if (is_field_) return 1;
    if (last_is({U")", U"}", U"++", U"--", U"in", U"of", U"void", U"delete", U"instanceof", U"new",
                 U"throw", U"else", U"do", U"yield", U"await", U"default"})) {
      const bool may_be_regex = rest_.find('/', 1) < line_end(0);
      return may_be_regex ? Length() : 1;
    }
    const bool follows_value = !last_.empty() && !last_is({U"return", U"typeof", U"case"}) &&
                               (is_in_name(last_.back()) || last_.size() > 1 || last_ == U"]");
    return follows_value ? 1 : quoted_length(line_end(0));
  }

  static constexpr std::array<TextView, 5> kBeforeBareName{U"let", U"var", U",", U"break",
                                                           U"continue"};

  TextView rest_;
  bool is_javascript_;
  TextView line_breaks_;
  TextView last_;
  bool is_field_ = false;  // `last_` follows a dot, and so is no keyword.
  TextView before_last_;
  std::vector<Inside> open_;
  Inside closed_ = Inside::unknown;  // By `last_`.
  bool is_declaration_ = false;      // The last `function` began a statement.
};

void add_crude_tokens(TextView text, std::vector<TextView>& tokens) {
  while (!text.empty()) {
    const auto name = std::ranges::find_if_not(text, is_in_name) - text.begin();
    const bool counts = text.starts_with(U"++") || text.starts_with(U"--");
    const TextView token = text.substr(0, name > 0 ? static_cast<std::size_t>(name)
                                          : counts ? 2
                                                   : 1);
    if (token[0] > ' ') tokens.push_back(token);
    text.remove_prefix(token.size());
  }
}

}  // namespace

std::vector<TextView> tokens_of(TextView code, Language language) {
  std::vector<TextView> tokens;
  while (!code.empty()) {
    const TextView whole = std::exchange(code, {});
    Tokenizer(whole, language).run([&](TextView token, TextView) {
      if (token.size() > 1 && token.end() == whole.end()) {
        // The doubt ends with the line, unless a template may go on past it.
        const TextView line = token.substr(0, token.find('\n'));
        const TextView unsure = line.find('`') == TextView::npos ? line : token;
        code = token.substr(unsure.size());
        return add_crude_tokens(unsure, tokens);
      }
      tokens.push_back(token);
      for (TextView rest = token; token.starts_with('`') && rest.find(U"${") != TextView::npos;) {
        rest.remove_prefix(rest.find(U"${") + 2);
        add_crude_tokens(rest.substr(0, rest.find('}')), tokens);
      }
    });
  }
  return tokens;
}

bool is_listed(TextView word, TextView words) {
  if (word.empty()) return false;
  for (std::size_t at = words.find(word, 1); at != TextView::npos; at = words.find(word, at + 1)) {
    if (words[at - 1] == ' ' && words.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

Text essence_of(TextView code, Language language) {
  Text essence;
  Tokenizer(code, language).run([&](TextView token, TextView before) {
    essence.append(before).append(token);
  });
  return essence;
}

bool uses(TextView code, TextView name, Language language) {
  constexpr std::size_t kLookBack = 2;
  std::vector<TextView> tokens(kLookBack);
  Tokenizer(code, language).run([&](TextView token, TextView) { tokens.push_back(token); });
  const bool is_in_doubt = tokens.back().size() > 1 && tokens.back().ends_with('}');
  if (is_in_doubt && mentions(tokens.back(), name)) return true;
  tokens.emplace_back();
  for (std::size_t i = kLookBack; i + 1 < tokens.size(); ++i) {
    for (TextView rest = tokens[i];
         tokens[i].starts_with('`') && rest.find(U"${") != TextView::npos;) {
      rest.remove_prefix(rest.find(U"${") + 2);
      if (mentions(rest.substr(0, rest.find('}')), name)) return true;
    }
    const bool is_field = (tokens[i - 1] == U"." && tokens[i - 2] != U".") ||
                          (tokens[i - 1] == U">" && tokens[i - 2] == U"-");
    const bool is_key = (tokens[i - 1] == U"{" || tokens[i - 1] == U",") && tokens[i + 1] == U":";
    if (tokens[i] == name && !is_field && !is_key) return true;
  }
  return false;
}

bool mentions(TextView code, TextView name) {
  for (std::size_t at = code.find(name); at != TextView::npos; at = code.find(name, at + 1)) {
    const std::size_t end = at + name.size();
    if ((at == 0 || !is_word(code[at - 1])) && (end == code.size() || !is_word(code[end])))
      return true;
  }
  return false;
}

}  // namespace lpeg

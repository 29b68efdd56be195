#include "engine/dialects/common/code.h"

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <optional>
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

  TextView separator(TextView gap, TextView next) const {
    // Only here does a line break change what valid JavaScript means.
    const bool ends_statement =
        next == U"++" || next == U"--" ||
        last_is({U"return", U"throw", U"break", U"continue", U"yield", U"async"});
    if (is_javascript_ && ends_statement && gap.find_first_of(line_breaks_) != TextView::npos)
      return U"\n";
    const Symbol a = last_.back();
    const Symbol b = next.front();
    const bool would_join = (is_in_name(b) && (is_in_name(a) || (a == '/' && last_.size() > 1))) ||
                            (a == b && is_among(a, U"+-&/")) || (a == '/' && b == '*') ||
                            (a == '-' && b == '>') || (is_digit(a) && b == '.') ||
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

  TextView rest_;
  bool is_javascript_;
  TextView line_breaks_;
  TextView last_;
  bool is_field_ = false;  // `last_` follows a dot, and so is no keyword.
};

}  // namespace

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

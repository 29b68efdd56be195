#include "fuzz/generate/faulty.h"

#include <fmt/format.h>

#include <array>

namespace lpeg::fuzz {
namespace {

class FaultyFile {
 public:
  FaultyFile(Choices& choices, bool is_for_pest) : choices_(choices), is_for_pest_(is_for_pest) {}

  std::string draw() {
    const char* tail = choices_.among(std::array{"", "", "\"b\"", "\"b\"?", "r2"});
    std::string body = *tail == '\0' ? "r1" : "r1" + then() + tail;
    if (is_for_pest_ && !choices_.one_in(4)) body = "SOI ~ " + body + " ~ EOI";
    std::string text = rule(0, body);
    text += rule(1, choice(1));
    text += rule(2, choice(2));
    return is_for_pest_ && choices_.one_in(3) ? text + "WHITESPACE = _{ \" \" }\n" : text;
  }

 private:
  std::string then() const { return is_for_pest_ ? " ~ " : " "; }

  std::string rule(int number, const std::string& body) {
    if (!is_for_pest_) return fmt::format("r{}\n  = {}\n", number, body);
    return fmt::format("r{} = {}{{\n    {}\n}}\n", number,
                       choices_.among(std::array{"", "", "_", "@"}), body);
  }

  std::string item(int rule) {
    const std::size_t kind = choices_.below(8);
    if (kind < 2 && rule == 1) return "r2";
    if (kind < 2) return "\"(\"" + then() + "r1" + then() + "\")\"";
    if (kind == 2)
      return std::string(is_for_pest_ ? "'a'..'b'" : "[ab]") + choices_.among(std::array{"", "+"});
    return choices_.among(std::array{"\"a\"", "\"b\"", "\"ab\"", "\"ba\"", "\"a\"+"});
  }

  std::string alternative(int rule, const std::string& first) {
    std::string text = first;
    for (std::size_t more = choices_.below(3); more > 0; --more) {
      text += then();
      text += choices_.one_in(4) ? std::string(choices_.among(std::array{"\"b\"?", "\"a\"*", "r1"}))
                                 : item(rule);
    }
    if (has_actions_)
      text += choices_.among(std::array{" { return 1; }", " { return 1; }", " { return 2; }"});
    return choices_.one_in(6) ? fmt::format("{} // {}", text, ++comments_) : text;
  }

  std::string choice(int rule) {
    has_actions_ = !is_for_pest_ && choices_.one_in(3);
    const std::string common = item(rule);
    std::string text = alternative(rule, common);
    for (std::size_t more = 1 + choices_.below(3); more > 0; --more) {
      if (choices_.one_in(8)) text += fmt::format("\n  // {}", ++comments_);
      text += is_for_pest_ ? "\n  | " : "\n  / ";
      text += alternative(rule, choices_.one_in(2) ? common : item(rule));
    }
    return text;
  }

  Choices& choices_;
  bool is_for_pest_;
  bool has_actions_ = false;
  int comments_ = 0;
};

}  // namespace

std::string draw_faulty_file(Choices& choices, bool is_for_pest) {
  return FaultyFile(choices, is_for_pest).draw();
}

}  // namespace lpeg::fuzz

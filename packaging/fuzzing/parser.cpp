#include "parser.h"

namespace {

class JsonParser {
 public:
  JsonParser(std::string_view text, Planted fault) : rest_(text), fault_(fault) {}

  bool whole() { return value(0) && rest_.empty(); }

 private:
  bool has(Planted fault) const { return fault_ == fault; }
  bool eat(std::string_view word) {
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }
  bool eat_one_of(std::string_view symbols) {
    if (rest_.empty() || symbols.find(rest_.front()) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }
  bool eat_some_of(std::string_view symbols) {
    bool any = false;
    while (eat_one_of(symbols)) any = true;
    return any;
  }
  bool digits() { return eat_some_of("0123456789"); }
  void space() { eat_some_of(" \t\r\n"); }

  bool value(int depth) {
    if (has(Planted::depth_limit) && depth > 16) return false;
    space();
    bool is_good = false;
    if (eat("[")) {
      is_good = array(depth + 1);
    } else if (eat("{")) {
      is_good = object(depth + 1);
    } else if (eat("\"")) {
      is_good = string(false);
    } else {
      is_good = eat("true") || eat("false") || eat("null") || number();
    }
    space();
    return is_good;
  }

  bool array(int depth) {
    space();
    if (eat("]")) return true;
    while (value(depth)) {
      if (!eat(",")) return eat("]");
      if (has(Planted::trailing_comma) && eat("]")) return true;
    }
    return false;
  }

  bool object(int depth) {
    space();
    if (eat("}")) return true;
    for (int members = 1; !has(Planted::many_members) || members <= 8; ++members) {
      space();
      if (!eat("\"") || !string(has(Planted::escape_in_key) && depth > 1)) return false;
      eat_some_of(has(Planted::return_before_colon) ? " \t\n" : " \t\r\n");
      if (!eat(":") || !value(depth)) return false;
      if (!eat(",")) return eat("}") || (has(Planted::wrong_bracket) && members > 1 && eat("]"));
    }
    return false;
  }

  bool string(bool lacks_slash) {
    while (!eat("\"")) {
      if (eat("\\")) {
        if (!escape(lacks_slash)) return false;
        continue;
      }
      if (rest_.empty() ||
          static_cast<unsigned char>(rest_.front()) < (has(Planted::last_control) ? 0x1F : 0x20))
        return false;
      rest_.remove_prefix(1);
    }
    return true;
  }

  bool escape(bool lacks_slash) {
    if (!eat("u")) return eat_one_of(lacks_slash ? "\"\\bfnrt" : "\"\\/bfnrt");
    int count = 0;
    while (count < 4 && eat_one_of("0123456789abcdefABCDEF")) ++count;
    return count == 4 || (has(Planted::short_escape) && count == 3 && rest_.starts_with('"'));
  }

  bool number() {
    const bool takes_zeros = eat("-") && has(Planted::leading_zero);
    if ((takes_zeros || !eat("0")) && !digits()) return false;
    if (eat(".") && !digits()) return false;
    const bool is_upper = eat("E");
    if (!is_upper && !eat("e")) return true;
    eat_one_of(is_upper && has(Planted::upper_case_sign) ? "-" : "+-");
    return digits();
  }

  std::string_view rest_;
  Planted fault_;
};

}  // namespace

bool is_json(std::string_view text, Planted fault) { return JsonParser(text, fault).whole(); }

#include "engine/dialects/peggy/script.h"

#include <algorithm>

#include "engine/dialects/common/code.h"

namespace lpeg::peggy {
namespace {

constexpr TextView kOpenings = U" ( [ { ";
constexpr TextView kClosings = U" ) ] } ";
constexpr TextView kDeclarations = U" var let const ";
constexpr TextView kWithCondition = U" if while for switch with ";
constexpr TextView kKeywords =
    U" break case catch class const continue debugger default delete do else extends finally for"
    U" function if in instanceof let new return switch throw try typeof var void while with ";

bool is_script_name(TextView token) {
  if (token.empty() || is_digit(token[0])) return false;
  return is_word(token[0]) || token[0] == '$' || token[0] == '\\' || token[0] > 0x7F;
}

}  // namespace

Script::Script(TextView code) {
  std::size_t last_end = 0;
  for (const TextView token : tokens_of(code, Language::javascript)) {
    const auto begin = static_cast<std::size_t>(token.data() - code.data());
    const TextView gap = code.substr(0, begin).substr(std::min(last_end, begin));
    tokens_.push_back({.text = token,
                       .partner = size(),
                       .starts_line = gap.find_first_of(U"\n\r\u2028\u2029") != TextView::npos});
    last_end = std::max(last_end, begin + token.size());
  }
  match_brackets();
  find_ends();
  find_functions();
  find_homes();
}

const Script::Token& Script::at(std::size_t i) const {
  static constexpr Token kNone;
  return i < size() ? tokens_[i] : kNone;
}

bool Script::is(std::size_t i, TextView words) const { return is_listed((*this)[i], words); }

TextView Script::text(std::size_t begin, std::size_t end) const {
  const TextView last = (*this)[end - 1];
  return {(*this)[begin].begin(), std::max((*this)[begin].end(), last.end())};
}

bool Script::ends_value(std::size_t i) const {
  const TextView token = (*this)[i];
  if (token.empty() || (is(i, kKeywords) && !is_field(i))) return false;
  if (token == U")") return !is(partner(i) - 1, kWithCondition) || is_field(partner(i) - 1);
  return token.size() > 1 || is_script_name(token) || is_digit(token[0]) || is(i, kClosings);
}

bool Script::starts_statement(std::size_t i) const {
  return is(i - 1, U" ; { } else do ") || ((*this)[i - 1] == U")" && !ends_value(i - 1)) ||
         (starts_line(i) && ends_value(i - 1));
}

bool Script::is_field(std::size_t i) const {
  return (*this)[i - 1] == U"." && (*this)[i - 2] != U".";
}

bool Script::is_variable(std::size_t i) const {
  const bool is_key =
      is(i - 1, U" { , ") && ((*this)[i + 1] == U":" || has_parameters_of_block(i + 1));
  return is_script_name((*this)[i]) && !is_field(i) && !is_key && !is(i, kKeywords);
}

bool Script::assigns(std::size_t i) const {
  if ((*this)[i] != U"=" || is(i + 1, U" = > ") || is(i - 1, U" = ! ")) return false;
  return !is(i - 1, U" < > ") || (*this)[i - 1] == (*this)[i - 2];
}

std::vector<std::size_t> Script::targets_in(std::size_t i) const {
  std::vector<std::size_t> names;
  for (std::size_t j = i; j <= partner(i) && j < size(); ++j) {
    if (is_variable(j)) names.push_back(j);
    if (assigns(j)) j = end_of(j) - 1;  // A default value.
  }
  return names;
}

std::vector<std::size_t> Script::declarators_after(std::size_t i) const {
  std::vector<std::size_t> starts{i + 1};
  while ((*this)[end_of(starts.back())] == U",") starts.push_back(end_of(starts.back()) + 1);
  return starts;
}

bool Script::is_fresh(std::size_t i) const {
  const auto known = is_fresh_.find((*this)[i]);
  return home_of(i) != Home::elsewhere && known != is_fresh_.end() && known->second;
}

bool Script::has_parameters_of_block(std::size_t i) const {
  return (*this)[i] == U"(" && (*this)[partner(i) + 1] == U"{" && !is(i - 1, kWithCondition) &&
         !starts_line(partner(i) + 1);
}

/// Where the reading is in doubt, a bracket in a string may have no partner.
void Script::match_brackets() {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < size(); ++i) {
    while ((*this)[i] == U"}" && !open.empty() && (*this)[open.back()] != U"{") open.pop_back();
    if (!open.empty() && is(i, kClosings) &&
        kOpenings.find((*this)[open.back()]) == kClosings.find((*this)[i])) {
      tokens_[i].partner = open.back();
      tokens_[open.back()].partner = i;
      open.pop_back();
    }
    tokens_[i].around = open.empty() ? 0 : open.back();
    if (is(i, kOpenings)) open.push_back(i);
  }
}

void Script::find_ends() {
  const auto stops = [&](std::size_t i) {
    const bool begins_anew = (is_script_name((*this)[i]) || is(i, U" ++ -- ")) &&
                             !is(i, U" in instanceof ") && starts_line(i) && ends_value(i - 1);
    return i == size() || is(i, U" ; , ") || partner(i) < i || begins_anew;
  };
  for (std::size_t i = size(); i-- > 0;) {
    const std::size_t next = std::max(i, partner(i)) + 1;
    tokens_[i].end = stops(next) ? next : tokens_[next].end;
  }
}

void Script::find_functions() {
  std::vector<Token> open(1);  // What holds of the tokens in each function that has begun.
  for (std::size_t i = 0; i < size(); ++i) {
    while (open.size() > 1 && open.back().function_end <= i) open.pop_back();
    const std::size_t after = partner(i) + 1;
    const bool has_keyword = (*this)[i - 1] == U"function" || (*this)[i - 2] == U"function";
    const bool is_an_arrow = ((*this)[i] == U"(" || is_variable(i)) && is_arrow(after);
    if (is_an_arrow || has_parameters_of_block(i) || ((*this)[i] == U"(" && has_keyword)) {
      const std::size_t end = is_an_arrow ? end_of(after) : partner(after) + 1;
      declare(i, i, end);
      const std::size_t head = is_an_arrow ? i : i - 1;
      const bool is_method = !is_an_arrow && !has_keyword;
      const bool is_stored = is_method || is(head - 1, U" = : function ");
      if ((*this)[i - 1] != U"catch") {
        open.push_back(
            {.function_begin = i,
             .function_end = end,
             .is_deferred = open.back().is_deferred || (is_stored && !is(end, U" ( ) . "))});
      }
    }
    tokens_[i].function_begin = open.back().function_begin;
    tokens_[i].function_end = open.back().function_end;
    tokens_[i].is_deferred = open.back().is_deferred;
  }
}

void Script::declare(std::size_t pattern, std::size_t begin, std::size_t end) {
  for (const std::size_t name : targets_in(pattern)) {
    scopes_.emplace(begin, Scope{(*this)[name], end});
    if (name != pattern || !assigns(name + 1)) is_fresh_[(*this)[name]] = false;
  }
}

void Script::declare_at(std::size_t i) {
  std::size_t begin = at(i).around;
  std::size_t end = partner(begin) + 1;
  if ((*this)[begin] == U"(") end = (*this)[end] == U"{" ? partner(end) + 1 : end_of(end);
  if ((*this)[i] == U"var") {
    begin = at(i).function_begin;
    end = at(i).function_end;
  }
  if (begin == 0) end = size();
  if (is(i, U" function class ") && is_variable(i + 1)) declare(i + 1, begin, end);
  if (!is(i, kDeclarations)) return;
  for (const std::size_t pattern : declarators_after(i)) declare(pattern, begin, end);
}

void Script::find_homes() {
  for (std::size_t i = 0; i < size(); ++i) {
    if (!is_field(i)) declare_at(i);
    if (!is_variable(i) || !assigns(i + 1)) continue;
    bool& is_fresh = is_fresh_.try_emplace((*this)[i], true).first->second;
    is_fresh = is_fresh && is(i + 2, U" [ { new ");
  }
  std::map<TextView, std::size_t> outer_ends;
  std::map<TextView, std::size_t> inner_ends;
  for (std::size_t i = 0; i < size(); ++i) {
    for (auto [scope, last] = scopes_.equal_range(i); scope != last; ++scope) {
      std::size_t& end = (i == 0 ? outer_ends : inner_ends)[scope->second.name];
      end = std::max(end, scope->second.end);
    }
    if (!is_variable(i)) continue;
    if (i < outer_ends[(*this)[i]]) tokens_[i].home = Home::outer;
    if (i < inner_ends[(*this)[i]]) tokens_[i].home = Home::inner;
  }
}

}  // namespace lpeg::peggy

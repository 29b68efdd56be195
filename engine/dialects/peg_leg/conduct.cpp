// What C code may do to the parse, by the names that it has. A function or macro from outside the
// rules counts as all the names in it.
#include <algorithm>
#include <map>
#include <set>

#include "engine/dialects/common/code.h"
#include "engine/dialects/peg_leg/passes.h"

namespace lpeg {
namespace {

constexpr TextView kEndsTheProgram = U" exit _exit _Exit abort assert err errx longjmp throw ";
constexpr TextView kMovesThePosition = U" __pos __buf __limit yypos yybuf yylimit YYACCEPT ";

class Definitions {
 public:
  explicit Definitions(TextView outside) {
    while (!outside.empty()) {
      std::size_t end = 0;
      do {
        end = std::min(outside.find('\n', end), outside.size() - 1) + 1;
      } while (end < outside.size() && (outside.substr(0, end).ends_with(U"\\\n") ||
                                        outside.substr(0, end).ends_with(U"\\\r\n")));
      add_line(outside.substr(0, end));
      outside.remove_prefix(end);
    }
    add_functions();
  }

  /// The tokens of `code`, and of all that it names.
  std::vector<TextView> reached_from(std::vector<TextView> tokens) const {
    std::set<TextView> seen;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      const auto known = bodies_.find(tokens[i]);
      if (known != bodies_.end() && seen.insert(tokens[i]).second)
        tokens.insert(tokens.end(), known->second.begin(), known->second.end());
    }
    return tokens;
  }

 private:
  void add_line(TextView line) {
    const std::size_t first = line.find_first_not_of(U" \t");
    if (first == TextView::npos || line[first] != '#') {
      plain_.append(line);
      return;
    }
    const std::vector<TextView> tokens = tokens_of(line.substr(first + 1), Language::c);
    if (tokens.size() > 2 && tokens[0] == U"define")
      bodies_[tokens[1]].insert(bodies_[tokens[1]].end(), tokens.begin() + 2, tokens.end());
  }

  void add_functions() {
    std::ptrdiff_t depth = 0;
    TextView last;
    TextView name;
    for (const TextView token : tokens_of(plain_.append(U"\n"), Language::c)) {
      if (token == U"(" && depth == 0) name = last;
      if (token == U"(" || token == U"{") ++depth;
      if (depth > 0) bodies_[name].push_back(token);
      if (token == U")" || token == U"}") depth = std::max<std::ptrdiff_t>(depth - 1, 0);
      last = token;
    }
  }

  Text plain_;  // Without the directives.
  std::map<TextView, std::vector<TextView>> bodies_;
};

bool has_any(const std::vector<TextView>& tokens, TextView words) {
  return std::ranges::any_of(tokens, [&](TextView token) { return is_listed(token, words); });
}

}  // namespace

void note_what_code_may_do(Draft& draft, TextView outside) {
  const Definitions definitions(outside);
  const std::vector<TextView> macros{U"YY_INPUT", U"YY_BEGIN", U"YY_END"};
  const std::vector<TextView> reading = definitions.reached_from(macros);
  for (const TextView token : std::span(reading).subspan(macros.size()))
    draft.traits.startup.code += encode(token) + ' ';

  for (Node& node : draft.nodes) {
    if (node.shapings.empty() || node.shapings.front().mark != Mark::effect) continue;
    const Span code = node.shapings.front().code;
    const std::vector<TextView> tokens =
        definitions.reached_from(tokens_of(draft.source->text(code), Language::c));
    if (has_any(tokens, kEndsTheProgram))
      node.wrappers.front() = {Wrapper::Kind::action, node.wrappers.front().text,
                               Wrapper::Power::throws, code};
    // Any other action runs after the parse. This one stands in the function of its rule.
    const bool runs_at_once = code.begin != node.span.begin;
    if (runs_at_once &&
        (has_any(tokens, kMovesThePosition) ||
         has_any(tokens_of(draft.source->text(code), Language::c), U" return goto "))) {
      node.kind = NodeKind::unsupported;
      node.name = "an action that may move the position or leave its rule has no pure PEG meaning";
    }
  }
}

}  // namespace lpeg

// LPeg, in an embedded Lua.
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <lua.hpp>
#include <memory>
#include <stdexcept>

#include "bench/peers.h"
#include "testing/support.h"

namespace lpeg::bench {
namespace {

std::string lua_pattern(const ClassifiedGrammar& owner, ExprId id) {
  const Grammar& grammar = owner.grammar();
  const Expr& expr = grammar[id];
  std::vector<std::string> parts;
  parts.reserve(expr.children.size());
  for (const ExprId child : expr.children) parts.push_back(lua_pattern(owner, child));
  switch (expr.kind) {
    case ExprKind::terminal:
      for (const SymbolRange range : grammar.set_of(id).ranges())
        parts.push_back(fmt::format(R"("\{}\{}")", static_cast<int>(range.first),
                                    static_cast<int>(range.last)));
      return fmt::format("R({})", absl::StrJoin(parts, ","));
    case ExprKind::sequence:
      return parts.empty() ? "P(true)" : fmt::format("({})", absl::StrJoin(parts, "*"));
    case ExprKind::choice: return fmt::format("({})", absl::StrJoin(parts, "+"));
    case ExprKind::not_predicate: return fmt::format("(-{})", parts[0]);
    case ExprKind::and_predicate: return fmt::format("(#{})", parts[0]);
    case ExprKind::repeat:
      if (expr.count.unbounded()) return fmt::format("({}^{})", parts[0], expr.count.min);
      return fmt::format("({}{})", testing::repeated(parts[0] + "*", expr.count.min),
                         expr.count.min == expr.count.max
                             ? "P(true)"
                             : fmt::format("{}^-{}", parts[0], expr.count.max - expr.count.min));
    default: break;
  }
  const RuleId callee = grammar.callee_of(id);
  return owner.calls().all().on_cycle(callee) ? fmt::format("V'{}'", grammar[callee].name)
                                              : lua_pattern(owner, grammar.body_of(callee));
}

std::string lua_program(const Operand& operand) {
  const Grammar& grammar = operand.grammar();
  std::string rules = lua_pattern(*operand.owner, grammar.body_of(operand.rule));
  for (const RuleId rule : operand.owner->calls().all().reachable(operand.rule)) {
    if (operand.owner->calls().all().on_cycle(rule))
      rules += fmt::format(",\n{} = {}", grammar[rule].name,
                           lua_pattern(*operand.owner, grammar.body_of(rule)));
  }
  // LPeg compiles a set of one byte to a plain character test.
  return fmt::format(R"(local lpeg = require "lpeg"
    local P, R, V, match = lpeg.P, lpeg.R, lpeg.V, lpeg.match
    lpeg.setmaxstack(100000)
    local pattern, inputs = {}, ...
    return function()
      local total = 0
      for i = 1, #inputs do total = total + (match(pattern, inputs[i]) or 1) - 1 end
      return total
    end)",
                     has_dfa(operand.rule_class()) ? rules : "P{" + rules + "}");
}

}  // namespace

Pass lpeg_peer(const std::string& peg, const Inputs& inputs) {
  const std::shared_ptr<lua_State> state(luaL_newstate(), lua_close);
  lua_State* lua = state.get();
  luaL_openlibs(lua);
  const auto check = [lua](int status) {
    if (status != LUA_OK) throw std::runtime_error(lua_tostring(lua, -1));
  };
  check(luaL_loadstring(
      lua, lua_program(testing::load("peg:" + peg, {.alphabet = Alphabet::bytes})).c_str()));
  lua_newtable(lua);
  for (lua_Integer index = 0; const std::string& input : inputs) {
    lua_pushlstring(lua, input.data(), input.size());
    lua_rawseti(lua, -2, ++index);
  }
  check(lua_pcall(lua, 1, 1, 0));
  return [state, lua, check] {
    lua_pushvalue(lua, -1);
    check(lua_pcall(lua, 0, 1, 0));
    const auto total = static_cast<std::size_t>(lua_tointeger(lua, -1));
    lua_pop(lua, 1);
    return total;
  };
}

}  // namespace lpeg::bench

#include "reports/conform/sample.h"

#include <algorithm>
#include <array>

#include "engine/base/errors.h"
#include "engine/dialects/ford/printer.h"
#include "engine/load/load.h"

namespace lpeg::conform {
namespace {

std::string rule_name(std::size_t index) { return index == 0 ? "S" : "R" + std::to_string(index); }

Shape terminal_shape(const SymbolSet& set, Alphabet alphabet) {
  if (set == SymbolSet::all(alphabet)) return {.op = Op::any};
  if (set.is_single()) return {.text = Text(1, set.first())};
  return {.op = Op::set, .set = set};
}

/// Adds the rules that it calls to `reached`.
Shape shape_of(const Grammar& grammar, ExprId id, std::vector<RuleId>& reached) {
  const Expr& expr = grammar[id];
  Shape shape;
  bool is_literal = expr.kind == ExprKind::sequence;
  for (const ExprId child : expr.children) {
    shape.items.push_back(shape_of(grammar, child, reached));
    is_literal = is_literal && !grammar[child].written && shape.items.back().op == Op::literal;
  }
  switch (expr.kind) {
    case ExprKind::terminal: return terminal_shape(grammar.set_of(id), grammar.alphabet());
    case ExprKind::call:
      shape.op = Op::call;
      shape.callee = static_cast<std::size_t>(std::ranges::find(reached, grammar.callee_of(id)) -
                                              reached.begin());
      if (shape.callee == reached.size()) reached.push_back(grammar.callee_of(id));
      break;
    case ExprKind::repeat:
      shape.op = Op::repeat;
      shape.count = expr.count;
      break;
    case ExprKind::choice: shape.op = Op::choice; break;
    case ExprKind::not_predicate: shape.op = Op::negation; break;
    case ExprKind::and_predicate: shape.op = Op::lookahead; break;
    default: shape.op = Op::sequence;
  }
  if (!is_literal) return shape;
  Shape literal;
  for (const Shape& item : shape.items) literal.text += item.text;
  return literal;
}

ExprId add_shape(Grammar& grammar, const Shape& shape) {
  std::vector<ExprId> items;
  items.reserve(shape.items.size());
  for (const Shape& item : shape.items) items.push_back(add_shape(grammar, item));
  switch (shape.op) {
    case Op::any: return grammar.any();
    case Op::literal: return grammar.literal(shape.text);
    case Op::set: return grammar.terminal(shape.set);
    case Op::call: return grammar.call(grammar.declare(rule_name(shape.callee)));
    case Op::negation: return grammar.not_predicate(items.front());
    case Op::lookahead: return grammar.and_predicate(items.front());
    case Op::choice: return grammar.choice(std::move(items));
    case Op::sequence: return grammar.sequence(std::move(items));
    case Op::repeat: break;
  }
  return grammar.repeat(items.front(), shape.count);
}

Json shape_json(const Shape& shape) {
  constexpr std::array kNames{"any", "literal", "set",      "call",  "not",
                              "and", "choice",  "sequence", "repeat"};
  Json json = Json::object({{"op", kNames.at(index_of(shape.op))}});
  if (shape.op == Op::literal) json.set("text", shape.text);
  if (shape.op == Op::call) json.set("name", rule_name(shape.callee));
  if (shape.caseless) json.set("caseless", true);
  if (shape.inverted) json.set("inverted", true);
  Json list = Json::array();
  for (const SymbolRange range : shape.set.ranges())
    list.push(Json::array({range.first, range.last}));
  for (const Shape& item : shape.items) list.push(shape_json(item));
  if (shape.op == Op::set || shape.op == Op::choice || shape.op == Op::sequence) {
    json.set(shape.op == Op::set ? "ranges" : "items", list);
  } else if (!shape.items.empty()) {
    json.set("item", list.items().front());
  }
  if (shape.op == Op::repeat) {
    json.set("min", shape.count.min);
    json.set("max", shape.count.unbounded() ? Json() : Json(shape.count.max));
  }
  return json;
}

}  // namespace

Spacing spacing_named(const std::string& name) {
  const auto* found = std::ranges::find(kSpacingNames, name);
  if (found == kSpacingNames.end()) throw InputError("the spacing is of an unknown kind");
  return static_cast<Spacing>(found - kSpacingNames.begin());
}

void visit(std::span<Shape> shapes, const std::function<void(Shape&)>& action) {
  for (Shape& shape : shapes) {
    visit(shape.items, action);
    action(shape);
  }
}

Sample Sample::of(const Operand& operand) {
  const Grammar& grammar = operand.grammar();
  Sample sample{grammar.alphabet()};
  for (std::vector reached{operand.rule}; sample.rules.size() < reached.size();)
    sample.rules.push_back(
        shape_of(grammar, grammar.body_of(reached[sample.rules.size()]), reached));
  return sample;
}

Operand Sample::operand(Spacing spacing) const {
  if (rules.empty()) return read_sample(regex, /*is_regex=*/true, alphabet);
  const Sample plain = expanded(*this, spacing);
  Grammar grammar(std::make_shared<const Source>(Source::from_utf8("<suite>", "")), alphabet);
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const RuleId rule = grammar.declare(rule_name(i));
    grammar.define(rule, add_shape(grammar, plain.rules[i]));
  }
  return Operand::start_of(std::move(grammar));
}

std::set<std::string> Sample::extensions() const {
  std::set<std::string> used;
  if (spaced) used.insert("spaced");
  std::vector copy = rules;
  visit(copy, [&](const Shape& shape) {
    if (shape.caseless) used.insert("caseless");
    if (shape.inverted) used.insert("inverted");
  });
  return used;
}

std::string Sample::text() const {
  if (rules.empty()) return regex;
  std::string printed = print_grammar(operand().grammar());
  printed.pop_back();
  return printed;
}

Json Sample::fields() const {
  if (rules.empty()) return Json::object({{"source", regex}});
  Json list = Json::array();
  for (std::size_t i = 0; i < rules.size(); ++i) {
    Json rule = Json::object({{"name", rule_name(i)},
                              {"atomic", atomic && !is_spaced(i)},
                              {"expr", shape_json(rules[i])}});
    if (is_spaced(i)) rule.set("spaced", true);
    list.push(std::move(rule));
  }
  return Json::object({{"rule", rule_name(0)}, {"rules", list}});
}

Operand read_sample(const std::string& text, bool is_regex, Alphabet alphabet) {
  Budget budget;
  return Loader({.alphabet = alphabet}).load((is_regex ? "re:" : "peg:") + text, budget);
}

}  // namespace lpeg::conform

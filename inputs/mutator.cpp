#include "inputs/mutator.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/utf8.h"
#include "engine/dfa/readable.h"

namespace lpeg {
namespace {

std::vector<Text> words_in(const Grammar& grammar, const std::vector<RuleId>& rules) {
  std::vector<Text> words;
  for (const RuleId rule : rules) {
    for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
      const Expr& expr = grammar[id];
      if (expr.kind == ExprKind::terminal && expr.written && grammar.set_of(id).is_single())
        words.emplace_back(1, grammar.set_of(id).first());
      if (expr.kind != ExprKind::sequence || expr.children.empty()) continue;
      Text word;
      for (const ExprId child : expr.children) {
        if (grammar[child].kind == ExprKind::terminal && grammar[child].span == expr.span &&
            !grammar.set_of(child).empty())
          word += most_readable(grammar.set_of(child), grammar.alphabet());
      }
      if (!word.empty()) words.push_back(std::move(word));
    }
  }
  std::erase_if(words, [](const Text& word) { return !is_valid_utf16(word); });
  sort_shortest_first(words);
  return words;
}

}  // namespace

std::string dictionary_of(const Operand& rule) {
  constexpr std::size_t kLongest = 64;  // For libFuzzer.
  std::string text;
  for (const Text& word :
       words_in(rule.grammar(), rule.owner->calls().all().reachable(rule.rule))) {
    const std::string bytes = bytes_of(word, rule.grammar().alphabet());
    if (bytes.size() > kLongest) continue;
    text += '"';
    for (const char c : bytes)
      text += c >= ' ' && c <= '~' && c != '"' && c != '\\'
                  ? std::string(1, c)
                  : fmt::format("\\x{:02X}", static_cast<unsigned char>(c));
    text += "\"\n";
  }
  return text;
}

Mutator::Mutator(Judge& judge, Cover& cover, std::uint64_t seed)
    : judge_(judge),
      grammar_(judge.grammar()),
      cover_(cover),
      derivations_(*judge.rule().owner),
      words_(words_in(grammar_, cover.rules())) {
  constexpr std::size_t kStepsToSurvey = 5'000'000;
  reseed(seed);
  is_layout_.grow(grammar_.rule_count());
  Budget budget = Budget::of_steps(kStepsToSurvey);
  for (const RuleId rule : cover.rules()) {
    limit_met([&] {
      const auto takes = [&](TextView text) {
        return try_expr(grammar_, grammar_.body_of(rule), text, budget).is_whole;
      };
      is_layout_[rule] =
          !judge.rule().owner->calls().all().on_cycle(rule) && takes(U" ") && !takes(U"a");
    });
    for (const ExprId id : grammar_.subexpressions(grammar_.body_of(rule))) {
      if (grammar_[id].kind == ExprKind::terminal && !grammar_.set_of(id).empty())
        terminals_.push_back(id);
    }
  }
}

void Mutator::reseed(std::uint64_t seed) {
  random_.seed(seed);
  derivations_.reseed(random_());
}

Text Mutator::derived(ExprId id, std::size_t steps) {
  constexpr std::size_t kLeastFreedom = 15;
  const Route route{.is_spaced = below(6) == 0,
                    .known = &cover_.short_texts(),
                    .wild_steps = steps,
                    .layout = &is_layout_};
  return derivations_.derive(id, kLeastFreedom + below(101 - kLeastFreedom), route).text;
}

Text Mutator::fresh(std::size_t length) {
  constexpr std::size_t kStepsOfASymbol = 6;
  return derived(grammar_.body_of(judge_.rule().rule),
                 8 + below(1 + ((kStepsOfASymbol * length) >> below(3))));
}

std::optional<RuleId> Mutator::rule_called(const Match& match) const {
  if (grammar_[match.expr].kind != ExprKind::call) return std::nullopt;
  return grammar_.callee_of(match.expr);
}

bool Mutator::is_turn(const Parse& parse, const Match& match) const {
  return &match != parse.matches.data() &&
         grammar_[parse.matches[match.parent].expr].kind == ExprKind::repeat;
}

const Match* Mutator::any_match(const Parse& parse,
                                const std::function<bool(const Match&)>& is_wanted) {
  constexpr std::size_t kTries = 30;
  for (std::size_t attempt = 0; attempt < kTries && !parse.matches.empty(); ++attempt) {
    const Match& match = parse.matches[below(parse.matches.size())];
    if (is_wanted(match)) return &match;
  }
  return nullptr;
}

void Mutator::learn(const Text& input, const Parse& parse) {
  constexpr std::size_t kTaken = 6;
  constexpr std::size_t kKept = 12;
  for (std::size_t i = 0; i < kTaken; ++i) {
    const Match* call =
        any_match(parse, [&](const Match& match) { return rule_called(match).has_value(); });
    if (call == nullptr) return;
    std::vector<Text>& known = subtrees_[*rule_called(*call)];
    (known.size() < kKept ? known.emplace_back() : known[below(kKept)]) =
        text_in(input, call->span);
  }
}

Text Mutator::varied(const Text& input, const Parse& parse) {
  const auto repeated = [&](TextView text, std::size_t times) {
    Text result;
    for (; times > 0; --times) result += text;
    return result;
  };
  const std::size_t times = 1 + below(std::size_t{1} << below(6));
  const std::size_t kind = below(8);
  if (const Match* turn =
          kind == 0 ? any_match(parse, [&](const Match& match) { return is_turn(parse, match); })
                    : nullptr)
    return spliced(input, turn->span,
                   repeated(text_in(input, turn->span), below(3) == 0 ? 0 : times + 1));
  const Match* call =
      kind <= 3
          ? any_match(parse, [&](const Match& match) { return rule_called(match).has_value(); })
          : nullptr;
  for (const Match* outer = call; kind == 1 && outer != nullptr && outer != parse.matches.data();) {
    outer = &parse.matches[outer->parent];
    if (outer->span == call->span || (rule_called(*outer) != rule_called(*call) &&
                                      outer->expr != grammar_.body_of(*rule_called(*call))))
      continue;
    return spliced(input, call->span,
                   repeated(text_in(input, {outer->span.begin, call->span.begin}), times) +
                       Text(text_in(input, call->span)) +
                       repeated(text_in(input, {call->span.end, outer->span.end}), times));
  }
  if (const auto known = call != nullptr ? subtrees_.find(*rule_called(*call)) : subtrees_.end();
      known != subtrees_.end())
    return spliced(input, call->span, known->second[below(known->second.size())]);
  const Match* part = any_match(parse, [&](const Match& match) {
    return grammar_[match.expr].kind != ExprKind::sequence &&
           (!rule_called(match) || !is_layout_[*rule_called(match)] || below(4) == 0);
  });
  return part == nullptr ? fresh(input.size())
                         : spliced(input, part->span,
                                   derived(part->expr, 4 + below(std::size_t{8} << below(5))));
}

/// Mostly at the edge of a class, or just outside.
Symbol Mutator::any_symbol() {
  const auto ascii = static_cast<Symbol>(below(0x80));
  if (terminals_.empty() || below(3) == 0) return ascii;
  const std::vector<SymbolRange>& ranges =
      grammar_.set_of(terminals_[below(terminals_.size())]).ranges();
  const SymbolRange range = ranges[below(ranges.size())];
  const Symbol c =
      std::array<Symbol, 4>{range.first, range.last, range.first - 1, range.last + 1}.at(below(4));
  return SymbolSet::all(grammar_.alphabet()).contains(c) && !is_surrogate(c) ? c : ascii;
}

Text Mutator::stray_text() {
  return words_.empty() || below(2) == 0 ? Text(1, any_symbol()) : words_[below(words_.size())];
}

Text Mutator::broken(const Text& input, const Parse& parse) {
  const Match* part =
      any_match(parse, [](const Match& match) { return match.span.begin < match.span.end; });
  if (part == nullptr) return input + stray_text();
  const Span span = part->span;
  const Text text(text_in(input, span));
  switch (below(10)) {
    case 0:
    case 1: return spliced(input, span, U"");
    case 2: return spliced(input, span, text + text);
    case 3: return spliced(input, span, stray_text() + text);
    case 4: return spliced(input, span, text + stray_text());
    case 5: return below(2) == 0 ? input.substr(0, span.end - 1) : input + stray_text();
    case 6:
      return spliced(input, span_of(span.begin, 1),
                     Text(1, is_ascii_letter(text[0]) ? text[0] ^ 0x20U : any_symbol()));
    default: break;
  }
  const Match* leaf = any_match(
      parse, [&](const Match& match) { return grammar_[match.expr].kind == ExprKind::terminal; });
  if (leaf == nullptr) return spliced(input, span, stray_text());
  // A symbol just outside its class.
  const std::vector<SymbolRange> outside =
      (SymbolSet::all(grammar_.alphabet()) - grammar_.set_of(leaf->expr)).ranges();
  if (outside.empty() || below(3) == 0) return spliced(input, leaf->span, stray_text());
  const SymbolRange range = outside[below(outside.size())];
  return spliced(input, leaf->span, Text(1, below(2) == 0 ? range.first : range.last));
}

std::optional<Text> Mutator::mended(Text input) {
  constexpr std::size_t kEdits = 12;
  for (std::size_t edits = 0; edits < kEdits; ++edits) {
    if (judge_.accepts(input) == true) return input;
    oracle::Furthest furthest = judge_.furthest(input);
    std::erase_if(furthest.expected, [&](ExprId id) {
      return grammar_[id].kind != ExprKind::terminal || grammar_.set_of(id).empty();
    });
    const std::size_t at = furthest.position;
    if (furthest.expected.empty() || (at < input.size() && below(2) == 0)) {
      input.erase(at, furthest.expected.empty() || below(4) == 0 ? Text::npos : 1);
      continue;
    }
    // A closing bracket or quote is preferred, since it brings the input nearer to a valid end.
    const auto closes = [&](ExprId id) {
      return grammar_.set_of(id).is_single() &&
             TextView(U")]}>\"';").find(grammar_.set_of(id).first()) != TextView::npos;
    };
    const auto closer = std::ranges::find_if(furthest.expected, closes);
    const ExprId wanted = closer != furthest.expected.end() && below(4) != 0
                              ? *closer
                              : furthest.expected[below(furthest.expected.size())];
    input.insert(at, 1, most_readable(grammar_.set_of(wanted), grammar_.alphabet()));
  }
  return std::nullopt;
}

Text Mutator::mutated(const Text& input, std::size_t length) {
  Text text = input;
  Parse parse = judge_.parse(text);
  if (!parse.is_whole) {
    text = mended(text).value_or(fresh(length));
    parse = judge_.parse(text);
  }
  if (!parse.is_whole || below(16) == 0) return fresh(length);
  learn(text, parse);
  if (below(3) == 0) return broken(text, parse);
  Text result = varied(text, parse);
  return below(2) == 0 ? mended(result).value_or(result) : result;
}

}  // namespace lpeg

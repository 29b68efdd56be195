// The steps by which a sample is shrunk.
#include <algorithm>
#include <iterator>
#include <map>

#include "engine/base/errors.h"
#include "reports/conform/sample.h"

namespace lpeg::conform {
namespace {

constexpr Symbol kFirstAstral = 0x10000;

std::size_t weight_of(Symbol c) { return c >= 'a' && c <= 'c' ? 1 : 2; }

std::size_t weight_of(const Shape& shape) {
  std::size_t weight = !shape.text.empty() || !shape.items.empty() ? 1 : 4;
  weight += (shape.caseless ? 1U : 0U) + (shape.inverted ? 1U : 0U);
  for (const Symbol c : shape.text) weight += weight_of(c);
  for (const SymbolRange range : shape.set.ranges())
    weight += weight_of(range.first) + weight_of(range.last);
  if (shape.op == Op::repeat)
    weight += shape.count.min + (shape.count.unbounded() ? 0 : shape.count.max);
  for (const Shape& item : shape.items) weight += weight_of(item);
  return weight;
}

std::pair<std::size_t, std::string> rank_of(const Sample& sample) {
  std::size_t weight = sample.regex.size() + (sample.atomic ? 1 : 0) + (sample.spaced ? 1 : 0);
  for (const Shape& rule : sample.rules) weight += weight_of(rule);
  return {weight, sample.fields().dump()};
}

/// Smaller terminals that are still caseless or inverted, and the terminal without either.
std::vector<Shape> extended_replacements(const Shape& shape) {
  std::vector found(2, shape);
  found[0].caseless = found[1].inverted = false;
  if (shape.op == Op::literal) found.emplace_back(shape).text = U"a";
  for (const SymbolRange range : shape.set.ranges()) {
    const SymbolSet rest = shape.set - SymbolSet{range};
    if (!rest.empty()) found.emplace_back(shape).set = rest;
    for (const Symbol c : {range.first, range.last, U'a', U'0'})
      found.emplace_back(shape).set = rest | SymbolSet::of(c);
  }
  return found;
}

std::vector<Shape> replacements(const Shape& shape, const Sample& sample) {
  std::vector<Shape> found = shape.items;
  for (const char32_t* text : {U"", U"a", U"b", U"c"}) found.push_back({.text = text});
  if (sample.alphabet == Alphabet::unicode && shape.text.size() == 1 &&
      shape.text[0] > kFirstAstral)
    found.push_back({.text = Text(1, kFirstAstral)});
  if (shape.op == Op::call) found.push_back(sample.rules[shape.callee]);
  for (std::size_t i = 0; i < shape.items.size() && shape.items.size() > 2; ++i) {
    std::vector<Shape>& items = found.emplace_back(shape).items;
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(i));
  }
  if (shape.items.size() == 2) std::ranges::reverse(found.emplace_back(shape).items);
  for (std::size_t i = 0; i < shape.text.size(); ++i) found.emplace_back(shape).text.erase(i, 1);
  for (const SymbolRange range : shape.set.ranges()) {
    found.push_back({.op = Op::set, .set = {range}});
    for (const Symbol end : {range.first, range.last}) found.push_back({.text = Text(1, end)});
  }
  if (shape.op == Op::repeat) {
    for (const Count count : {kZeroOrMore, kOneOrMore, kOptional})
      found.emplace_back(shape).count = count;
  }
  if (shape.caseless || shape.inverted)
    std::ranges::copy(extended_replacements(shape), std::back_inserter(found));
  return found;
}

/// With a, b and c in the order of their first use.
Sample relettered(Sample sample) {
  Text order;
  visit(sample.rules, [&](Shape& shape) {
    for (Symbol& c : shape.text) {
      if (weight_of(c) > 1) continue;
      if (order.find(c) == Text::npos) order += c;
      c = static_cast<Symbol>('a' + order.find(c));
    }
  });
  return sample;
}

/// With the astral symbols of its literals moved down together, as far as they go.
Sample with_lowest_astrals(Sample sample) {
  Symbol lowest = kMaxCodePoint;
  visit(sample.rules, [&](const Shape& shape) {
    for (const Symbol c : shape.text) lowest = c >= kFirstAstral ? std::min(lowest, c) : lowest;
  });
  visit(sample.rules, [&](Shape& shape) {
    for (Symbol& c : shape.text) c -= c >= kFirstAstral ? lowest - kFirstAstral : 0;
  });
  return sample;
}

Sample without_unused_rules(Sample sample) {
  std::vector<std::size_t> used{0};
  std::vector<Shape> kept;
  while (kept.size() < used.size()) {
    std::vector rule{sample.rules[used[kept.size()]]};
    visit(rule, [&](Shape& shape) {
      if (shape.op != Op::call) return;
      if (std::ranges::count(used, shape.callee) == 0) used.push_back(shape.callee);
      shape.callee = static_cast<std::size_t>(std::ranges::find(used, shape.callee) - used.begin());
    });
    kept.push_back(std::move(rule.front()));
  }
  sample.rules = std::move(kept);
  return sample;
}

/// Each part is replaced alone, and together with all its copies: a rewrite that looks for equal
/// parts would otherwise be lost at the first step.
std::vector<Sample> grammar_edits(const Sample& sample) {
  std::vector<Sample> edits{relettered(sample), with_lowest_astrals(sample)};
  edits.emplace_back(sample).spaced = false;
  edits.emplace_back(sample).atomic = false;
  std::vector<Shape> parts;
  visit(edits.back().rules, [&](const Shape& part) { parts.push_back(part); });
  for (std::size_t chosen = 0; chosen < parts.size(); ++chosen) {
    for (const Shape& replacement : replacements(parts[chosen], sample)) {
      for (const bool with_copies : {false, true}) {
        Sample edit = sample;
        std::size_t at = 0;
        visit(edit.rules, [&](Shape& part) {
          if (with_copies ? parts[at] == parts[chosen] : at == chosen) part = replacement;
          ++at;
        });
        edits.push_back(without_unused_rules(std::move(edit)));
      }
    }
  }
  return edits;
}

std::vector<Sample> regex_edits(const Sample& sample) {
  const Text pattern = decode(sample.regex).text;
  std::vector<Sample> edits;
  for (std::size_t begin = 0; begin < pattern.size(); ++begin) {
    for (std::size_t size = 1; begin + size <= pattern.size(); ++size) {
      edits.emplace_back(sample).regex = encode(Text(pattern).erase(begin, size));
      edits.emplace_back(sample).regex = encode(pattern.substr(begin, size));
    }
  }
  return edits;
}

bool is_usable(const Sample& sample) {
  try {
    return is_plain_peg(sample.operand().rule_class());
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::vector<Sample> simpler_samples(const Sample& sample) {
  const auto own = rank_of(sample);
  std::map<std::pair<std::size_t, std::string>, Sample> ranked;
  for (const Sample& edit : sample.rules.empty() ? regex_edits(sample) : grammar_edits(sample)) {
    if (const auto rank = rank_of(edit); rank < own) ranked.emplace(rank, edit);
  }
  std::vector<Sample> simpler;
  for (auto& [rank, edit] : ranked) {
    if (is_usable(edit)) simpler.push_back(std::move(edit));
  }
  return simpler;
}

}  // namespace lpeg::conform

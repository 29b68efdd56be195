#include "inputs/parsers/causes.h"

#include <algorithm>

namespace lpeg::parsers {
namespace {

/// A symbol that stands for all of its kind. Each sign is a kind of its own.
Symbol kind_of(Symbol c) {
  if (c > 0x7F) return c > 0xFFFF || is_surrogate(c) ? 0x10000 : 0x80;
  if (c < ' ') return 1;
  if (is_digit(c)) return '0';
  return is_ascii_letter(c) ? (c & 0x20U) + 'A' : c;
}

Feature failure_of(const Judge& judge, const Text& input) {
  const oracle::Furthest furthest = judge.furthest(input);
  Feature feature{{}, furthest.position < input.size() ? kind_of(input[furthest.position]) : 0};
  for (const ExprId id : furthest.expected) {
    const Span place = judge.grammar()[id].span;
    if (furthest.expected.size() == 1) feature.place = place;
    feature.detail = (feature.detail * 0x100000001B3U) ^ (std::uint64_t{place.begin} << 24U);
  }
  feature.detail |= std::uint64_t{1} << 63U;
  return feature;
}

}  // namespace

Features features_of(const Judge& judge, const Coverage& coverage, const Text& input,
                     const Parse& parse) {
  if (!parse.is_whole) return {failure_of(judge, input)};
  const Grammar& grammar = judge.grammar();
  Features features;
  for (const Match& match : parse.matches) {
    const Expr& expr = grammar[match.expr];
    if (coverage.is_branch(match.expr)) features.insert({expr.span});
    if (expr.kind == ExprKind::terminal)
      features.insert({expr.span, grammar.set_of(match.expr).is_single()
                                      ? 0
                                      : kind_of(input[match.span.begin])});
    if (expr.kind == ExprKind::repeat && match.span.begin == match.span.end)
      features.insert({expr.span, 2});
  }
  return features;
}

std::string_view Fault::kind() const {
  switch (response.kind) {
    case Response::Kind::accepts: return "wrongly-accepted";
    case Response::Kind::rejects: return "wrongly-rejected";
    case Response::Kind::crashes: return "crash";
    case Response::Kind::hangs: break;
  }
  return "hang";
}

Features Causes::cause_of(const Fault& fault) const {
  Features suspects;
  std::ranges::copy_if(fault.features, std::inserter(suspects, suspects.end()),
                       [&](const Feature& one) { return !right_.contains(one); });
  return suspects.empty() ? fault.features : suspects;
}

bool Causes::count_if_known(const Fault& fault) {
  constexpr std::ptrdiff_t kMostOfAKind = 25;
  const auto is_alike = [&](const Fault& known) {
    return known.response.kind == fault.response.kind;
  };
  const auto is_same = [&](const Fault& known) {
    return known.response.is_like(fault.response) &&
           (known.input == fault.input || (known.is_accepted == fault.is_accepted &&
                                           std::ranges::includes(fault.features, cause_of(known))));
  };
  auto known = std::ranges::find_if(faults_, is_same);
  if (const auto earlier = unshrunk_.find({fault.response.kind, fault.features});
      earlier != unshrunk_.end())
    known = faults_.begin() + static_cast<std::ptrdiff_t>(earlier->second);
  // Where a parser is wrong on nearly everything, more of it would say nothing.
  if (known == faults_.end() && std::ranges::count_if(faults_, is_alike) >= kMostOfAKind)
    known = std::ranges::find_if(faults_, is_alike);
  if (known == faults_.end()) return false;
  known->count += fault.count;
  last_counted_ = static_cast<std::size_t>(known - faults_.begin());
  return true;
}

void Causes::add(Fault fault, const Features& before) {
  const std::pair key(fault.response.kind, before);
  if (!count_if_known(fault)) {
    last_counted_ = faults_.size();
    faults_.push_back(std::move(fault));
  }
  if (!faults_[last_counted_].is_accepted) unshrunk_.emplace(key, last_counted_);
}

std::vector<Fault> Causes::finish() {
  std::vector<Fault> all = std::exchange(faults_, {});
  unshrunk_.clear();
  std::ranges::stable_sort(all, {}, [](const Fault& fault) {
    return std::tuple(!fault.is_shrunk, fault.input.size(), TextView(fault.input));
  });
  for (Fault& fault : all) {
    const Features cause = cause_of(fault);
    const auto size = [](const Feature& one) {
      return one.place == Span() ? ~0U : one.place.end - one.place.begin;
    };
    if (!cause.empty() && (!fault.is_accepted || !right_.contains(*cause.begin())))
      fault.place = std::ranges::min(cause, {}, size).place;
    if (fault.place == Span()) fault.place.reset();
    if (!count_if_known(fault)) faults_.push_back(std::move(fault));
  }
  return faults_;
}

}  // namespace lpeg::parsers

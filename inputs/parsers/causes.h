// Groups the faults of a parser by their likely cause.
//
// An input has *features*. If the rule accepts it, those are the branches that it takes and the
// kinds of symbol that each class matches. If not, it has one: what was expected where it goes
// wrong, and what kind of symbol stands there. The *cause* of a fault is those features of its
// shrunk input that no input has had on which the parser was right. Another input that has them all
// is the same fault.
#pragma once

#include <set>

#include "inputs/coverage.h"
#include "inputs/judge.h"
#include "inputs/parsers/parser.h"

namespace lpeg::parsers {

struct Feature {
  Span place;  ///< In the grammar.
  std::uint64_t detail = 0;
  auto operator<=>(const Feature&) const = default;
};
using Features = std::set<Feature>;

Features features_of(const Judge& judge, const Coverage& coverage, const Text& input,
                     const Parse& parse);

struct Fault {
  Response response;
  Text input;
  bool is_accepted = false;  ///< By the rule.
  Features features{};
  std::size_t count = 1;  ///< Of the inputs that have shown it.
  bool is_shrunk = false;
  std::optional<Span> place{};  ///< `Causes::finish` sets it, if the cause has one.

  /// "wrongly-accepted", "wrongly-rejected", "crash" or "hang".
  std::string_view kind() const;
};

class Causes {
 public:
  void note_right(const Features& features) { right_.insert(features.begin(), features.end()); }
  /// Counts it and returns true, if it is the same as one that is known.
  bool count_if_known(const Fault& fault);
  /// Unless it is known. `before` are the features that it had before it was shrunk.
  void add(Fault fault, const Features& before);
  /// Groups them again, by all that is known now. The shortest come first.
  std::vector<Fault> finish();
  std::size_t size() const { return faults_.size(); }

 private:
  Features cause_of(const Fault& fault) const;

  std::vector<Fault> faults_;
  /// Of rejected inputs, which may go wrong elsewhere once they are shrunk. With the fault's index.
  std::map<std::pair<Response::Kind, Features>, std::size_t> unshrunk_;
  Features right_;
  std::size_t last_counted_ = 0;
};

}  // namespace lpeg::parsers

// What the check passes of Peggy and PEG.js refuse, and the labels that JavaScript does not allow.
// The reader notes what their parsers would not read.
#pragma once

#include <set>

#include "engine/dialects/common/draft.h"

namespace lpeg::peggy {

/// Whether the release's parser refuses it as the name of a label or an import.
bool is_reserved(const std::string& name, const Version& version);

/// Follows the reader through the sequences of one rule.
class LabelChecks {
 public:
  explicit LabelChecks(Draft& draft) : draft_(&draft) {}

  /// How many labels and plucks there were where a sequence or an item began.
  struct Start {
    std::size_t labels;
    std::size_t plucks;
  };
  Start start() const { return {in_sight_.size(), plucks_.size()}; }

  /// The item has a label, or else "" and a pluck. `place` is that of both.
  void end_item(Start item, const std::string& label, bool is_plucked, Span place);
  /// A block of code is given all the labels in sight as its parameters.
  void add_code();
  void end_sequence(Start sequence, bool has_action);

 private:
  Draft* draft_;
  std::vector<std::pair<std::string, Span>> in_sight_;
  std::multiset<std::string> names_;
  /// The labels in sight that are no parameter in strict mode, as indices into `in_sight_`.
  std::vector<std::size_t> unfit_;
  /// Those that no label or other pluck hides from an action around them.
  std::vector<Span> plucks_;
};

/// Of the rules and their loops. The modules must be linked, and the optimizer must not have run.
void check_rules(Draft& draft);

}  // namespace lpeg::peggy

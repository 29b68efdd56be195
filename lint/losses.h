// Looks for what a fix would break: an input that an entry rule accepts, and rejects after an edit.
//
// For a rule with a DFA the search is exact. For the others it tries generated inputs, and inputs
// that have other texts at the place of a finding, so it may miss one.
#pragma once

#include <mutex>

#include "inputs/cover.h"
#include "lint/lint.h"

namespace lpeg {

class Losses {
 public:
  /// The edits will be for `findings`, which must outlive it.
  Losses(DocumentPtr document, std::vector<RuleId> entries, std::span<const Finding> findings,
         const Budget& budget);

  /// A short one, which the interpreter has run on both. Predicates are taken to let it through.
  /// Any thread may call it.
  std::optional<EntryInput> after(const DocumentPtr& edited, Budget& budget);

 private:
  void gather();
  void aim_at(const Finding& finding, Cover& cover);
  bool accepts(const Document& version, const EntryInput& tried, Budget& budget) const;

  DocumentPtr document_;
  std::vector<RuleId> entries_;
  std::span<const Finding> findings_;
  Budget budget_;
  std::once_flag is_gathered_;
  std::vector<EntryInput> accepted_;
  /// Rules with a DFA that are near an edit, and where each matches in an accepted input.
  std::map<RuleId, std::vector<Occurrence>> hosts_;
};

}  // namespace lpeg

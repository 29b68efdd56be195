// What lowering needs to know about a whole draft before it starts.
#pragma once

#include <functional>
#include <optional>

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// The first definition of each name, as an index into the draft's rules.
using RuleIndex = absl::flat_hash_map<std::string, std::size_t>;
RuleIndex index_rules(const Draft& draft);

/// For each node, whether `is_one` holds of it, or of one that it holds or calls.
IdVector<NodeId, bool> find_reaching(const Draft& draft, const RuleIndex& rules,
                                     const std::function<bool(const Node&)>& is_one);

/// For each node, whether it is plain that it consumes something, with a look at only those rules.
IdVector<NodeId, bool> find_consumers(const Draft& draft, const RuleIndex& rules = {});

/// Says whether the draft's `word` matches at the start of a literal. Nothing if it has no DFA.
std::optional<std::function<bool(TextView)>> make_word_test(const Draft& draft);

}  // namespace lpeg

// What the checks share.
#pragma once

#include <string>

#include "engine/dfa/dfa.h"
#include "engine/load/load.h"
#include "fuzz/checks/checks.h"
#include "generate/grammars.h"
#include "proofs/verdict/verdict.h"

namespace lpeg::fuzz {

Check engines_check();
Check matchers_check();
Check regex_check();
Check regex_pairs_check();
Check backends_check();
Check recursion_check();
Check certificates_check();
Check assumptions_check();
Check wild_check();
Check threads_check();
Check forgeries_check();
Check false_claims_check();
Check structure_check();
Check symbols_check();
Check stack_check();
Check predicates_check();
Check actions_check();
Check trees_check();
Check furthest_check();
Check promises_check();
Check unchanged_check();
Check lint_check();
Check time_check();
Check fixes_check();
Check abnf_check();
Check inputs_check();
Check counts_check();
Check dialects_check();
Check minimality_check();
Check round_trip_check();
/// That of "peg" covers every notation that descends from Ford's.
Check reader_check(const std::string& dialect);

/// Small enough that one case cannot hold up a run. It has the case's threshold.
Budget case_budget(const Case& example = {});

std::string as_operand(const Grammar& grammar);
Selection select_operand(const Case& example, const std::string& text);
/// The same, read only once for a case.
Operand load_operand(const Case& example, const std::string& text);

/// Whether its counts, once written out, may make it too large for a claim that needs a limit.
bool has_large_counts(const Grammar& grammar);

/// Sometimes gives the case a tiny threshold.
void add_threshold(Choices& choices, Case& example);

/// Draws a palette, a mode, a threshold and a grammar into `example`, and checks the grammar's
/// class.
std::pair<Palette, Grammar> add_grammar(Choices& choices, Case& example, RuleClass worst);
void add_inputs(Choices& choices, Case& example, TextView symbols, std::size_t count);
/// `add_grammar` for a rule with a DFA, and then `add_inputs`.
void generate_regular(Choices& choices, Case& example);

/// The same for any rule, with so many inputs.
std::function<void(Choices&, Case&)> any_grammar(std::size_t inputs);

/// What the reference interpreter consumes, counted in `tally`.
Consumed expected_on(const Operand& operand, TextView input, Tally& tally);

/// Runs `dfa` as the plain table that it is: in consume mode, once for each place of the marker.
/// In the other modes, acceptance counts as consuming everything.
Consumed run_table(const Dfa& dfa, TextView input);

/// The verdict on what they consume, and that on their trees. Each has the budget of a case.
std::pair<Verdict, Verdict> compare_with_trees(const Case& example, const Operand& left,
                                               const Operand& right, const EquivOptions& options);

void require(bool holds, std::string_view claim);
void require_same(std::string_view method, Consumed actual, Consumed expected, TextView input);

}  // namespace lpeg::fuzz

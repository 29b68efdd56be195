// Where every release of cpp-peglib gives a construct another meaning than its text has.
#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "engine/dialects/cpp_peglib/file.h"

namespace lpeg::peglib {
namespace {

/// `what` and `advice` are for a terminal that has none of the causes which both kinds share.
void depart(Draft& draft, NodeId id, const Node& run, const char* what, const char* advice) {
  if (run.text == draft.nodes[id].text && run.set == draft.nodes[id].set) return;
  if (has_misread_escape(draft, id)) {
    what = R"(takes \^ and \- for U+0000)";
    advice = R"(write \x5E or \x2D, or move to 1.13 or later)";
  } else if (draft.source->as_saved(run.span) != draft.source->text(run.span)) {
    what = kKeepsCarriageReturn;
    advice = kWriteEscapes;
  }
  draft.departures.push_back({id, draft.add(run), run.span, what, advice});
}

void check_literal(Draft& draft, NodeId id) {
  Node run = draft.nodes[id];
  run.text = text_of_literal(draft, id);
  depart(draft, id, run, "takes every digit after an escape for a part of it",
         "write the next digit as an escape too");
}

void check_class(Draft& draft, NodeId id) {
  const Class read = Class::of(draft, id);
  Node run = draft.nodes[id];
  run.set = read.members();
  if (read.caseless) {
    depart(draft, id, run, "lowers both ends of each range in this class",
           "put letters and other characters in separate ranges");
  } else {
    depart(draft, id, run, "takes a surrogate for U+0000", "write whole code points");
  }
}

/// The engine takes an empty sequence for `!''`.
void check_empty(Draft& draft, NodeId id) {
  const Span span = draft.nodes[id].span;
  const NodeId nothing = draft.implied({NodeKind::literal, span});
  draft.departures.push_back({id, draft.implied({NodeKind::not_predicate, span, {nothing}}), span,
                              "makes an empty alternative fail", "write '' for it, or use ?"});
}

void check_parameter(Draft& draft, NodeId call, const DraftRule& rule) {
  const Node& node = draft.nodes[call];
  if (std::ranges::count(rule.parameters, node.name) > 0 &&
      draft.source->text().substr(node.span.end).starts_with('(')) {
    draft.depart_unmodelled(call,
                            "cpp-peglib drops the group that follows this parameter; put a space "
                            "before its bracket");
  }
}

/// A macro call inside an argument is run later, with the parameters of whichever macro is running
/// then. So it means what it says only if it mentions no name that is a parameter anywhere.
void check_arguments(Draft& draft, NodeId call,
                     const absl::flat_hash_set<std::string>& parameters) {
  const auto is_parameter = [&](NodeId id) {
    return draft.nodes[id].kind == NodeKind::call && parameters.contains(draft.nodes[id].name);
  };
  const auto is_captured = [&](NodeId id) {
    return id != call && draft.nodes[id].kind == NodeKind::call &&
           !draft.nodes[id].children.empty() &&
           std::ranges::any_of(draft.subtree(id), is_parameter);
  };
  if (std::ranges::any_of(draft.subtree(call), is_captured)) {
    draft.depart_unmodelled(
        call, "cpp-peglib loses track of a parameter in a macro call inside an argument");
  }
}

void check_node(Draft& draft, NodeId id, const DraftRule& rule,
                const absl::flat_hash_set<std::string>& parameters) {
  const NodeKind kind = draft.nodes[id].kind;
  const bool is_leaf = draft.nodes[id].children.empty();
  if (kind == NodeKind::literal) check_literal(draft, id);
  if (is_class(draft, id)) check_class(draft, id);
  if (kind == NodeKind::sequence && is_leaf) check_empty(draft, id);
  if (kind == NodeKind::call && is_leaf) check_parameter(draft, id, rule);
  if (kind == NodeKind::call && !is_leaf) check_arguments(draft, id, parameters);
}

}  // namespace

void follow_reader(File& file) {
  Draft& draft = file.draft;
  absl::flat_hash_set<NodeId> settled;
  for (const Departure& departure : draft.departures) settled.insert(departure.written);
  absl::flat_hash_set<std::string> parameters;
  for (const DraftRule& rule : draft.rules)
    parameters.insert(rule.parameters.begin(), rule.parameters.end());

  for (const DraftRule& rule : draft.rules) {
    for (const NodeId id : draft.subtree(rule.body)) {
      if (!settled.contains(id)) check_node(draft, id, rule, parameters);
    }
    if (!rule.parameters.empty() && file.without_white_space.contains(rule.name)) {
      draft.departures.push_back({rule.body, draft.nodes[rule.body].children.front(), rule.span,
                                  "ignores no_whitespace on a macro", "put its body in < >"});
    }
  }
}

}  // namespace lpeg::peglib

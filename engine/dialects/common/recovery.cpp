// Goes on after a syntax error. The text from the start of the rule that has it up to the next line
// that begins a rule is *broken*. Nothing that was read of it is kept, since mending the error may
// change how all of it is read: its rule becomes `unsupported`.
#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "engine/dialects/common/token_reader.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

/// Each may cost a pass over the text. After the last, all the rest is broken.
constexpr std::size_t kMostErrors = 25;

/// The column of `offset` if only white space stands before it on its line.
std::optional<std::size_t> indent_at(const Source& source, std::uint32_t offset) {
  const TextView before = source.text().substr(0, offset);
  const std::size_t last = before.find_last_not_of(U" \t");
  if (last != TextView::npos && before[last] != '\n') return std::nullopt;
  return offset - last;
}

}  // namespace

void TokenReader::read_past_errors(Span span) {
  std::vector<Span> broken;
  in_.restrict_to(span);
  const std::size_t rules_before = draft_.rules.size();
  Checkpoint previous = checkpoint();
  const auto attempt = [&](const std::function<void()>& step) {
    const Checkpoint own = checkpoint();
    try {
      step();
      previous = own;
    } catch (const PlacedError& error) {
      if (draft_.errors.size() < kMostErrors) draft_.errors.push_back(error);
      broken.push_back(skip_broken(own, previous, span.end));
      previous = checkpoint();
    }
  };
  attempt([&] {
    enter(span);
    prologue();
  });
  while (!in_.at_end() || (draft_.rules.size() == rules_before && broken.empty()))
    attempt([&] { rule(); });
  // A grammar has a rule, even if there is no name to give it.
  if (draft_.rules.size() == rules_before) add_unread({"", {span.begin, span.begin}});
  add_hidden_rules(broken);
}

/// Moves to the next rule after the step that has `failed`, and returns the broken text.
Span TokenReader::skip_broken(Checkpoint failed, Checkpoint previous, std::uint32_t end) {
  // In `a <- 'x' ) / 'y'`, the first rule has only seemed to end.
  const bool begins_rule =
      heading_at(failed.offset) || (is_word(in_.peek()) && indent_at(in_.source(), failed.offset));
  if (!begins_rule && previous.rules < failed.rules) failed = previous;
  std::optional<DraftRule> unread = heading_at(failed.offset);
  if (draft_.errors.size() < kMostErrors) end = find_next_rule(failed.offset).value_or(end);
  roll_back(failed);
  if (unread) add_unread(std::move(*unread));
  in_.seek(bounds_.token_begin = end);
  return {failed.offset, end};
}

/// It stays at `offset`.
std::optional<DraftRule> TokenReader::heading_at(std::uint32_t offset) {
  std::optional<DraftRule> rule;
  in_.seek(bounds_.token_begin = offset);
  try {
    rule = heading();
  } catch (const PlacedError&) {
    rule.reset();
  }
  in_.seek(offset);
  return rule;
}

void TokenReader::roll_back(Checkpoint to) {
  for (std::size_t i = to.nodes; i < draft_.nodes.size(); ++i)
    draft_.nodes[id_at<NodeId>(i)] = {.kind = NodeKind::sequence, .written = false};
  draft_.rules.resize(to.rules);
  const auto is_broken = [&](const auto& part) { return part.span.begin >= to.offset; };
  std::erase_if(draft_.lists, is_broken);
  std::erase_if(draft_.departures, is_broken);
  std::erase_if(draft_.refusals, is_broken);
  draft_.code_blocks.erase(draft_.code_blocks.lower_bound({to.offset, 0}),
                           draft_.code_blocks.end());
}

/// A line of code such as `x = y;` can look like a rule, so one inside braces counts only if those
/// are never closed, and if it is indented no further than the broken one.
std::optional<std::uint32_t> TokenReader::find_next_rule(std::uint32_t begin) {
  const std::size_t indent = in_.source().position(begin).column;
  std::optional<std::uint32_t> inside_braces;
  std::size_t open = 0;
  std::uint32_t token_end = begin;
  try {
    for (in_.seek(begin); in_.take_while(is_blank), !in_.at_end();) {
      const std::uint32_t at = bounds_.token_begin = in_.offset();
      if (skip_comment()) continue;
      const auto own = at > token_end ? indent_at(in_.source(), at) : std::nullopt;
      if (own && (open == 0 || (!inside_braces && *own <= indent)) && at_heading()) {
        if (open == 0) return at;
        inside_braces = at;
      }
      if (in_.peek() == '{') ++open;
      if (in_.peek() == '}' && open > 0) --open;
      if (in_.at_one_of(U"'\"")) {
        skip_quoted();
      } else if (in_.take() == '\\') {
        in_.take();
      }
      token_end = in_.offset();
    }
  } catch (const PlacedError&) {
    return inside_braces;  // A comment is never closed.
  }
  return inside_braces;
}

void TokenReader::add_unread(DraftRule rule) {
  // Not `Draft::add`, since the error may be that the draft is full.
  rule.body = draft_.nodes.add({.kind = NodeKind::unsupported,
                                .span = rule.span,
                                .name = "this rule has a syntax error",
                                .written = false});
  draft_.rules.push_back(std::move(rule));
}

/// Broken text may define more rules. That matters for a name which has a meaning without a
/// definition, as NEWLINE has in pest, or whose absence has one, as that of WHITESPACE does.
void TokenReader::add_hidden_rules(const std::vector<Span>& broken) {
  absl::flat_hash_set<std::string> wanted;
  for (const std::string_view name : draft_.traits.implicit_rules) wanted.emplace(name);
  for (const Node& node : draft_.nodes) {
    if (node.kind == NodeKind::call) wanted.insert(node.name);
  }
  for (const DraftRule& rule : draft_.rules) wanted.erase(rule.name);
  for (const Span span : broken) {
    Scanner in(in_.source());
    for (in.restrict_to(span); !in.at_end();) {
      const std::uint32_t begin = in.offset();
      const std::string word =
          encode(in.take_while([](Symbol c) { return is_word(c) || c == '%'; }));
      const Span name = in.since(begin);
      if (word.empty()) in.take();
      in.take_while(is_blank);
      const bool is_defined =
          !word.empty() && (in.at_one_of(U"=<←") || indent_at(in.source(), begin));
      if (is_defined && wanted.erase(word) > 0) add_unread({word, name});
    }
  }
}

}  // namespace lpeg

#include "render/verdicts.h"

#include <fmt/format.h>

#include <algorithm>

#include "render/output.h"
#include "render/trees.h"

namespace lpeg::render {
namespace {

/// An operand can be a regex of many lines.
std::string short_label(const std::string& operand) {
  constexpr std::size_t kLongest = 60;
  constexpr std::size_t kKeptAtEachEnd = 28;
  Text label = decode(displayable(operand)).text;
  if (label.size() > kLongest)
    label.replace(kKeptAtEachEnd, label.size() - (2 * kKeptAtEachEnd), U"…");
  return encode(label);
}

std::string behaviour(Consumed consumed, const Different& different, Mode mode) {
  if (!consumed) return "fails";
  const TextView taken = TextView(different.witness).substr(0, *consumed);
  const bool splits_pair = !taken.empty() && is_high_surrogate(taken.back());
  const std::string prefix = quote(taken, different.alphabet) +
                             (splits_pair ? ", which ends in half a surrogate pair" : "");
  if (mode != Mode::full) return "consumes " + prefix;
  return consumed == different.witness.size() ? "matches all of it" : "stops after " + prefix;
}

std::string describe(const Different& different, const Comparison& comparison) {
  const std::string left = short_label(comparison.left);
  const std::string right = short_label(comparison.right);
  const std::size_t width = std::max(decode(left).text.size(), decode(right).text.size());
  std::string text = fmt::format("different: {} input that tells them apart is {}\n",
                                 different.shortest ? "the shortest" : "an",
                                 quote(different.witness, different.alphabet));
  if (different.consumes_otherwise(comparison.mode)) {
    text += fmt::format("  {:{}}  {}\n  {:{}}  {}\n", left, width,
                        behaviour(different.left, different, comparison.mode), right, width,
                        behaviour(different.right, different, comparison.mode));
  }
  return different.trees ? text + side_by_side(*different.trees, left, right) : text;
}

std::string_view meaning_of(const Comparison& comparison) {
  if (comparison.trees)
    return "on every input both fail or both make the same tree of the same prefix";
  switch (comparison.mode) {
    case Mode::consume: return "on every input both fail or both consume the same prefix";
    case Mode::prefix: return "on every input both succeed or both fail";
    case Mode::full: break;
  }
  return "both match exactly the same whole inputs";
}

}  // namespace

Output of_judgement(const Judgement& judgement, const std::string& left, const std::string& right,
                    Format format) {
  const auto& [verdict, rules, options, deadline] = judgement;
  const std::string engine = engine_names(rules[0].grammar(), rules[1].grammar());
  const std::string note =
      std::holds_alternative<Unknown>(verdict) ? "" : describe_deadline(deadline);
  if (format != Format::json)
    return {inert(describe(verdict, {left, right, options.mode, options.trees})) +
                (engine.empty() ? "" : "  engine: " + engine + '\n'),
            note};
  Json object = result_object({{"mode", mode_name(options)}});
  add_verdict(object, verdict, options.mode);
  add_engine(object, engine);
  add_deadline(object, deadline);
  return {line_of(object), note};
}

void add_verdict(Json& object, const Verdict& verdict, Mode mode) {
  object.set("verdict", name_of(verdict));
  if (const auto* equivalent = std::get_if<Equivalent>(&verdict)) {
    object.set("certificate_checked", equivalent->checked);
    if (equivalent->unchanged) object.set("unchanged", true);
  } else if (const auto* different = std::get_if<Different>(&verdict)) {
    object.set("witness", json_text(different->witness, different->alphabet));
    object.set("left", different->shown(different->left, mode));
    object.set("right", different->shown(different->right, mode));
    if (!different->shortest) object.set("shortest", false);
    if (different->trees) {
      object.set("left_tree", tree_json(different->trees->left));
      object.set("right_tree", tree_json(different->trees->right));
    }
  } else {
    object.set("reason", std::get<Unknown>(verdict).reason);
    if (const auto bound = std::get<Unknown>(verdict).bound) object.set("bound", *bound);
    if (const auto pure = std::get<Unknown>(verdict).if_pure; !pure.empty())
      object.set("if_pure", pure);
  }
  if (!assumptions_of(verdict).empty()) object.set("assumes", array_of(assumptions_of(verdict)));
}

void add_deadline(Json& object, const std::optional<std::string>& deadline) {
  if (deadline) object.set("cut_short", *deadline);
}

std::string describe_deadline(const std::optional<std::string>& deadline) {
  return deadline ? "lpeg-verify: this is what was decided until " + *deadline + '\n' : "";
}

std::string describe_assumptions(const Verdict& verdict) {
  constexpr std::size_t kMostShown = 4;
  const std::vector<std::string> all = assumptions_of(verdict);
  std::string text;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (i + 1 < kMostShown || i + 1 == all.size()) text += "  assuming that " + all[i] + '\n';
    if (i + 1 == kMostShown && i + 1 < all.size())
      text +=
          fmt::format("  and {} more of that kind, which --json lists\n", all.size() - kMostShown);
  }
  return text;
}

std::string describe(const Verdict& verdict, const Comparison& comparison) {
  if (const auto* different = std::get_if<Different>(&verdict))
    return describe(*different, comparison) + describe_assumptions(verdict);
  if (const auto* unknown = std::get_if<Unknown>(&verdict))
    return "unknown: " + unknown->reason + '\n';
  if (std::get<Equivalent>(verdict).unchanged)
    return "equivalent: the prover cannot model the rule, but neither it nor what it depends on "
           "has changed\n";
  return fmt::format("equivalent: {}\n  {}\n{}", meaning_of(comparison),
                     std::get<Equivalent>(verdict).checked
                         ? "Z3 checked the proof"
                         : "the proof was not checked by Z3 (--no-prove)",
                     describe_assumptions(verdict));
}

}  // namespace lpeg::render

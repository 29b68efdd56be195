// From a draft to a Grammar. One written rule can mean several things: with or without implicit
// white space or marks, at or after the start of the input, and for each list of macro arguments.
// Each meaning that is needed becomes a rule of its own, and the user's name goes to the one that
// the engine would run if it were asked for that rule.
#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "engine/base/interner.h"
#include "engine/dialects/common/marking.h"
#include "engine/dialects/common/survey.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

enum class Offset : std::uint8_t { start, later, either };
/// The arguments of a macro instance, or none.
enum class Frame : std::uint32_t {};

struct Context {
  bool skips = true;
  bool checks_words = true;
  Offset offset = Offset::start;
  Frame frame{};
  Marking marking = Marking::off;

  Context with(Marking other) const { return {skips, checks_words, offset, frame, other}; }
  /// Not 0, which is the written rule's.
  std::uint32_t code() const {
    return 1 + (skips ? 1U : 0U) + (checks_words ? 2U : 0U) + (4 * index_of(offset)) +
           (12 * index_of(frame)) + (index_of(marking) << 30U);
  }
  auto operator<=>(const Context&) const = default;
};

class Lowering {
 public:
  explicit Lowering(const Draft& draft)
      : draft_(draft),
        grammar_(draft.source, draft.alphabet),
        index_(index_rules(draft)),
        tests_start_(find_reaching(
            draft, index_, [](const Node& node) { return node.kind == NodeKind::start_of_input; })),
        consumes_(find_consumers(draft)) {
    frames_.intern({});
    ingredients_.add({});
    if (draft.word) is_word_ = make_word_test(draft);
    grammar_.set_traits(draft.traits);
  }

  Grammar run() && {
    add_plain_rules();
    return std::move(grammar_);
  }

  Grammar run_with_marks() && {
    add_plain_rules();
    marker_.emplace(draft_, index_, grammar_);
    for (const RuleId written : grammar_.definitions()) add_marked_rule(written);
    define_pending();
    return std::move(grammar_);
  }

 private:
  void add_plain_rules() {
    // The file that the user named has the first rule, wherever the engine joins it in.
    const Source& source = *draft_.source;
    for (const bool in_main : {true, false}) {
      for (std::size_t i = 0; i < draft_.rules.size(); ++i) {
        if (in_main == (&source.part_at(draft_.rules[i].span.begin) == &source.main_part()))
          add_written_rule(i);
      }
    }
    if (!draft_.errors.empty()) add_all_variants();
    define_pending();
    if (grammar_.definitions().empty())
      draft_.source->fail(draft_.rules.front().span, "the grammar has only macros, and no rule");
  }

  /// Text that could not be read may call any rule in any context. What is said of a rule must hold
  /// of all its variants, so they all have to be there.
  void add_all_variants() {
    for (const DraftRule& rule : draft_.rules) {
      if (!rule.parameters.empty() || &draft_.rules[index_.at(rule.name)] != &rule) continue;
      for (const bool skips : {true, false}) {
        for (const Offset offset : {Offset::start, Offset::later})
          helper(rule.name, rule.body, inside(rule, {.skips = skips, .offset = offset}), &rule);
      }
    }
  }

  void define_pending() {
    for (; !pending_.empty(); pending_.pop_front()) define(pending_.front());
  }

  static constexpr std::size_t kMaxMacroInstances = 20'000;

  /// A rule that has been asked for and is still to be defined.
  struct Instance {
    RuleId id;
    NodeId body;
    Context context;
    const DraftRule* written = nullptr;
    bool skips_first = false;
    std::uint32_t part = 0;  // Not 0 for what an operation in the written rule holds.
  };
  using Argument = std::pair<NodeId, Frame>;
  using Arguments = std::map<std::string, Argument>;

  void add_written_rule(std::size_t i) {
    const DraftRule& rule = draft_.rules[i];
    if (index_.at(rule.name) != i) {
      redefinitions_.emplace(rule.name, rule.span);
    } else if (rule.parameters.empty()) {
      const Instance instance{grammar_.declare(rule.name), rule.body, inside(rule, {}), &rule,
                              draft_.skipping == Skipping::after_tokens};
      if (!instance.skips_first) instances_[{rule.body, instance.context}] = instance.id;
      pending_.push_back(instance);
    }
  }

  void add_marked_rule(RuleId written) {
    const DraftRule& rule = draft_.rules[index_.at(grammar_[written].name)];
    const Context context = inside(rule, {.marking = Marking::on});
    RuleId marked{};
    if (draft_.skipping == Skipping::after_tokens) {
      marked = grammar_.add_helper(rule.name, index_of(Marking::on) << 30U, written);
      grammar_.set_plain(marked, written);
      pending_.push_back({marked, rule.body, context, &rule, true});
    } else {
      marked = helper(rule.name, rule.body, context, &rule);
    }
    grammar_.set_marked(written, marked, marker_->actions_of(rule));
  }

  void define(const Instance& instance) {
    defining_ = instance;
    parts_ = 0;
    const auto lower_body = [&](Marking marking) {
      return lower(instance.body, instance.context.with(marking));
    };
    const Marking marking = instance.context.marking;
    ExprId body = marking == Marking::off || instance.written == nullptr || instance.part != 0
                      ? lower_body(marking)
                      : marker_->mark(instance.written->shapings, marking, instance.written->span,
                                      lower_body);
    if (instance.written == nullptr)
      return grammar_.define(instance.id, body, draft_.nodes[instance.body].span);
    const DraftRule& rule = *instance.written;
    if (instance.skips_first)
      body = grammar_.sequence({white_space(rule.span, {}), body}, rule.span);
    grammar_.define(instance.id, body, rule.span, rule.tokens, rule.anchors);
    if (const auto again = redefinitions_.find(rule.name); again != redefinitions_.end()) {
      grammar_.define(instance.id, body, again->second);
    }
  }

  /// The context of a rule's body, with what cannot matter there set to one value.
  Context inside(const DraftRule& rule, Context context) const {
    if (rule.spacing != Spacing::inherited) context.skips = rule.spacing == Spacing::always;
    if (draft_.skipping == Skipping::nowhere) context.skips = false;
    if (!tests_start_[rule.body]) context.offset = Offset::start;
    return context;
  }

  ExprId call(const Node& node, Context context) {
    const Arguments outer = frames_[context.frame];
    if (const auto parameter = outer.find(node.name); parameter != outer.end())
      return argument(parameter->second, context, node.span);
    const auto found = index_.find(node.name);
    if (found == index_.end()) return grammar_.call(grammar_.declare(node.name), node.span);
    const DraftRule& rule = draft_.rules[found->second];
    if (rule.parameters.size() != node.children.size()) {
      draft_.source->fail(node.span, fmt::format("'{}' takes {} arguments, not {}", rule.name,
                                                 rule.parameters.size(), node.children.size()));
    }
    Arguments arguments;
    std::set<NodeId> ingredients;
    for (std::size_t i = 0; i < node.children.size(); ++i) {
      // Of two parameters with one name, the first counts.
      const auto [given, frame] =
          arguments
              .try_emplace(rule.parameters[i], argument_at(node.children[i], outer, context.frame))
              .first->second;
      if (ingredients_[frame].contains(given))
        return grammar_.unsupported(
            "a macro whose argument grows as it recurses has no pure PEG meaning", {}, node.span);
      ingredients.insert(given);
      ingredients.insert(ingredients_[frame].begin(), ingredients_[frame].end());
    }
    context.frame = frames_.intern(arguments);
    if (frames_.size() > ingredients_.size()) ingredients_.add(std::move(ingredients));
    if (index_of(context.frame) > kMaxMacroInstances) {
      return grammar_.unsupported(
          fmt::format("macros expand past the limit of {} instances", kMaxMacroInstances), {},
          node.span);
    }
    context = inside(rule, context);
    if (context.marking != Marking::off)
      context.marking = marker_->for_call(rule, context.marking, context.skips);
    return grammar_.call(helper(rule.name, rule.body, context, &rule), node.span);
  }

  /// A macro can recurse if its arguments stay the same: a parameter that is only handed on is the
  /// argument that it was, and an expression without parameters is the same in every frame.
  Argument argument_at(NodeId id, const Arguments& outer, Frame frame) const {
    const auto is_parameter = [&](NodeId part) {
      return draft_.nodes[part].kind == NodeKind::call && outer.contains(draft_.nodes[part].name);
    };
    if (is_parameter(id)) return outer.at(draft_.nodes[id].name);
    return {id, std::ranges::any_of(draft_.subtree(id), is_parameter) ? frame : Frame{}};
  }

  /// An argument is a rule of its own, so that using it twice copies nothing.
  ExprId argument(Argument given, Context context, Span use) {
    context.frame = given.second;
    return grammar_.call(helper("argument", given.first, context), use);
  }

  RuleId helper(const std::string& name, NodeId body, Context context,
                const DraftRule* written = nullptr, std::uint32_t part = 0) {
    const auto [entry, added] = instances_.try_emplace({body, context});
    if (added) {
      const bool is_variant = written != nullptr && written->parameters.empty();
      entry->second =
          grammar_.add_helper(name, context.code() + (part << 8U),
                              is_variant ? std::optional(grammar_.declare(name)) : std::nullopt);
      pending_.push_back({entry->second, body, context, written, false, part});
      if (context.marking != Marking::off)
        grammar_.set_plain(entry->second,
                           helper(name, body, context.with(Marking::off), written, part));
    }
    return entry->second;
  }

  /// What an operation holds is a rule of its own, which a proof can pair with that of the other
  /// version.
  ExprId operation(const Node& node, Context context) {
    constexpr std::uint32_t kPartsOfOne = 64;
    std::vector<ExprId> calls;
    for (const NodeId child : node.children) {
      const RuleId part = helper(defining_.written->name, child, context, defining_.written,
                                 (defining_.part * kPartsOfOne) + ++parts_);
      calls.push_back(grammar_.call(part, draft_.nodes[child].span));
    }
    return grammar_.operation(*node.operation, std::move(calls), node.span);
  }

  ExprId white_space(Span span, Context around) {
    Context context{.skips = false, .offset = Offset::either};
    if (around.marking != Marking::off) context.marking = marker_->for_white_space(around.marking);
    return grammar_.call(helper("white_space", draft_.white_space.value(), context), span);
  }

  ExprId lower(NodeId id, Context context) {
    const Node& node = draft_.nodes[id];
    if (context.marking == Marking::off) return lower_unshaped(id, context);
    return marker_->mark(node.shapings, context.marking, node.span, [&](Marking marking) {
      return lower_unshaped(id, context.with(marking));
    });
  }

  ExprId lower_unshaped(NodeId id, Context context) {
    const Node& node = draft_.nodes[id];
    if (++depth_ > Grammar::kMaxDepth) {
      draft_.source->fail(node.span, fmt::format("operators are nested deeper than the limit of {}",
                                                 Grammar::kMaxDepth));
    }
    if (!tests_start_[id]) context.offset = Offset::later;
    const ExprId result = lower_node(node, context);
    if (node.written) grammar_.mark_written(result);
    if (keeps_wrappers_) {
      if (node.kind == NodeKind::literal) grammar_.wrap(result, {Wrapper::Kind::text});
      for (const Wrapper& wrapper : node.wrappers) grammar_.wrap(result, wrapper);
    }
    --depth_;
    return result;
  }

  std::vector<ExprId> lower_children(const Node& node, Context context) {
    std::vector<ExprId> parts;
    parts.reserve(node.children.size());
    for (const NodeId child : node.children) parts.push_back(lower(child, context));
    return parts;
  }

  ExprId lower_node(const Node& node, Context context) {
    switch (node.kind) {
      case NodeKind::set: return grammar_.terminal(node.set, node.span);
      case NodeKind::literal: return finish_token(symbols(node), node, context);
      case NodeKind::dictionary: return finish_token(dictionary(node), node, context);
      case NodeKind::token: {
        Context tight = context;
        tight.skips = false;
        return finish_token(lower(node.children.front(), tight), node, context);
      }
      case NodeKind::sequence: return sequence(node, context);
      case NodeKind::choice: return grammar_.choice(lower_children(node, context), node.span);
      case NodeKind::repeat: return repeat(node, context);
      case NodeKind::not_predicate:
        return grammar_.not_predicate(lower(node.children.front(), context.with(Marking::off)),
                                      node.span);
      case NodeKind::and_predicate:
        return grammar_.and_predicate(lower(node.children.front(), context.with(Marking::off)),
                                      node.span);
      case NodeKind::call: return call(node, context);
      case NodeKind::start_of_input:
        if (context.offset == Offset::either)
          return grammar_.operation({Operation::Kind::at_start}, {}, node.span);
        return context.offset == Offset::start ? grammar_.empty(node.span)
                                               : grammar_.choice({}, node.span);
      case NodeKind::operation: return operation(node, context);
      case NodeKind::unsupported: break;
    }
    return grammar_.unsupported(node.name, lower_children(node, context), node.span);
  }

  ExprId symbols(const Node& literal) {
    if (literal.folding == nullptr) return grammar_.literal(literal.text, literal.span);
    std::vector<ExprId> items;
    for (const Symbol c : literal.text)
      items.push_back(grammar_.terminal(literal.folding->close(SymbolSet::of(c)), literal.span));
    return grammar_.sequence(std::move(items), literal.span);
  }

  ExprId dictionary(const Node& node) {
    std::vector<NodeId> entries = node.children;
    std::ranges::stable_sort(entries, std::greater(),
                             [&](NodeId id) { return draft_.nodes[id].text.size(); });
    std::vector<ExprId> alternatives;
    for (const NodeId entry : entries) {
      if (!draft_.nodes[entry].text.empty()) alternatives.push_back(symbols(draft_.nodes[entry]));
    }
    return grammar_.choice(std::move(alternatives), node.span);
  }

  /// cpp-peglib's check for the end of a word, and its white space.
  ExprId finish_token(ExprId token, const Node& node, Context context) {
    std::vector<ExprId> items{token};
    if (draft_.word && context.checks_words && node.kind != NodeKind::token) {
      if (!is_word_ || node.kind == NodeKind::dictionary || (*is_word_)(node.text)) {
        const RuleId word = helper("word", *draft_.word, {.skips = false, .checks_words = false});
        items.push_back(grammar_.not_predicate(grammar_.call(word, node.span), node.span));
      }
      if (!is_word_)
        items = {grammar_.unsupported(
            "a literal under a %word that is recursive or huge is not modelled", items, node.span)};
    }
    if (draft_.skipping == Skipping::after_tokens && context.skips)
      items.push_back(white_space(node.span, context));
    return grammar_.sequence(std::move(items), node.span);
  }

  bool skips_between(const Node& node, Context context) const {
    return draft_.skipping == Skipping::between_items && context.skips && node.written;
  }

  Context after(NodeId item, Context context) const {
    if (consumes_[item]) context.offset = Offset::later;
    if (context.offset == Offset::start) context.offset = Offset::either;
    return context;
  }

  ExprId sequence(const Node& node, Context context) {
    std::vector<ExprId> items;
    for (const NodeId child : node.children) {
      if (!items.empty() && skips_between(node, context))
        items.push_back(white_space(draft_.nodes[child].span, context));
      items.push_back(lower(child, context));
      context = after(child, context);
    }
    return grammar_.sequence(std::move(items), node.span);
  }

  ExprId repeat(const Node& node, Context context) {
    const NodeId child = node.children.front();
    const ExprId first = lower(child, context);
    const bool skips = skips_between(node, context);
    const bool turns_differ = tests_start_[child] && context.offset != Offset::later;
    if (node.count.max <= 1 || (!skips && !turns_differ && node.children.size() == 1)) {
      return grammar_.repeat(first, node.count, node.span);
    }
    Context later = after(child, context);
    if (node.count == kZeroOrMore || node.count == kOneOrMore)
      later.offset = Offset::later;  // Turns consume.
    if (skips && node.is_unrolled && node.count.min == 0 && !node.count.unbounded())
      later.offset = Offset::either;  // pest goes on after a turn that has failed.
    const ExprId next = turns_differ ? lower(child, later) : first;
    ExprId separator = skips ? white_space(node.span, context) : grammar_.empty();
    if (node.children.size() > 1) separator = lower(node.children.back(), later);
    const ExprId turns = skips && node.is_unrolled
                             ? unrolled(first, separator, next, node)
                             : separated(first, separator, next, node.count, node.span);
    if (!turns_differ || !node.count.unbounded()) return turns;
    // This always holds, and runs nothing. It has the first turn checked for consuming, as the
    // later ones are.
    const ExprId as_loop = grammar_.and_predicate(
        grammar_.choice({grammar_.empty(node.span), grammar_.repeat(first, kZeroOrMore, node.span)},
                        node.span),
        node.span);
    return grammar_.sequence({as_loop, turns}, node.span);
  }

  ExprId separated(ExprId first, ExprId separator, ExprId next, Count count, Span span) {
    const Count rest{std::max(count.min, 1U) - 1, count.unbounded() ? count.max : count.max - 1};
    const ExprId turns =
        rest.max == 0
            ? first
            : grammar_.sequence(
                  {first, grammar_.repeat(grammar_.sequence({separator, next}, span), rest, span)},
                  span);
    return count.min > 0 ? turns : grammar_.repeat(turns, kOptional, span);
  }

  /// pest writes `e+` as `e ~ e*` and `e{1,3}` as `e ~ e? ~ e?`, so white space after the last turn
  /// is consumed.
  ExprId unrolled(ExprId first, ExprId skip, ExprId next, const Node& node) {
    const auto [min, max] = node.count;
    const Span span = node.span;
    if (node.count == kZeroOrMore) return separated(first, skip, next, kZeroOrMore, span);
    std::vector<ExprId> items{min == 0 ? grammar_.repeat(first, kOptional, span)
                                       : separated(first, skip, next, {min, min}, span)};
    if (node.count.unbounded()) {
      items.insert(items.end(), {skip, separated(next, skip, next, kZeroOrMore, span)});
    } else if (const std::uint32_t left = max - std::max(min, 1U); left > 0) {
      items.push_back(
          grammar_.repeat(grammar_.sequence({skip, grammar_.repeat(next, kOptional, span)}, span),
                          {left, left}, span));
    }
    return grammar_.sequence(std::move(items), span);
  }

  const Draft& draft_;
  Grammar grammar_;
  RuleIndex index_;
  IdVector<NodeId, bool> tests_start_;
  IdVector<NodeId, bool> consumes_;
  std::optional<std::function<bool(TextView)>> is_word_;
  std::map<std::string, Span> redefinitions_;
  ValueInterner<Frame, Arguments> frames_;
  IdVector<Frame, std::set<NodeId>>
      ingredients_;  // The written arguments that its own are made of.
  std::map<std::pair<NodeId, Context>, RuleId> instances_;
  std::deque<Instance> pending_;
  std::optional<Marker> marker_;
  std::size_t depth_ = 0;
  Instance defining_{};
  std::uint32_t parts_ = 0;  // Of that, so far.
  bool keeps_wrappers_ = std::ranges::any_of(draft_.nodes, [](const Node& node) {
    const auto writes = [](const Wrapper& one) { return one.power >= Wrapper::Power::writes; };
    return (node.operation && node.operation->is_about_code()) ||
           std::ranges::any_of(node.wrappers, writes);
  });
};

}  // namespace

Grammar lower(const std::shared_ptr<const Draft>& draft) {
  const bool departs = !draft->departures.empty() && !draft->traits.engine.as_written;
  const auto as_run =
      departs ? std::make_shared<const Draft>(with_departures(*draft, draft->departures)) : draft;
  Grammar grammar = Lowering(*as_run).run();
  grammar.set_maker_of_marks([as_run] { return Lowering(*as_run).run_with_marks(); });
  return grammar;
}

}  // namespace lpeg

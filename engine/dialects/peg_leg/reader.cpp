#include "engine/dialects/peg_leg/reader.h"

#include <absl/strings/str_replace.h>

#include <map>
#include <utility>

#include "engine/dialects/ford/reader.h"
#include "engine/dialects/peg_leg/passes.h"

namespace lpeg {
namespace {

class PegLegReader final : FordReader {
 public:
  PegLegReader(const ToRead& given, Braces braces, bool leg)
      : FordReader(given, PegFlavor::piumarta, braces), leg_(leg) {}

  Draft read() && {
    read_rules();
    unify_spellings();
    add_peg_leg_refusals(draft_, leg_);
    finish_effects(draft_);
    note_what_code_may_do(draft_, outside_);
    add_peg_leg_departures(draft_);
    return std::move(draft_);
  }

 private:
  void rule() override {
    if (leg_ && in_.at(U"%{")) return declaration();
    if (!leg_ || !in_.at(U"%%") || draft_.rules.empty()) return FordReader::rule();
    draft_.traits.prelude += encode(essence_of(in_.rest(), Language::c));
    outside_.append(in_.rest());
    in_.skip_line({});
  }

  /// In a name, leg takes `-` and `_` for the same. The first definition's spelling is kept.
  void unify_spellings() {
    const auto in_c = [](const std::string& name) {
      return absl::StrReplaceAll(name, {{"-", "_"}});
    };
    std::map<std::string, std::string> spellings;
    for (DraftRule& rule : draft_.rules)
      rule.name = spellings.emplace(in_c(rule.name), rule.name).first->second;
    for (Node& node : draft_.nodes) {
      if (node.kind != NodeKind::call) continue;
      if (const auto known = spellings.find(in_c(node.name)); known != spellings.end())
        node.name = known->second;
    }
  }

  Count braced_count() override {
    in_.source().fail({in_.offset(), in_.offset() + 1},
                      "peg and leg have no counts, and take this for an action; write the "
                      "repetitions out, as in x x");
  }

  void declaration() {
    const std::uint32_t begin = in_.offset();
    while (!eat(U"%}")) {
      if (in_.take() == Scanner::kEnd)
        in_.source().fail({begin, begin + 2}, "this declaration is never closed");
    }
    take_tokens();
    const TextView code = in_.source().text({begin + 2, since(begin).end - 2});
    draft_.traits.prelude += encode(essence_of(code, Language::c)) + '\n';
    outside_.append(code).append(U"\n");
  }

  bool is_space(Symbol blank) const override {
    return TextView(U" \t\n\r").find(blank) != TextView::npos;
  }
  bool in_name(Symbol c) const override { return is_word(c) || (leg_ && c == '-'); }
  bool eat_arrow() override { return eat(leg_ ? U"=" : U"<-"); }
  TextView choice_sign() const override { return leg_ ? U"|" : U"/"; }

  void finish(DraftRule& /*rule*/) override {
    if (leg_) eat(U";");
  }

  bool at_item() override {
    return in_.at_one_of(leg_ ? U"{<>@~" : U"{<>") ? !in_.at(U"<-") || leg_ : FordReader::at_item();
  }

  NodeId prefixed() override {
    const std::uint32_t begin = in_.offset();
    if (!ahead([&] { return eat(U"&") && in_.peek() == '{'; })) return FordReader::prefixed();
    eat(U"&");
    const Text code = code_block(Language::c);
    draft_.is_distinctive = true;
    if (code.find(U"yy") != Text::npos || code.find(U"YY") != Text::npos)
      return unsupported("a semantic predicate that reads yytext or the parser's state", begin);
    return draft_.add_operation({Operation::Kind::predicate, code}, since(begin));
  }

  NodeId primary() override {
    const std::uint32_t begin = in_.offset();
    const Symbol first = in_.peek();
    if (leg_ && (eat(U"@") || eat(U"~")) && in_.peek() != '{') in_.fail_expected("an action");
    if (in_.peek() == '{') return action(first, begin);
    if (eat(U"<") || eat(U">")) {
      return empty_item(begin, Text(1, first),
                        {Shaping::Kind::after, first == '<' ? Mark::text_begins : Mark::text_ends});
    }
    const bool is_assigned =
        leg_ && at_name() && ahead([&] { return !name().empty() && in_.peek() == ':'; });
    return is_assigned ? assignment() : FordReader::primary();
  }

  NodeId action(Symbol first, std::uint32_t begin) {
    const std::uint32_t brace = in_.offset();
    const Text code = code_block(Language::c);
    draft_.is_distinctive = true;
    const Shaping effect{Shaping::Kind::after, Mark::effect, code, {}, since(brace)};
    if (first == '{') return empty_item(begin, code, effect);
    // An action after `~` runs if the item before it fails, so its place counts too.
    const TextView identity = in_.source().text({first == '~' ? 0 : begin, since(begin).end});
    return draft_.shape(
        empty_item(begin, Text(identity), effect),
        Shaping::unmodelled("an action that runs at once is not modelled for trees"));
  }

  NodeId empty_item(std::uint32_t begin, Text identity, Shaping shaping) {
    return draft_.implied({.kind = NodeKind::sequence,
                           .span = since(begin),
                           .wrappers = {{Wrapper::Kind::action, std::move(identity)}},
                           .shapings = {std::move(shaping)}});
  }

  NodeId assignment() {
    const Wrapper variable{Wrapper::Kind::form, decode(name()).text};
    eat(U":");
    end_label();
    const NodeId call = FordReader::primary();
    draft_.nodes[call].wrappers.push_back(variable);
    return draft_.shape(call, {Shaping::Kind::after, Mark::variable, variable.text});
  }

  bool leg_;
  Text outside_;  // The code outside the rules.
};

}  // namespace

Draft read_peg(const ToRead& given) {
  return with_any_braces(given, Braces::first_closing, [&](Braces braces) {
    return PegLegReader(given, braces, /*leg=*/false).read();
  });
}

Draft read_leg(const ToRead& given) {
  return with_any_braces(given, Braces::all, [&](Braces braces) {
    return PegLegReader(given, braces, /*leg=*/true).read();
  });
}

}  // namespace lpeg

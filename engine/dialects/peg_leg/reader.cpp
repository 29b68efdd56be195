#include "engine/dialects/peg_leg/reader.h"

#include <absl/strings/str_replace.h>

#include <map>
#include <utility>

#include "engine/dialects/ford/reader.h"
#include "engine/dialects/peg_leg/departures.h"

namespace lpeg {
namespace {

class PegLegReader final : FordReader {
 public:
  PegLegReader(const ToRead& given, Braces braces, bool leg)
      : FordReader(given, PegFlavor::piumarta, braces), leg_(leg) {}

  Draft read() && {
    end_token();
    while (!in_.at_end() || draft_.rules.empty()) {
      if (leg_ && in_.at(U"%{")) {
        declaration();
      } else if (leg_ && in_.at(U"%%") && !draft_.rules.empty()) {
        draft_.traits.prelude += encode(in_.rest());
        break;
      } else {
        rule();
      }
    }
    unify_spellings();
    add_peg_leg_departures(draft_);
    return std::move(draft_);
  }

 private:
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
    in_.source().fail(
        {in_.offset(), in_.offset() + 1},
        "peg and leg have no counts, and take this for an action; write the turns out");
  }

  void declaration() {
    const std::uint32_t begin = in_.offset();
    while (!eat(U"%}")) {
      if (in_.take() == Scanner::kEnd)
        in_.source().fail({begin, begin + 2}, "this declaration is never closed");
    }
    draft_.traits.prelude += take_tokens();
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
    const Text code = code_block();
    draft_.is_distinctive = true;
    if (code.find(U"yy") != Text::npos || code.find(U"YY") != Text::npos)
      return unsupported("a semantic predicate that reads yytext or the parser's state", begin);
    return draft_.add_operation({Operation::Kind::predicate, code}, since(begin));
  }

  NodeId primary() override {
    const std::uint32_t begin = in_.offset();
    if (leg_ && (eat(U"@") || eat(U"~")) && in_.peek() != '{') in_.fail_expected("an action");
    if (in_.peek() == '{') {
      code_block();
      draft_.is_distinctive = true;
    } else if (!eat(U"<") && !eat(U">")) {
      const bool is_assigned =
          leg_ && at_name() && ahead([&] { return !name().empty() && in_.peek() == ':'; });
      return is_assigned ? assignment() : FordReader::primary();
    }
    // An action after `~` runs if the item before it fails, so its place counts too.
    const TextView written = in_.source().text(since(begin));
    const Wrapper action{
        Wrapper::Kind::action,
        Text(written.starts_with('~') ? in_.source().text({0, since(begin).end}) : written)};
    return draft_.implied({.kind = NodeKind::sequence, .span = since(begin), .wrappers = {action}});
  }

  NodeId assignment() {
    const Wrapper variable{Wrapper::Kind::form, decode(name()).text};
    eat(U":");
    const NodeId call = FordReader::primary();
    draft_.nodes[call].wrappers.push_back(variable);
    return call;
  }

  bool leg_;
};

}  // namespace

Draft read_peg(const ToRead& given) {
  return with_any_braces(Braces::first_closing, [&](Braces braces) {
    return PegLegReader(given, braces, /*leg=*/false).read();
  });
}

Draft read_leg(const ToRead& given) {
  return with_any_braces(
      Braces::all, [&](Braces braces) { return PegLegReader(given, braces, /*leg=*/true).read(); });
}

}  // namespace lpeg

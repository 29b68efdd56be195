#include "fuzz/generate/dialects.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <utility>

namespace lpeg::fuzz {
namespace {

class FileWriter {
 public:
  FileWriter(Choices& choices, Notation notation, Purity purity)
      : choices_(choices),
        notation_(std::move(notation)),
        purity_(purity),
        rules_(1 + choices.below(4)) {}

  Sketch write() && {
    if (acts())
      sketch_.add(notation_.initializers,
                  choices_.one_in(4) ? choices_.below(notation_.initializers.size()) : 0);
    for (; rule_ < rules_; ++rule_) {
      put(fmt::format("r{}", rule_));
      pick(notation_.after_name);
      list(2, {.must_consume = rule_ > 0});
      pick(notation_.after_body);
      put("\n");
    }
    for (const Options& extra : notation_.extras) {
      pick(extra);
      put("\n");
    }
    return std::move(sketch_);
  }

 private:
  struct Place {
    bool must_consume = false;
    bool is_guarded = false;  ///< Input has been consumed, so any rule may be called.
  };

  bool acts() const { return purity_ == Purity::acting && !notation_.acts.empty(); }
  void put(const std::string& text) { sketch_.add({text}); }
  void pick(const Options& options) { sketch_.add(options, choices_.below(options.size())); }

  void list(std::size_t depth, Place place) {
    const bool is_choice = choices_.one_in(3);
    const std::size_t count = 1 + choices_.below(3);
    const std::size_t consumer = choices_.below(count);
    for (std::size_t i = 0; i < count; ++i) {
      if (i > 0) pick(is_choice ? notation_.choice : notation_.sequence);
      // pest refuses an alternative that cannot fail, unless it is the last.
      const Place own = is_choice ? Place{place.must_consume || i + 1 < count, place.is_guarded}
                                  : Place{i == consumer, place.is_guarded || i > consumer};
      item(depth, own);
    }
  }

  void item(std::size_t depth, Place place) {
    const std::size_t form = choices_.below(place.must_consume ? 4 : 8);
    if (form == 5) return pick(notation_.assertions);
    if (form == 7 && purity_ == Purity::impure) return pick(notation_.impure);
    if (form == 6) pick({"!", "&"});
    primary(depth, {.must_consume = true, .is_guarded = place.is_guarded});
    if (form == 3) pick(notation_.loops);
    if (form == 4 || form == 7) pick(notation_.options);
  }

  /// Whichever of its parts comes first, it stands where the shape does.
  void shape(std::size_t depth, Place place) {
    std::vector<std::pair<std::string, std::string>> parts;
    for (const char* name : {"$X", "$Y", "$Z"}) {
      Sketch outer = std::exchange(sketch_, {});
      primary(choices_.one_in(4) ? depth : 0, place);
      parts.emplace_back(name, std::exchange(sketch_, std::move(outer)).text());
    }
    Options variants =
        choices_.among(acts() && !choices_.one_in(4) ? notation_.acts : notation_.shapes);
    for (std::string& variant : variants)
      variant = " (" + absl::StrReplaceAll(variant, parts) + ')';
    pick(variants);
  }

  void primary(std::size_t depth, Place place) {
    const std::size_t form = choices_.below(depth == 0 ? 3 : 5);
    if (form == 4 || (depth > 0 && acts() && choices_.one_in(3))) return shape(depth - 1, place);
    Options callees;
    for (std::size_t i = place.is_guarded ? 1 : rule_ + 1; i < rules_; ++i)
      callees.push_back(fmt::format("r{}", i));
    if (form == 3) {
      const auto [openings, closings] = choices_.among(notation_.groups);
      put(" ");
      pick(openings);
      put("(");
      list(depth - 1, place);
      put(")");
      pick(closings);
    } else if (form == 2 && !callees.empty()) {
      pick(callees);
    } else {
      sketch_.add(notation_.terminals, choices_.below(form == 0 ? 3 : notation_.terminals.size()));
    }
  }

  Choices& choices_;
  Notation notation_;
  Purity purity_;
  std::size_t rules_;
  std::size_t rule_ = 0;
  Sketch sketch_;
};

Notation notation_for(const DialectChoice& choice) {
  const Dialect& dialect = *choice.dialect;
  return notation_of(
      {dialect.name, choice.version.value_or(dialect.releases.back()), choice.extras});
}

}  // namespace

std::string Sketch::text() const {
  std::string text;
  for (const Piece& piece : pieces_) text += piece.options[piece.pick];
  return text;
}

Sketch Sketch::edited(Choices& choices) const {
  Sketch result = *this;
  std::vector<Piece*> open;
  for (Piece& piece : result.pieces_) {
    if (piece.options.size() > 1) open.push_back(&piece);
  }
  Piece& piece = *choices.among(open);
  piece.pick = (piece.pick + 1 + choices.below(piece.options.size() - 1)) % piece.options.size();
  return result;
}

Sketch draw_file(Choices& choices, const DialectChoice& choice, Purity purity) {
  return FileWriter(choices, notation_for(choice), purity).write();
}

std::string with_stand_ins(const std::string& file, const DialectChoice& choice) {
  const Notation notation = notation_for(choice);
  std::vector<std::pair<std::string, std::string>> stand_ins;
  stand_ins.reserve(notation.impure.size());
  // The first terminals call no rule, which the edit might have changed.
  for (const std::string& construct : notation.impure)
    stand_ins.emplace_back(construct, '(' + notation.terminals.at(stand_ins.size()) + ')');
  return absl::StrReplaceAll(file, stand_ins);
}

}  // namespace lpeg::fuzz

// From terms to the code of the parsing machine.
#include <algorithm>
#include <bitset>
#include <map>
#include <unordered_map>

#include "engine/grammar/firsts.h"
#include "engine/match/machine/program.h"
#include "engine/match/scan/byte_matcher.h"

namespace lpeg {
namespace {

using ByteBits = std::bitset<256>;

/// What the next byte says about whether a term can match.
struct TermHead {
  ByteBits first;         ///< At least the bytes with which it can begin to consume.
  bool nullable = false;  ///< It may succeed without that.

  TermHead operator|(const TermHead& other) const {
    return {first | other.first, nullable || other.nullable};
  }
};

ByteBits first_bytes(const SymbolSet& set, Alphabet alphabet) {
  ByteBits bits;
  const Symbol last_single = alphabet == Alphabet::bytes ? kMaxByte : 0x7F;
  for (Symbol c = 0; c <= kMaxByte && !set.empty(); ++c)
    bits[c] = c <= last_single ? set.contains(c) : set.ranges().back().last > last_single;
  return bits;
}

class Compiler {
 public:
  Compiler(Alphabet alphabet, UseDfas use_dfas, Budget& budget)
      : use_dfas_(use_dfas), budget_(budget), terms_(alphabet, budget), program_{alphabet} {}

  Program compile(const Operand& operand) && {
    const TermId root = terms_.lower(operand);
    note_heads_of_calls(operand);
    emit(root, 0);
    add(Opcode::end);
    std::map<TermId, std::uint32_t> addresses;
    for (std::size_t i = 0; i < calls_.size(); ++i) {  // NOLINT(*-loop-convert): it grows.
      const auto [at, term] = calls_[i];
      const auto [entry, added] = addresses.emplace(term, here());
      program_.code[at].target = entry->second;
      if (!added) continue;
      emit_subroutine(term, 0);
      add(Opcode::ret);
    }
    program_.subroutines = addresses.size();
    return std::move(program_);
  }

 private:
  using Label = std::uint32_t;
  static constexpr std::size_t kMaxInlineDepth = 40;
  static constexpr std::size_t kMaxInlinedCalls = 8;
  static constexpr std::size_t kMaxCopiedSize = 24;
  static constexpr std::size_t kMibPerDfa = 16;

  Label here() const { return static_cast<Label>(program_.code.size()); }
  Label add(Opcode opcode, std::size_t argument = 0, Label target = 0) {
    budget_.charge(2 * sizeof(Instruction));
    program_.code.push_back({opcode, static_cast<std::uint32_t>(argument), target});
    return here() - 1;
  }
  void land(const std::vector<Label>& jumps) {
    for (const Label jump : jumps) program_.code[jump].target = here();
  }

  std::size_t set_index(const ByteBits& bits) {
    const auto [entry, added] = set_indices_.emplace(bits, program_.byte_sets.size());
    if (added) {
      ByteSet& set = program_.byte_sets.emplace_back();
      for (std::size_t byte = 0; byte < set.size(); ++byte) set[byte] = bits[byte];
    }
    return entry->second;
  }

  /// Only a rule on a cycle is called. The others are inlined in the terms.
  void note_heads_of_calls(const Operand& operand) {
    const Calls& calls = operand.owner->calls();
    const IdVector<ExprId, SymbolSet> firsts = first_symbols(*operand.owner);
    for (const RuleId rule : calls.all().reachable(operand.rule)) {
      if (!calls.all().on_cycle(rule)) continue;
      const ExprId body = operand.grammar().body_of(rule);
      heads_of_calls_[terms_.lower({operand.owner, rule})] = {
          first_bytes(firsts[body], program_.alphabet), calls.outcomes(body).empty};
    }
  }

  /// The operands of a term come before it.
  TermHead head(TermId id) {
    while (heads_.size() <= index_of(id)) heads_.add(next_head(id_at<TermId>(heads_.size())));
    return heads_[id];
  }

  TermHead next_head(TermId id) {
    budget_.tick();
    const Term term = terms_[id];
    switch (term.kind) {
      case TermKind::fail: return {};
      case TermKind::symbol: return {first_bytes(terms_.first_of(term), program_.alphabet)};
      case TermKind::call: return heads_of_calls_.at(id);
      case TermKind::choice: return heads_[term.left] | heads_[term.right];
      case TermKind::star: return {heads_[term.left].first, true};
      case TermKind::sequence:
        return heads_[term.left].nullable ? TermHead{heads_[term.left].first} | heads_[term.right]
                                          : heads_[term.left];
      default: return {{}, true};
    }
  }

  bool is_one_byte(TermId id) const {
    const Term term = terms_[id];
    return term.kind == TermKind::symbol && (program_.alphabet == Alphabet::bytes ||
                                             terms_.first_of(term).ranges().back().last < 0x80);
  }

  /// Whether one or two instructions do it, and sooner than a DFA could start.
  bool is_trivial(TermId id, bool may_be_pair = true) const {
    const Term term = terms_[id];
    if (term.kind == TermKind::sequence)
      return may_be_pair && is_trivial(term.left, false) && is_trivial(term.right, false);
    return id == Terms::kEmpty || id == Terms::kFail ||
           is_one_byte(term.kind == TermKind::star ? term.left : id);
  }

  std::optional<std::size_t> dfa_for(TermId id) {
    if (use_dfas_ == UseDfas::no || !terms_[id].regular || is_trivial(id)) return std::nullopt;
    const auto [entry, added] = dfa_indices_.try_emplace(id);
    if (!added) return entry->second;
    budget_.check();
    Budget share = budget_.small_share(1, kMibPerDfa);
    if (std::optional<ByteMatcher> matcher = try_byte_matcher(terms_, id, share)) {
      entry->second = program_.dfas.size();
      program_.dfas.push_back(std::move(*matcher));
    } else if (++failed_dfas_ == budget_.threshold(kMaxFailedDfas)) {
      use_dfas_ = UseDfas::no;  // Each failure has cost all of its share.
    }
    return entry->second;
  }

  /// A term that has been written once and is large, or one that is deep, becomes a subroutine.
  void emit(TermId id, std::size_t depth) {
    const Term term = terms_[id];
    if (const std::optional<std::size_t> dfa = dfa_for(id)) {
      // Many a loop and option has nothing to take.
      std::vector<Label> skips;
      if (term.never_fails) skips.push_back(add(Opcode::test, set_index(head(id).first)));
      add(Opcode::dfa, *dfa);
      land(skips);
    } else if (term.kind == TermKind::call || depth > budget_.threshold(kMaxInlineDepth) ||
               sizes_[id] > budget_.threshold(kMaxCopiedSize)) {
      calls_.emplace_back(add(Opcode::call),
                          term.kind == TermKind::call ? terms_.body_of(term) : id);
    } else {
      const Label begin = here();
      emit_body(id, depth + 1);
      sizes_[id] = here() - begin;
    }
  }

  /// Calls at the very start are inlined, which saves the descent through levels of operators. They
  /// run once for each run of the subroutine, so remembering its result is still enough.
  void emit_subroutine(TermId id, std::size_t depth) {
    if (terms_[id].kind != TermKind::sequence || terms_[id].regular) {
      emit_body(id, depth);
      return;
    }
    const std::vector<TermId> items = parts(id);
    for (const TermId& item : items) {
      const Term term = terms_[item];
      if (&item == items.data() && term.kind == TermKind::call && !term.regular &&
          depth < budget_.threshold(kMaxInlinedCalls)) {
        emit_subroutine(terms_.body_of(term), depth + 1);
      } else {
        emit(item, depth);
      }
    }
  }

  void emit_body(TermId id, std::size_t depth) {
    const Term term = terms_[id];
    switch (term.kind) {
      case TermKind::empty: break;
      case TermKind::fail: add(Opcode::fail); break;
      case TermKind::symbol: symbol(id); break;
      case TermKind::sequence:
        for (const TermId item : parts(id)) emit(item, depth);
        break;
      case TermKind::choice: choice(parts(id), depth); break;
      case TermKind::star: star(term.left, depth); break;
      case TermKind::negation: {
        const std::vector<Label> exits = open_choice(term.left, true);
        emit(term.left, depth);
        add(Opcode::fail_twice);
        land(exits);
        break;
      }
      default: emit(id, depth);
    }
  }

  /// The items of a sequence or choice, with each run of regular ones as one.
  std::vector<TermId> parts(TermId id) {
    const TermKind kind = terms_[id].kind;
    const bool merges = use_dfas_ == UseDfas::yes && !terms_[id].regular;
    std::vector<TermId> items;
    for (; terms_[id].kind == kind; id = terms_[id].right) items.push_back(terms_[id].left);
    std::vector<TermId> merged{id};
    for (auto item = items.rbegin(); item != items.rend(); ++item) {
      if (merges && terms_[*item].regular && terms_[merged.back()].regular) {
        merged.back() = kind == TermKind::sequence ? terms_.sequence(*item, merged.back())
                                                   : terms_.choice(*item, merged.back());
      } else {
        merged.push_back(*item);
      }
    }
    std::ranges::reverse(merged);
    return merged;
  }

  void symbol(TermId id) {
    const SymbolSet set = terms_.first_of(terms_[id]);
    if (!is_one_byte(id)) {
      add(Opcode::symbol, set_index(head(id).first),
          static_cast<Label>(program_.symbol_sets.size()));
      program_.symbol_sets.push_back(set);
    } else if (set.is_single()) {
      add(Opcode::byte, set.first());
    } else {
      add(Opcode::set, set_index(head(id).first));
    }
  }

  /// Returns the jumps that are taken if `id`, which comes next, fails.
  std::vector<Label> open_choice(TermId id, bool needs_way_back) {
    std::vector<Label> exits;
    if (!head(id).nullable) {
      exits.push_back(
          add(needs_way_back ? Opcode::test_choice : Opcode::test, set_index(head(id).first)));
    } else if (needs_way_back) {
      exits.push_back(add(Opcode::choice));
    }
    return exits;
  }

  void choice(const std::vector<TermId>& alternatives, std::size_t depth) {
    std::vector<TermHead> later(alternatives.size());
    for (std::size_t i = alternatives.size() - 1; i > 0; --i)
      later[i - 1] = later[i] | head(alternatives[i]);
    std::vector<Label> done;
    for (std::size_t i = 0; i + 1 < alternatives.size(); ++i) {
      // If the next byte rules out the later ones, or decides this one, there is no need to return.
      const TermHead own = head(alternatives[i]);
      const bool needs_way_back =
          !is_one_byte(alternatives[i]) &&
          (own.nullable || later[i].nullable || (own.first & later[i].first).any());
      const std::vector<Label> exits = open_choice(alternatives[i], needs_way_back);
      emit(alternatives[i], depth);
      done.push_back(add(needs_way_back ? Opcode::commit : Opcode::jump));
      land(exits);
    }
    emit(alternatives.back(), depth);
    land(done);
  }

  void star(TermId body, std::size_t depth) {
    if (is_one_byte(body)) {
      add(Opcode::span, set_index(head(body).first));
      return;
    }
    const Label again = here();
    const std::vector<Label> exits = open_choice(body, true);
    emit(body, depth);
    add(Opcode::commit, 0, again);
    land(exits);
  }

  static constexpr std::size_t kMaxFailedDfas = 20;

  UseDfas use_dfas_;
  Budget& budget_;
  Terms terms_;
  Program program_;
  IdVector<TermId, TermHead> heads_;
  absl::flat_hash_map<TermId, TermHead> heads_of_calls_;
  std::vector<std::pair<Label, TermId>> calls_;
  absl::flat_hash_map<TermId, std::size_t> sizes_;
  absl::flat_hash_map<TermId, std::optional<std::size_t>> dfa_indices_;
  std::unordered_map<ByteBits, std::size_t> set_indices_;
  std::size_t failed_dfas_ = 0;
};

}  // namespace

Program compile_program(const Operand& operand, UseDfas use_dfas, Budget& budget) {
  operand.require(is_plain_peg);
  return Compiler(operand.grammar().alphabet(), use_dfas, budget).compile(operand);
}

}  // namespace lpeg

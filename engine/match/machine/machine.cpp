// Runs the code of the parsing machine.
#include <optional>

#include "engine/base/utf8.h"
#include "engine/match/machine/program.h"

namespace lpeg {
namespace {

/// Inlined, it would take the registers of the machine's loop.
[[gnu::noinline]] ByteLength run_dfa(const ByteMatcher& dfa, const Byte* at, const Byte* end) {
  return dfa.match(at, end);
}

template <bool kRemembers>
class Machine {
 public:
  Machine(const Program& program, std::string_view input, Budget& budget)
      : program_(program),
        budget_(budget),
        begin_(bytes_of(input)),
        end_(begin_ + input.size()),
        calls_left_(kRemembers ? kFailed : 2 * (program.subroutines + 1) * (input.size() + 1)) {}

  /// Nothing if it has made so many calls that some must have been repeats.
  // NOLINTNEXTLINE(readability-function-cognitive-complexity): calls would cost the speed.
  std::optional<ByteLength> run() {
    const Instruction* const code = program_.code.data();
    const ByteSet* const sets = program_.byte_sets.data();
    const ByteMatcher* const dfas = program_.dfas.data();
    const Byte* const end = end_;
    const Instruction* next = code;
    const Byte* at = begin_;
    Entry* top = grow(nullptr);
    while (true) {
      const Instruction& now = *next++;
      switch (now.opcode) {
        case Opcode::byte:
          if (at == end || *at != now.argument) break;
          ++at;
          continue;
        case Opcode::set:
          if (at == end || !sets[now.argument][*at]) break;
          ++at;
          continue;
        case Opcode::span:
          for (const ByteSet& set = sets[now.argument]; at != end && set[*at];) ++at;
          continue;
        case Opcode::symbol:
        case Opcode::dfa: {
          const ByteLength length =
              now.opcode == Opcode::dfa ? run_dfa(dfas[now.argument], at, end) : symbol(now, at);
          if (length == kInvalidText) return length;
          if (length == kFailed) break;
          at += length;
          continue;
        }
        case Opcode::test:
          if (at == end || !sets[now.argument][*at]) next = code + now.target;
          continue;
        case Opcode::test_choice:
          if (at == end || !sets[now.argument][*at]) {
            next = code + now.target;
            continue;
          }
          [[fallthrough]];
        case Opcode::choice:
          if (top == limit_) top = grow(top);
          *top++ = {at, now.target, 0};
          continue;
        case Opcode::commit: --top; [[fallthrough]];
        case Opcode::jump: next = code + now.target; continue;
        case Opcode::fail_twice: --top; break;
        case Opcode::fail: break;
        case Opcode::call:
          if constexpr (kRemembers) {
            if (const auto known = memo_.find({now.target, at}); known != memo_.end()) {
              if (!known->second) break;
              at = *known->second;
              continue;
            }
          }
          if (--calls_left_ == 0) return std::nullopt;
          if (top == limit_) top = grow(top);
          *top++ = {at, static_cast<std::uint32_t>(next - code), now.target};
          next = code + now.target;
          continue;
        case Opcode::ret:
          remember(*--top, at);
          next = code + top->resume;
          continue;
        case Opcode::end: return static_cast<ByteLength>(at - begin_);
        default: __builtin_unreachable();
      }
      // It has failed.
      while (top != stack_.data() && top[-1].subroutine != 0) remember(*--top, std::nullopt);
      if (top == stack_.data()) return kFailed;
      --top;
      budget_.tick(1 + (static_cast<std::size_t>(at - top->at) >> 4U));
      at = top->at;
      next = code + top->resume;
    }
  }

 private:
  /// A way back, or with a `subroutine` a call.
  struct Entry {
    const Byte* at;
    std::uint32_t resume;
    std::uint32_t subroutine;
  };

  [[gnu::noinline]] Entry* grow(Entry* top) {
    const std::size_t used = top == nullptr ? 0 : stack_.size();
    budget_.charge(3 * used * sizeof(Entry));
    stack_.resize(std::max<std::size_t>(2 * used, 64));
    limit_ = stack_.data() + stack_.size();
    return stack_.data() + used;
  }

  void remember(const Entry& call, std::optional<const Byte*> stop) {
    if constexpr (kRemembers) {
      budget_.charge(3 * sizeof(typename decltype(memo_)::value_type));
      memo_.emplace(std::pair(call.subroutine, call.at), stop);
    }
  }

  [[gnu::noinline]] ByteLength symbol(const Instruction& now, const Byte* at) const {
    if (at == end_ || !program_.byte_sets[now.argument][*at]) return kFailed;
    if (*at < 0x80) return 1;
    std::string_view rest(reinterpret_cast<const char*>(at), static_cast<std::size_t>(end_ - at));
    const std::optional<Symbol> c = take_symbol(rest, program_.alphabet);
    if (!c) return kInvalidText;
    return program_.symbol_sets[now.target].contains(*c)
               ? static_cast<ByteLength>(bytes_of(rest) - at)
               : kFailed;
  }

  const Program& program_;
  Budget& budget_;
  const Byte* begin_;
  const Byte* end_;
  std::size_t calls_left_;
  std::vector<Entry> stack_;
  Entry* limit_ = nullptr;
  absl::flat_hash_map<std::pair<std::uint32_t, const Byte*>, std::optional<const Byte*>> memo_;
};

}  // namespace

ByteLength run_program(const Program& program, std::string_view input, Budget& budget) {
  if (const std::optional<ByteLength> length = Machine<false>(program, input, budget).run())
    return *length;
  return Machine<true>(program, input, budget).run().value();
}

}  // namespace lpeg

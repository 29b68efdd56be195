#include "engine/match/scan/skip.h"

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/match/scan/skip.cpp"
#include <hwy/foreach_target.h>
// That must come before this.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lpeg::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

#if HWY_TARGET == HWY_SCALAR
const std::uint8_t* skip_vectors(const std::uint8_t* at, const std::uint8_t* end,
                                 const AsciiSet& set) {
  while (at != end && *at < 0x80 && ((set[*at & 15U] >> (*at >> 4U)) & 1U) != 0) ++at;
  return at;
}
#else
/// Returns whether it has stopped at an outsider, and not for lack of a whole vector.
template <std::size_t kMostLanes>
HWY_INLINE bool skip_by(const std::uint8_t*& at, const std::uint8_t* end, const AsciiSet& set) {
  namespace hn = hwy::HWY_NAMESPACE;
  alignas(16) static constexpr AsciiSet kBitOfHighNibble{1, 2, 4, 8, 16, 32, 64, 128};
  alignas(16) const AsciiSet aligned = set;
  const hn::CappedTag<std::uint8_t, kMostLanes> tag;
  const auto by_low = hn::LoadDup128(tag, aligned.data());
  const auto by_high = hn::LoadDup128(tag, kBitOfHighNibble.data());
  for (const std::size_t lanes = hn::Lanes(tag); static_cast<std::size_t>(end - at) >= lanes;
       at += lanes) {
    const auto bytes = hn::LoadU(tag, at);
    const auto members = hn::And(hn::TableLookupBytes(by_low, hn::And(bytes, hn::Set(tag, 15))),
                                 hn::TableLookupBytes(by_high, hn::ShiftRight<4>(bytes)));
    if (const auto first = hn::FindFirstTrue(tag, hn::Eq(members, hn::Zero(tag))); first >= 0) {
      at += first;
      return true;
    }
  }
  return false;
}

const std::uint8_t* skip_vectors(const std::uint8_t* at, const std::uint8_t* end,
                                 const AsciiSet& set) {
  if (!skip_by<2 * kSkipWidth>(at, end, set)) skip_by<kSkipWidth>(at, end, set);
  return at;
}
#endif

}  // namespace lpeg::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lpeg {

HWY_EXPORT(skip_vectors);

SkipMembers choose_skip() {
  const std::uint8_t byte = 0;
  HWY_DYNAMIC_DISPATCH(skip_vectors)(&byte, &byte, {});  // The first call makes the choice.
#ifdef HWY_DYNAMIC_POINTER
  return HWY_DYNAMIC_POINTER(skip_vectors);
#else
  return &HWY_DYNAMIC_DISPATCH(skip_vectors);
#endif
}

}  // namespace lpeg
#endif

// The libFuzzer entry point. It is compiled once for each target, with LPEG_CHECK as its name.
#include <cstdint>
#include <cstdio>

#include "fuzz/checks/checks.h"

namespace {

struct ReportedTally : lpeg::fuzz::Tally {
  ~ReportedTally() { (void)std::fprintf(stderr, "tally: %s\n", summary().c_str()); }
};

}  // namespace

// A Disagreement is left uncaught: the runtime prints it and aborts, which libFuzzer counts.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const lpeg::fuzz::Check& check = lpeg::fuzz::find_check(LPEG_CHECK);
  static ReportedTally tally;
  // -1 keeps an input out of the corpus, so that no runs go into mutating one that is over budget.
  return check.run(lpeg::Choices(std::string(data, data + size)), tally) ? 0 : -1;
}

// lpeg_mata reduce|keep LEFT RIGHT: prints Mata's verdict and its best time in seconds.
//
// It is a program of its own because Mata holds a copy of RE2, which the benchmarks link too.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <mata/nfa/nfa.hh>
#include <mata/parser/re2parser.hh>
#include <string_view>

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): the runtime prints it.
  if (argc != 4) return 2;
  const auto automaton = [&](const char* pattern) {
    constexpr mata::Symbol kUsualEpsilon = 306;
    return mata::parser::create_nfa(pattern, /*use_epsilon=*/false, kUsualEpsilon,
                                    /*use_reduce=*/std::string_view(argv[1]) == "reduce");
  };
  using Clock = std::chrono::steady_clock;
  Clock::duration best = Clock::duration::max();
  bool equal = false;
  for (const auto end = Clock::now() + std::chrono::milliseconds(100); Clock::now() < end;) {
    const auto start = Clock::now();
    equal = mata::nfa::are_equivalent(automaton(argv[2]), automaton(argv[3]));
    best = std::min(best, Clock::now() - start);
  }
  std::printf("{\"equal\": %s, \"seconds\": %g}\n", equal ? "true" : "false",
              std::chrono::duration<double>(best).count());
}

#include <benchmark/benchmark.h>

#include "bench/suites.h"
#include "testing/sandbox.h"

namespace lpeg::bench {

void add_benchmark(const std::string& name, const std::function<void(benchmark::State&)>& body) {
  benchmark::RegisterBenchmark(name.c_str(), body)->UseRealTime()->Unit(benchmark::kMillisecond);
}

void add_checked(const std::string& name, const std::function<bool()>& work) {
  add_benchmark(name, [work](benchmark::State& state) {
    if (!work()) return state.SkipWithError("wrong result");
    while (state.KeepRunning()) benchmark::DoNotOptimize(work());
  });
}

void add_command(const std::string& name, const std::string& arguments, const std::string& codes,
                 const std::map<std::string, std::string>& files) {
  add_benchmark(name, [arguments, codes, files](benchmark::State& state) {
    const testing::Sandbox box;
    for (const auto& [file, contents] : files) box.write(file, contents);
    while (state.KeepRunning()) {
      const testing::Run run = box.shell("env time -q -o peak -f %M lpeg-verify " + arguments);
      if (codes.find(std::to_string(run.code)) == std::string::npos)
        return state.SkipWithError("wrong exit code");
      state.counters["peak_mib"] = std::stod(read_file(box.path("peak"))) / 1024;
    }
  });
}

}  // namespace lpeg::bench

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): the runtime prints it.
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  lpeg::bench::add_matching();
  lpeg::bench::add_equivalence();
  lpeg::bench::add_analysis();
  lpeg::bench::add_scaling();
  lpeg::bench::add_edits();
  benchmark::RunSpecifiedBenchmarks();
}

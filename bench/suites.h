// The groups of benchmarks. Names have the form group/case/contender, which summarize.mjs reads.
#pragma once

#include <functional>
#include <map>
#include <string>

namespace benchmark {
class State;
}

namespace lpeg::bench {

void add_matching();
void add_equivalence();
void add_analysis();
void add_scaling();
void add_edits();

/// Registers a benchmark that is timed by the wall clock.
void add_benchmark(const std::string& name, const std::function<void(benchmark::State&)>& body);
/// The same for `work`, which says whether its result is right. A wrong one is not timed.
void add_checked(const std::string& name, const std::function<bool()>& work);

/// The same for lpeg-verify as a user runs it, with its peak memory. Its exit code must be among
/// `codes`. It runs in a folder that has `files`, each a name and its contents.
void add_command(const std::string& name, const std::string& arguments, const std::string& codes,
                 const std::map<std::string, std::string>& files = {});

}  // namespace lpeg::bench

// Certified proofs where automata blow up and on long lists of keywords, and the limits.
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <set>

#include "bench/data.h"
#include "bench/suites.h"
#include "engine/base/files.h"
#include "testing/support.h"

namespace lpeg::bench {
namespace {

/// The minimal DFA of `[ab]*a[ab]{100}` has 2¹⁰¹ states.
void add_families() {
  const auto add = [](const std::string& name, const std::string& left, const std::string& right) {
    add_command("family/" + name + "/lpeg-verify",
                fmt::format("equiv --mode full 're:{}' 're:{}'", left, right), "0");
  };
  add("another loop before the counter", "[ab]*a[ab]{100}", "(?:b*a)+[ab]{100}");
  add("a counter in steps of two", "[ab]*a[ab]{100}", "[ab]*a(?:[ab][ab]){50}");
  add("two counters that add up to one", "[ab]*a[ab]{100}|[ab]*b[ab]{100}", "[ab]{101,}");
}

/// Names that are no keyword, with the keywords in two orders.
void add_keywords(const std::string& size, std::size_t count) {
  Data data;
  std::set<std::string> distinct;
  while (distinct.size() < count) distinct.insert(data.word());
  std::vector<std::string> words(distinct.begin(), distinct.end());
  std::mt19937_64 random(1);
  const auto shuffled = [&](bool boundary_after_all) {
    std::ranges::shuffle(words, random);
    if (!boundary_after_all)
      return fmt::format("Id <- !Kw [a-z]+\nKw <- '{}' ![a-z]",
                         absl::StrJoin(words, "' ![a-z] / '"));
    std::ranges::stable_sort(words, std::greater<>(), &std::string::size);
    return fmt::format("Id <- !Kw [a-z]+\nKw <- ('{}') ![a-z]", absl::StrJoin(words, "' / '"));
  };
  for (const bool after_all : {false, true}) {
    add_command(fmt::format("keywords/a boundary after {}/{}", after_all ? "all" : "each", size),
                "equiv old.peg new.peg", "0",
                {{"old.peg", shuffled(after_all)}, {"new.peg", shuffled(after_all)}});
  }
}

/// Questions that are too hard, in the search and in Z3, under limits that they meet.
void add_limits() {
  const std::string periods =
      "peg:&(('a'{211})+ !.) &(('a'{223})+ !.) &(('a'{227})+ !.) ('a'{229})+ !.";
  const std::string language = read_file(testing::source_path("corpus/languages/small-c.peg"));
  const std::map<std::string, std::string> files{
      {"c.peg", "S <- !Program Program\n" + language},
      {"late.peg", "S <- 'x'{3000} Program\n" + language}};
  const std::map<std::string, std::string> questions{
      {"BDDs", "equiv --max-states 999999999 " + shell_word(periods) + " \"peg:!''\""},
      {"Z3 as the backend", "equiv --backend z3 " + shell_word(periods) + " \"peg:!''\""},
      {"Z3 in a search by length", "equiv --bound 999 c.peg late.peg"}};
  for (const auto& [name, arguments] : questions) {
    add_command("limits/" + name + "/time", arguments + " --timeout 2", "3", files);
    add_command("limits/" + name + "/memory", arguments + " --timeout 20 --max-memory 100", "3",
                files);
  }
}

}  // namespace

void add_scaling() {
  add_families();
  add_limits();
  add_keywords("1x", 1000);
  add_keywords("10x", 10'000);
}

}  // namespace lpeg::bench

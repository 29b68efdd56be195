#include "reports/conform/collector.h"

#include <absl/strings/str_replace.h>

namespace lpeg::conform {

std::string filled(std::string_view form, std::string_view x, std::string_view y,
                   std::string_view z) {
  return absl::StrReplaceAll(std::string(form),
                             {{"X", std::string(x)}, {"Y", std::string(y)}, {"Z", std::string(z)}});
}

Sample Collector::read(const std::string& text) const {
  return Sample::of(read_sample(text, /*is_regex=*/false, alphabet_));
}

void Collector::add(Sample sample) {
  if (!is_plain_peg(sample.operand().rule_class())) return;
  if (!seen_.insert(sample.fields().dump()).second) return;
  if ((seen_.size() - 1) % options_.shards == options_.shard - 1)
    cases_.push_back({feature_, std::move(sample)});
}

void Collector::add(const std::string& text, bool atomic) {
  Sample sample = read(text);
  sample.atomic = atomic;
  add(std::move(sample));
}

void Collector::add_form(const std::string& form, bool spaced) {
  Sample literals = read(filled(form, "'a'", "'b'", "'c'"));
  Sample overlapping = read("S <- " + filled(form, "[a-b]", "R", "'a'") + "\nR <- 'b' 'c'?");
  // Where white space is skipped, an atomic rule is one that is called.
  overlapping.atomic = !spaced || overlapping.rules.size() > 1;
  literals.spaced = overlapping.spaced = spaced;
  add(std::move(literals));
  add(std::move(overlapping));
}

}  // namespace lpeg::conform

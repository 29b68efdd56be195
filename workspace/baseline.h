// The findings that a project has decided to live with: what an earlier `lint --json` has printed.
#pragma once

#include <filesystem>

#include "workspace/diagnostics.h"

namespace lpeg {

class Baseline {
 public:
  Baseline() = default;
  /// Throws InputError if the file is no such output. The paths in it count from `folder`.
  explicit Baseline(const std::string& path, const std::filesystem::path& folder = {});

  /// The indices of the findings that it has. Each of its entries excuses one.
  std::set<std::size_t> known_among(const std::vector<Diagnostic>& findings) const;

  bool is_given() const { return is_given_; }

 private:
  /// File, code, rule and fingerprint. The output of the first release has no fingerprints.
  using Key = std::tuple<std::string, std::string, std::string, std::string>;
  std::multiset<Key> entries_;
  bool is_given_ = false;
};

}  // namespace lpeg

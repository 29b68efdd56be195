#include "workspace/baseline.h"

#include <filesystem>

#include "engine/base/stored.h"

namespace lpeg {
namespace {

std::string normal_path(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::absolute(path, ignored).lexically_normal();
}

}  // namespace

Baseline::Baseline(const std::string& path, const std::filesystem::path& folder) : is_given_(true) {
  read_stored(path, "a baseline, which is what lint --json prints", [&](const Json& json) {
    if (json["schema"].as_count() != kSchema) throw InputError("its schema is of a later release");
    for (const Json& finding : json["findings"].items()) {
      entries_.emplace(normal_path(folder / finding["file"].as_string()),
                       finding["code"].as_string(), finding["rule"].as_string(),
                       finding.has("fingerprint") ? finding["fingerprint"].as_string() : "");
    }
  });
}

std::set<std::size_t> Baseline::known_among(const std::vector<Diagnostic>& findings) const {
  std::multiset<Key> left = entries_;
  std::set<std::size_t> known;
  for (std::size_t i = 0; i < findings.size() && !left.empty(); ++i) {
    const Diagnostic& item = findings[i];
    for (const std::string& fingerprint : {item.fingerprint(), std::string()}) {
      const auto entry = left.find(
          {normal_path(item.file()), std::string(item.info().name), item.rule(), fingerprint});
      if (entry != left.end() && known.insert(i).second) left.erase(entry);
    }
  }
  return known;
}

}  // namespace lpeg

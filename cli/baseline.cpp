#include "cli/baseline.h"

#include <fmt/format.h>

#include <filesystem>

#include "cli/output.h"
#include "engine/base/errors.h"
#include "engine/base/files.h"

namespace lpeg::cli {
namespace {

std::string normal_path(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::absolute(path, ignored).lexically_normal();
}

}  // namespace

Baseline::Baseline(const std::string& path, const std::filesystem::path& folder) {
  constexpr std::size_t kLargest = std::size_t{256} << 20U;
  const std::string text = read_file(path, kLargest);
  try {
    const Json json = Json::parse(text);
    if (json["schema"].as_count() != kSchema) throw InputError("its schema is of a later release");
    for (const Json& finding : json["findings"].items()) {
      entries_.emplace(normal_path(folder / finding["file"].as_string()),
                       finding["code"].as_string(), finding["rule"].as_string(),
                       finding.has("fingerprint") ? finding["fingerprint"].as_string() : "");
    }
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}: error: a baseline is what lint --json prints, and this is none: {}",
                    displayable(path), error.what()));
  }
}

std::set<std::size_t> Baseline::known_among(const std::vector<Placed>& findings) const {
  std::multiset<Key> left = entries_;
  std::set<std::size_t> known;
  for (std::size_t i = 0; i < findings.size() && !left.empty(); ++i) {
    const Placed& item = findings[i];
    for (const std::string& fingerprint : {item.fingerprint(), std::string()}) {
      const auto entry = left.find(
          {normal_path(item.file()), std::string(item.info().name), item.rule(), fingerprint});
      if (entry != left.end() && known.insert(i).second) left.erase(entry);
    }
  }
  return known;
}

}  // namespace lpeg::cli

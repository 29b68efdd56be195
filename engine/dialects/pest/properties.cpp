#include "engine/dialects/pest/properties.h"

#include <algorithm>
#include <set>
#include <sstream>
#include <string_view>
#include <vector>

#include "engine/dialects/pest/releases.h"
#include "engine/unicode/unicode.h"

namespace lpeg::pest {
namespace {

struct Change {
  Version release;
  std::string_view rule;
  /// In hexadecimal: the first code point of a range, the first after it, and so on.
  const char* added;
  const char* removed;
};

/// In the order of their releases.
const std::vector<Change>& changes() {
  static const std::vector<Change> all{
#include "engine/dialects/pest/unicode_changes.inc"
  };
  return all;
}

SymbolSet set_between(const char* bounds) {
  std::vector<SymbolRange> ranges;
  std::istringstream in(bounds);
  for (std::uint32_t first = 0, end = 0; in >> std::hex >> first >> end;)
    ranges.push_back({first, end - 1});
  return SymbolSet(std::move(ranges));
}

/// Of a name that ICU knows.
bool has_rule_for(Property property, const std::string& name, const Version& version) {
  if (property == Property::script)
    return version >= kScripts && name != "UNKNOWN" && !unicode_set(property, name)->empty();
  static const std::set<std::string> lacking{"ALNUM",
                                             "BASIC_EMOJI",
                                             "BIDI_MIRRORED",
                                             "BLANK",
                                             "CASE_SENSITIVE",
                                             "CHANGES_WHEN_NFKC_CASEFOLDED",
                                             "EMOJI_KEYCAP_SEQUENCE",
                                             "FULL_COMPOSITION_EXCLUSION",
                                             "GRAPH",
                                             "PRINT",
                                             "SEGMENT_STARTER",
                                             "XDIGIT"};
  if (lacking.contains(name) || name.starts_with("RGI_") || name.ends_with("_INERT")) return false;
  return version >= kEmoji || !(name.starts_with("EMOJI") || name == "EXTENDED_PICTOGRAPHIC");
}

/// pest has the long names of Unicode's binary properties, categories and scripts, in capitals.
std::optional<SymbolSet> set_in_icu(const std::string& name, const Version& version) {
  if (name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_") != std::string::npos)
    return std::nullopt;
  for (const Property property : {Property::binary, Property::general_category, Property::script}) {
    if (is_long_name(property, name) && has_rule_for(property, name, version))
      return unicode_set(property, name);
  }
  return std::nullopt;
}

}  // namespace

std::optional<SymbolSet> unicode_rule(const std::string& name, const Version& version) {
  std::optional<SymbolSet> set = set_in_icu(name, version);
  // Undoing every change gives Unicode 15.0, whichever of them ICU has had.
  for (auto change = changes().rbegin(); change != changes().rend(); ++change) {
    if (change->rule == name && set)
      set = (*set - set_between(change->added)) | set_between(change->removed);
  }
  for (const Change& change : changes()) {
    if (change.rule == name && change.release <= version)
      set = (set.value_or(SymbolSet()) - set_between(change.removed)) | set_between(change.added);
  }
  return set;
}

}  // namespace lpeg::pest

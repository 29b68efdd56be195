#include "engine/unicode/unicode.h"

#include <absl/strings/match.h>
#include <fmt/format.h>
#include <unicode/locid.h>
#include <unicode/uchar.h>
#include <unicode/uniset.h>

#include <algorithm>
#include <array>
#include <map>

namespace lpeg {
namespace {

std::optional<SymbolSet> look_up(UProperty property, std::int32_t value) {
  UErrorCode status = U_ZERO_ERROR;
  icu::UnicodeSet set;
  set.applyIntPropertyValue(property, value, status);
  if (U_FAILURE(status) != 0) return std::nullopt;
  std::vector<SymbolRange> ranges;
  ranges.reserve(static_cast<std::size_t>(set.getRangeCount()));
  for (std::int32_t i = 0; i < set.getRangeCount(); ++i) {
    ranges.push_back(
        {static_cast<Symbol>(set.getRangeStart(i)), static_cast<Symbol>(set.getRangeEnd(i))});
  }
  return SymbolSet(std::move(ranges));
}

/// ICU takes a millisecond to collect a set, and a grammar may ask for the same one many times.
std::optional<SymbolSet> members(UProperty property, std::int32_t value) {
  thread_local std::map<std::pair<UProperty, std::int32_t>, std::optional<SymbolSet>> known;
  const auto [entry, added] = known.try_emplace({property, value});
  if (added) entry->second = look_up(property, value);
  return entry->second;
}

/// `names` is the property that lends `property` the names of its values.
std::optional<SymbolSet> members(UProperty property, UProperty names, const std::string& value) {
  const std::int32_t code = u_getPropertyValueEnum(names, value.c_str());
  return code == UCHAR_INVALID_CODE ? std::nullopt : members(property, code);
}

Symbol fold_simply(Symbol c) {
  return static_cast<Symbol>(u_foldCase(static_cast<UChar32>(c), U_FOLD_CASE_DEFAULT));
}

/// `c` under a full case mapping, or itself if that gives several symbols.
Symbol mapped(Symbol c, icu::UnicodeString& (icu::UnicodeString::*mapping)(const icu::Locale&)) {
  icu::UnicodeString text(static_cast<UChar32>(c));
  (text.*mapping)(icu::Locale::getRoot());
  return text.countChar32() == 1 ? static_cast<Symbol>(text.char32At(0)) : c;
}

}  // namespace

std::optional<SymbolSet> unicode_set(Property property, const std::string& value) {
  if (value.find('\0') != std::string::npos) return std::nullopt;
  switch (property) {
    case Property::general_category:
      return members(UCHAR_GENERAL_CATEGORY_MASK, UCHAR_GENERAL_CATEGORY_MASK, value);
    case Property::script: return members(UCHAR_SCRIPT, UCHAR_SCRIPT, value);
    case Property::script_extensions: return members(UCHAR_SCRIPT_EXTENSIONS, UCHAR_SCRIPT, value);
    case Property::bidi_class: return members(UCHAR_BIDI_CLASS, UCHAR_BIDI_CLASS, value);
    case Property::binary: break;
  }
  const UProperty binary = u_getPropertyEnum(value.c_str());
  if (binary < UCHAR_BINARY_START || binary >= UCHAR_INT_START) return std::nullopt;
  return members(binary, 1);
}

bool is_long_name(Property property, const std::string& name) {
  const UProperty names = property == Property::script ? UCHAR_SCRIPT : UCHAR_GENERAL_CATEGORY_MASK;
  const char* official =
      property == Property::binary
          ? u_getPropertyName(u_getPropertyEnum(name.c_str()), U_LONG_PROPERTY_NAME)
          : u_getPropertyValueName(names, u_getPropertyValueEnum(names, name.c_str()),
                                   U_LONG_PROPERTY_NAME);
  return official != nullptr && absl::EqualsIgnoreCase(official, name) &&
         unicode_set(property, name);
}

bool has_property_id_start(Symbol c) {
  return u_hasBinaryProperty(static_cast<UChar32>(c), UCHAR_ID_START) != 0;
}

bool has_property_id_continue(Symbol c) {
  return u_hasBinaryProperty(static_cast<UChar32>(c), UCHAR_ID_CONTINUE) != 0;
}

bool is_blank(Symbol c) {
  return c == 0xFEFF || c == 0x200B || u_isUWhiteSpace(static_cast<UChar32>(c)) != 0;
}

CaseFolding::CaseFolding(Symbol last, Symbol (*fold)(Symbol)) {
  const SymbolSet cased = members(UCHAR_CASE_SENSITIVE, 1).value() & SymbolSet{{0, last}};
  std::map<Symbol, Text> groups;
  for (const SymbolRange range : cased.ranges()) {
    for (Symbol c = range.first; c <= range.last; ++c) groups[fold(c)] += c;
  }
  for (const auto& [folded, group] : groups) {
    for (const Symbol a : group) {
      for (const Symbol b : group) {
        if (a != b) partners_.emplace_back(a, b);
      }
    }
  }
  std::ranges::sort(partners_);
}

const CaseFolding& CaseFolding::ascii() {
  static const CaseFolding folding(0x7F, fold_simply);
  return folding;
}

const CaseFolding& CaseFolding::simple() {
  static const CaseFolding folding(kMaxCodePoint, fold_simply);
  return folding;
}

const CaseFolding& CaseFolding::javascript_regex() {
  static const CaseFolding folding(0xFFFF, [](Symbol c) {
    const Symbol upper = mapped(c, &icu::UnicodeString::toUpper);
    return c >= 0x80 && upper < 0x80 ? c : upper;
  });
  return folding;
}

const CaseFolding& CaseFolding::javascript_lower() {
  static const CaseFolding folding(
      kMaxCodePoint, [](Symbol c) { return mapped(c, &icu::UnicodeString::toLower); });
  return folding;
}

SymbolSet CaseFolding::close(const SymbolSet& set) const {
  std::vector<SymbolRange> ranges = set.ranges();
  for (const SymbolRange range : set.ranges()) {
    auto pair = std::ranges::lower_bound(partners_, std::pair(range.first, Symbol{0}));
    for (; pair != partners_.end() && pair->first <= range.last; ++pair) {
      ranges.push_back({pair->second, pair->second});
    }
  }
  return SymbolSet(std::move(ranges));
}

std::string unicode_version() {
  std::array<std::uint8_t, U_MAX_VERSION_LENGTH> version{};
  u_getUnicodeVersion(version.data());
  return fmt::format("{}.{}", version[0], version[1]);
}

}  // namespace lpeg

#include "workspace/settings.h"

#include <absl/strings/str_join.h>
#include <fmt/format.h>
#include <fnmatch.h>

#include <toml++/toml.h>
#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "engine/base/spelling.h"

namespace lpeg::project {
namespace {

using Names = std::vector<std::string_view>;

class SettingsReader {
 public:
  SettingsReader(const std::string& path, Paths paths) : paths_(paths) {
    settings_.source = std::make_shared<const Source>(
        Source::from_file_bytes(path, read_file(path, Source::kMaxBytes)));
    settings_.folder = std::filesystem::absolute(path).parent_path().lexically_normal();
  }

  Settings read() && {
    toml::table top;
    try {
      top = toml::parse(encode(settings_.source->text()));
    } catch (const toml::parse_error& error) {
      fail(error.source(), displayable(error.description()));
    }
    require_keys(top, {"version", "base", "exclude", "grammar", "lint", "may-change", "assume-pure",
                       "baseline"});
    if (const toml::node* version = top.get("version");
        version != nullptr && version->value_exact<std::int64_t>() != 1)
      fail(version->source(), "this release reads only version 1");
    if (const toml::node* base = top.get("base")) settings_.base = text_of(*base);
    for (const toml::node* pattern : items_of(top.get("exclude")))
      settings_.excluded.push_back(text_of(*pattern));
    read_common(top, settings_.defaults);
    for (const toml::node* grammar : items_of(top.get("grammar")))
      read_grammar(table_of(*grammar, "[[grammar]]"));
    return std::move(settings_);
  }

 private:
  Span span_of(const toml::source_region& region) const {
    const TextView text = settings_.source->text();
    const auto offset = [&](toml::source_position at) {
      std::size_t begin = 0;
      for (std::size_t line = 1; line < at.line && text.find('\n', begin) != TextView::npos; ++line)
        begin = text.find('\n', begin) + 1;
      return static_cast<std::uint32_t>(
          std::min(begin + std::max<std::size_t>(at.column, 1) - 1, text.size()));
    };
    return {offset(region.begin), std::max(offset(region.begin), offset(region.end))};
  }
  [[noreturn]] void fail(const toml::source_region& region, const std::string& cause) const {
    settings_.source->fail(span_of(region), cause);
  }

  static std::string suggestion(std::string_view given, const Names& names) {
    const std::string near = did_you_mean(given, names);
    return near.empty()
               ? "; give one of " +
                     absl::StrJoin(std::vector<std::string>(names.begin(), names.end()), ", ")
               : near;
  }

  void require_keys(const toml::table& table, const Names& names) const {
    for (const auto& [key, value] : table) {
      if (std::ranges::count(names, key.str()) == 0)
        fail(key.source(), fmt::format("there is no setting '{}' here{}", displayable(key.str()),
                                       suggestion(key.str(), names)));
    }
  }

  const toml::table& table_of(const toml::node& node, const char* example) const {
    if (!node.is_table()) fail(node.source(), fmt::format("expected a table, as in {}", example));
    return *node.as_table();
  }

  std::string text_of(const toml::node& node) const {
    if (!node.is_string() || node.as_string()->get().empty())
      fail(node.source(), "expected a text in quotes");
    return node.as_string()->get();
  }

  /// One value stands for a list of one.
  static std::vector<const toml::node*> items_of(const toml::node* node) {
    std::vector<const toml::node*> items;
    if (node != nullptr && !node->is_array()) items.push_back(node);
    if (node == nullptr || !node->is_array()) return items;
    for (const toml::node& item : *node->as_array()) items.push_back(&item);
    return items;
  }

  template <class Enum>
  Enum one_of(const toml::node& node, const Names& names) const {
    const std::string given = text_of(node);
    const auto found = std::ranges::find(names, given);
    if (found == names.end())
      fail(node.source(),
           fmt::format("'{}' is no value of this{}", displayable(given), suggestion(given, names)));
    return static_cast<Enum>(found - names.begin());
  }

  std::string existing_path(const toml::node& node, const std::string& given) const {
    const std::filesystem::path path = settings_.folder / given;
    std::error_code ignored;
    if (paths_ == Paths::as_given || std::filesystem::is_regular_file(path, ignored))
      return shown_path(path);
    std::vector<std::string> beside;
    for (const auto& entry : std::filesystem::directory_iterator(path.parent_path(), ignored))
      beside.push_back(entry.path().filename());
    std::ranges::sort(beside);
    fail(node.source(),
         fmt::format("there is no file '{}'{}", displayable(given),
                     did_you_mean(path.filename().string(), {beside.begin(), beside.end()})));
  }
  std::string path_of(const toml::node& node) const { return existing_path(node, text_of(node)); }

  /// Reports the error of `read` at the place of the value.
  template <class Read>
  auto placed_at(const toml::source_region& region, const Read& read) const {
    try {
      return read();
    } catch (const InputError& error) {
      fail(region, error.what());
    }
  }

  void read_common(const toml::table& table, GrammarSettings& grammar) const {
    if (const toml::node* value = table.get("may-change"))
      grammar.may_change = one_of<MayChange>(*value, {"nothing", "tree", "language"});
    if (const toml::node* value = table.get("baseline")) grammar.baseline = path_of(*value);
    if (const toml::node* value = table.get("assume-pure")) {
      if (!value->is_boolean()) fail(value->source(), "expected true or false");
      grammar.assume_pure = value->value_or(false);
    }
    if (!table.contains("lint")) return;
    // A code that is named wins over `all`.
    for (const bool all : {true, false}) {
      for (const auto& entry :
           table_of(*table.get("lint"), "lint = { exponential-time = \"deny\" }")) {
        if ((entry.first.str() == "all") != all) continue;
        for (const LintCode code :
             placed_at(entry.first.source(), [&] { return codes_named(entry.first.str()); }))
          grammar.levels[code] = one_of<Level>(entry.second, {"allow", "default", "deny"});
      }
    }
  }

  void read_grammar(const toml::table& table) {
    require_keys(table, {"path", "parts", "dialect", "start", "specification", "lint", "may-change",
                         "assume-pure", "baseline"});
    if (!table.contains("path"))
      fail(table.source(), "this needs the grammar's file, as in path = \"src/grammar.pest\"");
    GrammarSettings grammar = settings_.defaults;
    grammar.path = path_of(*table.get("path"));
    for (const toml::node* part : items_of(table.get("parts")))
      grammar.parts.push_back(path_of(*part));
    for (const toml::node* start : items_of(table.get("start")))
      grammar.starts.push_back({text_of(*start), span_of(start->source())});
    if (const toml::node* value = table.get("dialect")) {
      const std::string name = text_of(*value);
      grammar.dialect = placed_at(value->source(), [&] { return DialectChoice::parse(name); });
    }
    if (const toml::node* value = table.get("specification")) {
      const std::string operand = text_of(*value);
      const std::size_t colon = std::min(operand.rfind(':'), operand.size());
      grammar.specification =
          existing_path(*value, operand.substr(0, colon)) + operand.substr(colon);
    }
    read_common(table, grammar);
    settings_.grammars.push_back(std::move(grammar));
  }

  Paths paths_;
  Settings settings_;
};

}  // namespace

bool Settings::excludes(const std::string& path) const {
  const std::string own =
      std::filesystem::absolute(path).lexically_normal().lexically_relative(folder);
  return std::ranges::any_of(excluded, [&](const std::string& pattern) {
    const std::string inside = pattern + (pattern.ends_with('/') ? "*" : "/*");
    return ::fnmatch(pattern.c_str(), own.c_str(), 0) == 0 ||
           ::fnmatch(inside.c_str(), own.c_str(), 0) == 0;
  });
}

Settings read_settings(const std::string& path, Paths paths) {
  return SettingsReader(path, paths).read();
}

std::string shown_path(const std::filesystem::path& path) {
  const std::string shown = std::filesystem::absolute(path).lexically_normal().lexically_proximate(
      std::filesystem::current_path());
  // These would be taken for standard input, or for a grammar itself.
  return shown == "-" || shown.starts_with("re:") || shown.starts_with("peg:") ? "./" + shown
                                                                               : shown;
}

}  // namespace lpeg::project

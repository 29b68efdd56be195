// Reads lpeg-verify.toml. Only this file needs toml++.
#ifndef LPEG_WITHOUT_TOML
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <toml++/toml.h>
#include <algorithm>

#include "engine/base/spelling.h"
#include "workspace/settings.h"

namespace lpeg {
namespace {

using Names = std::vector<std::string_view>;

class SettingsReader {
 public:
  SettingsReader(const std::string& path, const FileSystem& files)
      : files_(files),
        source_(std::make_shared<const Source>(
            Source::from_file_bytes(files.name_of(path), files.read(path, Source::kMaxBytes)))),
        is_absolute_(std::filesystem::path(path).is_absolute()) {
    settings_.defaults.folder = std::filesystem::absolute(path).parent_path().lexically_normal();
  }

  Settings read() && {
    require_few_dots();
    toml::table top;
    try {
      top = toml::parse(encode(source_->text()));
    } catch (const toml::parse_error& error) {
      fail(error.source(), displayable(error.description()));
    }
    require_keys(top, {"version", "base", "exclude", "grammar", "lint", "may-change", "assume-pure",
                       "baseline"});
    if (const toml::node* version = top.get("version");
        version != nullptr && version->value_exact<std::int64_t>() != 1)
      fail(version->source(), "this release reads only version 1");
    if (const toml::node* base = top.get("base")) settings_.defaults.base = text_of(*base);
    for (const toml::node* pattern : items_of(top.get("exclude")))
      settings_.excluded.push_back(text_of(*pattern));
    read_policy(top, settings_.defaults);
    for (const toml::node* grammar : items_of(top.get("grammar")))
      read_grammar(table_of(*grammar, "[[grammar]]"));
    return std::move(settings_);
  }

 private:
  /// Each dot of a key is a table within a table, and toml++ recurses over those without a limit.
  void require_few_dots() const {
    constexpr std::size_t kMostDots = 10'000;
    std::size_t dots = 0;
    for (std::uint32_t i = 0; i < source_->text().size(); ++i) {
      if (source_->text()[i] == '.' && ++dots > kMostDots)
        source_->fail({i, i + 1}, fmt::format("the file is past the limit of {} dots", kMostDots));
    }
  }

  Span span_of(const toml::source_region& region) const {
    const TextView text = source_->text();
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
    source_->fail(span_of(region), cause);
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

  /// If there is no such file, sets `missing` unless that is set.
  std::string path_of(const toml::node& node, const std::string& given,
                      std::optional<PlacedError>& missing) const {
    const std::filesystem::path path = (settings_.defaults.folder / given).lexically_normal();
    if (!missing && !files_.is_file(path)) {
      const std::vector<std::string> beside = files_.names_in(path.parent_path());
      missing = source_->error(
          span_of(node.source()),
          fmt::format("there is no file '{}'{}", displayable(given),
                      did_you_mean(path.filename().string(), {beside.begin(), beside.end()})));
    }
    return is_absolute_ ? path.string() : shown_path(path);
  }

  /// Reports the error of `read` at the place of the value.
  template <class Read>
  auto placed_at(const toml::source_region& region, const Read& read) const {
    try {
      return read();
    } catch (const InputError& error) {
      fail(region, error.what());
    }
  }

  void read_policy(const toml::table& table, Policy& policy) {
    if (const toml::node* value = table.get("may-change"))
      policy.may_change = one_of<MayChange>(*value, {"nothing", "tree", "language"});
    if (const toml::node* value = table.get("baseline"))
      policy.baseline = path_of(*value, text_of(*value), settings_.missing);
    if (const toml::node* value = table.get("assume-pure")) {
      if (!value->is_boolean()) fail(value->source(), "expected true or false");
      policy.assume_pure = value->value_or(false);
    }
    if (!table.contains("lint")) return;
    // What a grammar says of all checks wins over what the top says of one.
    const toml::table& levels =
        table_of(*table.get("lint"), "lint = { exponential-time = \"deny\" }");
    if (levels.contains("all")) policy.levels = {};
    for (const auto& entry : levels) {
      const auto level = one_of<Level>(entry.second, {"allow", "default", "deny"});
      placed_at(entry.first.source(), [&] { policy.levels.set(entry.first.str(), level); });
    }
  }

  void read_grammar(const toml::table& table) {
    require_keys(table, {"path", "parts", "dialect", "start", "specification", "lint", "may-change",
                         "assume-pure", "baseline"});
    if (!table.contains("path"))
      fail(table.source(), "this needs the grammar's file, as in path = \"src/grammar.pest\"");
    GrammarSettings grammar{
        .policy = settings_.defaults, .source = source_, .entry = settings_.grammars.size()};
    grammar.path = path_of(*table.get("path"), text_of(*table.get("path")), grammar.missing);
    for (const toml::node* part : items_of(table.get("parts")))
      grammar.parts.push_back(path_of(*part, text_of(*part), grammar.missing));
    if (!settings_.missing) settings_.missing = grammar.missing;
    for (const toml::node* start : items_of(table.get("start")))
      grammar.starts.push_back({text_of(*start), span_of(start->source())});
    if (const toml::node* value = table.get("dialect")) {
      const std::string name = text_of(*value);
      grammar.dialect = placed_at(value->source(), [&] { return DialectChoice::parse(name); });
    }
    if (const toml::node* value = table.get("specification")) {
      const std::string operand = text_of(*value);
      const std::size_t colon = std::min(operand.rfind(':'), operand.size());
      grammar.policy.specification =
          path_of(*value, operand.substr(0, colon), settings_.missing) + operand.substr(colon);
    }
    read_policy(table, grammar.policy);
    settings_.grammars.push_back(std::move(grammar));
  }

  const FileSystem& files_;
  std::shared_ptr<const Source> source_;
  bool is_absolute_;
  Settings settings_;
};

}  // namespace

Settings read_settings(const std::string& path, const FileSystem& files) {
  return SettingsReader(path, files).read();
}

}  // namespace lpeg

#endif

#include "engine/dialects/peggy/modules.h"

#include <algorithm>
#include <filesystem>
#include <set>

#include "engine/dialects/common/survey.h"

namespace lpeg::peggy {
namespace {

class Linker {
 public:
  Linker(Draft& draft, const std::vector<File>& files)
      : draft_(draft), files_(files), parts_(draft.source->parts()), starts_(parts_.size()) {
    for (const SourcePart& part : parts_) {
      std::string prefix =
          part.is_module ? displayable(std::filesystem::path(part.name).stem().string()) + '.' : "";
      while (part.is_module && std::ranges::count(prefixes_, prefix) > 0) prefix.insert(0, "_");
      prefixes_.push_back(std::move(prefix));
    }
    for (DraftRule& rule : draft_.rules) {
      const std::size_t part = part_of(rule.span);
      rule.name.insert(0, prefixes_[part]);
      if (starts_[part].empty()) starts_[part] = rule.name;
    }
    rules_ = index_rules(draft_);
  }

  void link() {
    for (Node& node : draft_.nodes) {
      const std::size_t part = part_of(node.span);
      if (parts_[part].is_module) mark_code(node, decode(prefixes_[part]).text);
      if (node.kind != NodeKind::call) continue;
      const std::optional<std::string> target = resolve(part, node.name);
      // Peggy merges nothing across modules.
      if (target != prefixes_[part] + node.name) node.is_bare = false;
      if (!target) node.kind = NodeKind::unsupported;
      node.name = target.value_or(kImportedRule);
    }
    drop_unreached_rules();
  }

 private:
  std::size_t part_of(Span span) const {
    return static_cast<std::size_t>(&draft_.source->part_at(span.begin) - parts_.data());
  }

  /// Each module has names of its own, so the same text in two of them is not the same code.
  static void mark_code(Node& node, const Text& module) {
    for (Wrapper& wrapper : node.wrappers) {
      if (wrapper.kind == Wrapper::Kind::action) wrapper.text.insert(0, module);
    }
    for (Shaping& shaping : node.shapings) {
      if (shaping.mark == Mark::action) shaping.text.insert(0, module);
    }
    if (!node.operation || node.operation->kind != Operation::Kind::predicate) return;
    Operation marked = *node.operation;
    marked.text.insert(0, module);
    node.operation = std::make_shared<const Operation>(std::move(marked));
  }

  /// Joined files share the names that any of them imports.
  std::pair<std::size_t, const Binding*> find_binding(std::size_t part,
                                                      const std::string& name) const {
    for (std::size_t i = 0; i < files_.size(); ++i) {
      const auto found = files_[i].bindings.find(name);
      if (prefixes_[i] == prefixes_[part] && found != files_[i].bindings.end())
        return {i, &found->second};
    }
    return {part, nullptr};
  }

  /// A module may hand on a rule that it has imported, so this can take several steps.
  std::optional<std::string> resolve(std::size_t part, std::string name) const {
    for (std::size_t step = 0; step <= parts_.size(); ++step) {
      const std::size_t dot = name.find('.');
      const auto [importer, binding] = find_binding(part, name.substr(0, dot));
      if (binding == nullptr || rules_.contains(prefixes_[part] + name))
        return prefixes_[part] + name;
      const auto module = parts_[importer].imports.find(binding->module);
      if (module == parts_[importer].imports.end()) break;
      part = module->second;
      name = dot == std::string::npos ? binding->rule : name.substr(dot + 1);
      if (name.empty()) return starts_[part];
    }
    return std::nullopt;
  }

  void drop_unreached_rules() {
    std::set<std::string> reached;
    std::vector<NodeId> pending;
    for (const DraftRule& rule : draft_.rules) {
      if (!parts_[part_of(rule.span)].is_module && reached.insert(rule.name).second)
        pending.push_back(rule.body);
    }
    for (std::size_t i = 0; i < pending.size(); ++i) {
      for (const NodeId id : draft_.subtree(pending[i])) {
        const Node& node = draft_.nodes[id];
        if (node.kind == NodeKind::call && rules_.contains(node.name) &&
            reached.insert(node.name).second)
          pending.push_back(draft_.rules[rules_.at(node.name)].body);
      }
    }
    std::erase_if(draft_.rules,
                  [&](const DraftRule& rule) { return !reached.contains(rule.name); });
  }

  Draft& draft_;
  const std::vector<File>& files_;
  const std::vector<SourcePart>& parts_;
  std::vector<std::string> prefixes_;
  std::vector<std::string> starts_;
  RuleIndex rules_;
};

}  // namespace

void link_modules(Draft& draft, const std::vector<File>& files) {
  if (std::ranges::any_of(files, [](const File& file) { return !file.modules.empty(); }))
    Linker(draft, files).link();
}

}  // namespace lpeg::peggy

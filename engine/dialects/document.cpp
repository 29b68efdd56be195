#include "engine/dialects/document.h"

namespace lpeg {

Document::Document(const std::shared_ptr<const Draft>& syntax)
    : ClassifiedGrammar(lower(syntax)), syntax_(syntax) {
  // The first at a span is the reader's. Later ones say how the engine runs it.
  for (const NodeId id : syntax->nodes.ids()) {
    if (syntax->nodes[id].written) nodes_.try_emplace(syntax->nodes[id].span, id);
  }
}

Document::Document(Grammar translated)
    : ClassifiedGrammar(std::move(translated)),
      syntax_(
          std::make_shared<const Draft>(Draft{grammar().shared_source(), grammar().alphabet()})) {}

const Node* Document::node_at(Span span) const {
  const auto found = nodes_.find(span);
  return found == nodes_.end() ? nullptr : &syntax_->nodes[found->second];
}

}  // namespace lpeg

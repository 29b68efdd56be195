// A grammar with the text that it was read from, and the syntax of that text as it is written.
#pragma once

#include <map>

#include "engine/dialects/table.h"
#include "engine/grammar/classify.h"

namespace lpeg {

class Document : public ClassifiedGrammar {
 public:
  /// Throws InputError past a limit.
  explicit Document(Draft syntax) : Document(std::make_shared<const Draft>(std::move(syntax))) {}
  /// For a regex, whose syntax is left empty.
  explicit Document(Grammar translated);

  const Source& source() const { return *syntax_->source; }
  const Draft& syntax() const { return *syntax_; }
  /// Its syntax errors. There are none unless it was read with `recovers`.
  const std::vector<PlacedError>& errors() const { return syntax_->errors; }
  /// For its release of its engine.
  const Printer& printer() const { return *printer_; }

  /// What is written at exactly `span`, or null. The spans of the grammar are those of the syntax.
  const Node* node_at(Span span) const;

 private:
  explicit Document(const std::shared_ptr<const Draft>& syntax);

  std::shared_ptr<const Draft> syntax_;
  std::shared_ptr<const Printer> printer_ = printer_for(syntax_->traits.engine, syntax_->alphabet);
  std::map<Span, NodeId> nodes_;
};

using DocumentPtr = std::shared_ptr<const Document>;

}  // namespace lpeg

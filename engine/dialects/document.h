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
  /// Why its engine builds no parser from it, in the order of the text. Ford's notation has no
  /// engine, and is held to his well-formedness.
  std::vector<Refusal> refusals() const;
  /// For the oldest release that it may be for.
  const Printer& printer() const { return *printer_; }

  /// What is written at exactly `span`, or null. The spans of the grammar are those of the syntax.
  const Node* node_at(Span span) const;

 private:
  explicit Document(const std::shared_ptr<const Draft>& syntax);

  std::shared_ptr<const Draft> syntax_;
  std::shared_ptr<const Printer> printer_ =
      printer_for(syntax_->oldest_engine.value_or(syntax_->traits.engine), syntax_->alphabet);
  std::map<Span, NodeId> nodes_;
};

using DocumentPtr = std::shared_ptr<const Document>;

/// Whether `edited`, a new version of `draft`, is refused for a cause that `draft` is not: by its
/// engine, or by the oldest that `draft` may be for.
bool is_newly_refused(const Draft& draft, const Draft& edited);

}  // namespace lpeg

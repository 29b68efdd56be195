// lpeg-verify diff OLD NEW
#include "cli/analysis_command.h"
#include "render/review.h"

namespace lpeg::cli {
namespace {

class DiffCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("OLD", old_, "The grammar as it was");
    flags.operand("NEW", new_, "The grammar as it is; with :RULE, that is the start rule");
    describe_comparison(flags);
    describe_format(flags, Format::markdown);
    flags.toggle("--verbose", is_verbose_, "Show every rule, and not a line for each cause");
  }

  Status run() override {
    const render::ShownReview review{diff(workspace(), old_, new_, comparison_options()),
                                     is_verbose_};
    print(render::of_review(review, format()));
    return review.status();
  }

  std::string old_;
  std::string new_;
  bool is_verbose_ = false;
};

}  // namespace

CommandEntry diff_command() {
  return {"diff", "Compare two versions of a grammar, rule by rule",
          std::make_unique<DiffCommand>()};
}

}  // namespace lpeg::cli

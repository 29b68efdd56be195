// lpeg-verify diff OLD NEW
#include "cli/analysis_command.h"
#include "cli/comparing.h"
#include "cli/output.h"
#include "cli/verdicts.h"

namespace lpeg::cli {
namespace {

enum class ReviewFormat : std::uint8_t { text, github, markdown };

class DiffCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("OLD", old_, "The grammar as it was");
    flags.operand("NEW", new_, "The grammar as it is; with :RULE, that is the start rule");
    describe_comparison(flags);
    describe_starts(flags);
    flags.one_of("--format", format_,
                 std::map<std::string, ReviewFormat>{{"text", ReviewFormat::text},
                                                     {"github", ReviewFormat::github},
                                                     {"markdown", ReviewFormat::markdown}},
                 "For a terminal, GitHub Actions or a comment on a pull request");
    flags.toggle("--verbose", is_verbose_, "Show every rule, and not a line for each cause");
  }

  bool compares_versions() const override { return true; }

  ExitCode run() override {
    settle_mode({old_, new_});
    std::optional<std::string> deadline;
    const Review review = within_limits([&](Budget& budget) {
      Loader loader = make_loader({old_, new_});
      const Selection before = loader.select(old_, budget);
      const Selection after = loader.select(new_, budget);
      require_starts({after});
      Review result =
          review_of(before, after, {comparison_options(), starts(), is_verbose_}, budget);
      deadline = budget.deadline();
      return result;
    });
    if (wants_json()) {
      Json object = Json::object({{"schema", kSchema}});
      add_review(object, review, comparison_options());
      add_deadline(object, deadline);
      print_json(object);
    } else if (format_ == ReviewFormat::text) {
      print(review_as_text(review));
    } else {
      print((format_ == ReviewFormat::github ? review_as_annotations : review_as_markdown)(review));
    }
    report_deadline(deadline);
    return exit_code_of(review, comparison_options().trees);
  }

  std::string old_;
  std::string new_;
  ReviewFormat format_ = ReviewFormat::text;
  bool is_verbose_ = false;
};

}  // namespace

CommandEntry diff_command() {
  return {"diff", "Compare two versions of a grammar, rule by rule",
          std::make_unique<DiffCommand>()};
}

}  // namespace lpeg::cli

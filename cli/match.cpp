// lpeg-verify match A [FILE…]
#include "render/match.h"
#include "cli/analysis_command.h"

namespace lpeg::cli {
namespace {

class MatchCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "An operand");
    flags.operands("FILE", request_.paths, 0, "The inputs; standard input if there is none");
    flags.toggle("--lines", request_.by_line, "Match each line, without its LF or CRLF");
    flags.one_of("--engine", request_.method,
                 std::map<std::string, Method>{{"auto", Method::automatic},
                                               {"dfa", Method::dfa},
                                               {"machine", Method::machine},
                                               {"bfa", Method::bfa},
                                               {"reference", Method::reference}},
                 "What does the matching");
    flags.toggle("--tree", request_.wants_tree, "Print the parse tree of each match");
    describe_mode(flags, Mode::consume);
  }

  Status run() override {
    if (request_.paths.empty()) request_.paths.emplace_back("-");
    return match_files(workspace(), operand_, request_, [&](const Matched& result) {
      print(render::of_match(result, format(), request_.wants_tree));
    });
  }

  std::string operand_;
  MatchRequest request_;
};

}  // namespace

CommandEntry match_command() {
  return {"match", "Match an operand at the start of each file or line",
          std::make_unique<MatchCommand>()};
}

}  // namespace lpeg::cli

// lpeg-verify compile A
#include "proofs/regular/compile.h"

#include <fmt/format.h>

#include "cli/analysis_command.h"
#include "cli/output.h"
#include "engine/base/files.h"
#include "engine/bfa/construct.h"
#include "engine/bfa/printer.h"
#include "engine/dfa/code_points.h"
#include "engine/emit/emit.h"
#include "proofs/specs/translate.h"

namespace lpeg::cli {
namespace {

enum class Form : std::uint8_t { stats, bfa, dot, json, regex, peg, cpp };

class CompileCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "An operand that has a DFA");
    flags.one_of("--emit", form_,
                 std::map<std::string, Form>{{"stats", Form::stats},
                                             {"bfa", Form::bfa},
                                             {"dot", Form::dot},
                                             {"json", Form::json},
                                             {"regex", Form::regex},
                                             {"peg", Form::peg},
                                             {"cpp", Form::cpp}},
                 "What to print");
    flags.text("-o,--output", "FILE", output_path_, "Write to this file");
    describe_mode(flags, Mode::full);
    describe_backend(flags, backend_);
  }

  ExitCode run() override {
    settle_mode({operand_});
    const std::string text = within_limits([&](Budget& budget) {
      return render(as_peg(operand_of(make_loader().select(operand_, budget)), budget), budget);
    });
    if (output_path_.empty()) {
      print(text);
    } else {
      write_file(output_path_, text);
    }
    return ExitCode::success;
  }

  std::string render(const Operand& operand, Budget& budget) const {
    if (form_ == Form::bfa) return wrapped("bfa", print_bfa(build_bfa({operand}, mode(), budget)));
    Compiled compiled = compile(operand, mode(), backend_, budget);
    if (compiled.minimal.letters.alphabet() == Alphabet::utf16) {
      if (std::optional<Dfa> converted = over_code_points(compiled.minimal, budget)) {
        compiled.minimal = std::move(*converted);
      } else if (form_ >= Form::regex) {
        operand.grammar().source().fail(
            operand.grammar()[operand.rule].span,
            "this rule can stop inside a surrogate pair, which only Peggy can do; try --mode full");
      }
    }
    switch (form_) {
      case Form::dot: return wrapped("dot", emit_dot(compiled.minimal));
      case Form::json: return emit_json(compiled.minimal);
      case Form::regex: return wrapped("regex", emit_regex(compiled.minimal, budget));
      case Form::peg: return wrapped("peg", emit_peg(compiled.minimal));
      case Form::cpp: return wrapped("cpp", emit_cpp(compiled.minimal));
      default: return stats(compiled);
    }
  }

  /// With --json, `text` becomes the field `key`.
  std::string wrapped(std::string_view key, std::string text) const {
    if (!wants_json()) return text;
    text.pop_back();  // The last line break is no part of a regex.
    return Json::object({{"schema", kSchema}, {"mode", name_of(mode())}, {key, text}}).dump() +
           '\n';
  }

  std::string stats(const Compiled& compiled) const {
    if (!wants_json()) {
      return fmt::format(
          "BFA          {} states\nDFA          {} states\nminimal DFA  {} states, in {} mode\n",
          compiled.bfa_states, compiled.dfa_states, compiled.minimal.size(), name_of(mode()));
    }
    const Json object = Json::object({{"schema", kSchema},
                                      {"mode", name_of(mode())},
                                      {"bfa_states", compiled.bfa_states},
                                      {"dfa_states", compiled.dfa_states},
                                      {"minimal_states", compiled.minimal.size()}});
    return object.dump() + '\n';
  }

  std::string operand_;
  std::string output_path_;
  Form form_ = Form::stats;
  BackendKind backend_ = BackendKind::bdd;
};

}  // namespace

CommandEntry compile_command() {
  return {"compile", "Build the minimal DFA of an operand, and print it in one of several forms",
          std::make_unique<CompileCommand>()};
}

}  // namespace lpeg::cli

#include "workspace/inputs.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "engine/base/files.h"
#include "engine/base/hash.h"
#include "engine/base/utf8.h"

namespace lpeg {
namespace {

Operand open_rule(const Workspace& workspace, const std::string& operand, Budget& budget) {
  return workspace.rule_of(workspace.open(operand, budget));
}

/// Says so if only some of the rule's inputs can be judged.
void note_what_is_left_out(const Workspace& workspace, const Operand& rule, bool assume_pure) {
  const RuleClass own = rule.rule_class();
  if (own != RuleClass::unsupported && (own != RuleClass::coded || assume_pure)) return;
  const Reason reason = rule.owner->reason(rule.rule);
  workspace.note(
      rule.grammar().source().place(reason.span),
      "inputs that come here are left out: " + reason.text +
          (own == RuleClass::coded ? "; --assume-pure takes predicates to let them through" : ""));
}

/// The plain files at or below `path`, in the order of their names.
std::vector<std::string> files_at(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (!fs::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(path, error);
       !error && entry != fs::recursive_directory_iterator(); entry.increment(error)) {
    if (std::error_code ignored; entry->is_regular_file(ignored)) files.push_back(entry->path());
  }
  if (error) fail_on(path, "cannot read it: " + error.message());
  std::ranges::sort(files);
  return files;
}

/// Nothing, and a note, if it is too large or no valid text.
std::optional<Text> read_input(const Workspace& workspace, const std::string& path,
                               Alphabet alphabet) {
  const std::string bytes = read_file(path, Source::kMaxBytes);
  const std::optional<std::size_t> invalid =
      alphabet == Alphabet::bytes ? std::nullopt : decode(bytes).invalid_at;
  if (bytes.size() <= Source::kMaxBytes && !invalid) return symbols_of(bytes, alphabet);
  workspace.note(displayable(path),
                 "left out, since " + (bytes.size() > Source::kMaxBytes
                                           ? "it is over 4 MiB"
                                           : fmt::format("it is not UTF-8 at byte {}", *invalid)));
  return std::nullopt;
}

std::optional<Text> next_input(Generator& generator, bool wants_rejected) {
  if (!wants_rejected) return generator.next_accepted();
  std::optional<NearMiss> miss = generator.next_rejected();
  return miss ? std::optional(std::move(miss->input)) : std::nullopt;
}

}  // namespace

RuleExamples examples(const Workspace& workspace, const std::string& operand) {
  return workspace.within_limits([&](Budget& budget) {
    const Opened opened = workspace.open(operand, budget);
    const Operand rule = workspace.rule_of(opened);
    return RuleExamples{find_examples(rule, opened.mode, budget), rule};
  });
}

Generated generate_inputs(const Workspace& workspace, const std::string& operand,
                          const GenerateRequest& request,
                          const std::function<void(const Drawn&)>& take) {
  const Operand rule = workspace.within_limits(
      [&](Budget& budget) { return open_rule(workspace, operand, budget); });
  const Alphabet alphabet = rule.grammar().alphabet();
  if (!request.folder.empty()) make_folder(request.folder);
  // Its results go out as they come, so there is no guard, and Ctrl-C ends it at once.
  Budget budget(workspace.limits);
  Generator generator(rule, request.options, budget);
  note_what_is_left_out(workspace, rule, request.options.assume_pure);
  Generated result;
  result.limit = limit_met([&] {
    for (; result.count < request.count; ++result.count) {
      const std::optional<Text> input = next_input(generator, request.wants_rejected);
      if (!input) break;
      std::string file;
      if (!request.folder.empty()) {
        file = fmt::format("{}/{}-{}-{:06}", request.folder,
                           request.wants_rejected ? "rejected" : "accepted", request.options.seed,
                           result.count);
        write_file(file, bytes_of(*input, alphabet));
      }
      take({*input, alphabet, file,
            !is_runnable(rule.rule_class()) && generator.judge().parse(*input).has_met_code});
    }
  });
  if (result.count == request.count) return result;
  if (result.count == 0) rule.require(is_modelled);
  if (result.count == 0 || !result.limit.empty()) result.status = Status::unknown;
  return result;
}

std::string dictionary(const Workspace& workspace, const std::string& operand) {
  const Operand rule = workspace.within_limits(
      [&](Budget& budget) { return open_rule(workspace, operand, budget); });
  rule.require(is_well_formed);
  return dictionary_of(rule);
}

Covered coverage(const Workspace& workspace, const std::string& operand,
                 const std::vector<std::string>& paths, bool assume_pure) {
  return workspace.within_limits([&](Budget& budget) {
    const Operand rule = open_rule(workspace, operand, budget);
    const Judge judge(rule, assume_pure, budget);
    note_what_is_left_out(workspace, rule, assume_pure);
    Covered result{rule, Coverage(rule)};
    for (const std::string& path : paths) {
      for (const std::string& file : files_at(path)) {
        budget.check();
        const std::optional<Text> input = read_input(workspace, file, rule.grammar().alphabet());
        const Parse parse = input ? judge.parse(*input) : Parse();
        result.coverage.add(parse);
        if (parse.is_rejected()) {
          result.rejected.push_back(file);
        } else {
          ++(parse.is_whole ? result.accepted : result.unknown);
        }
      }
    }
    return result;
  });
}

Status Fuzzed::status() const {
  if (!faults.empty()) return Status::finding;
  return runs > 0 ? Status::success : Status::unknown;
}

Fuzzed fuzz_parser(const Workspace& workspace, const std::string& operand,
                   parsers::CampaignOptions options, const std::string& folder) {
  constexpr double kMostSecondsOfARun = 2;
  if (options.hang_seconds == 0)
    options.hang_seconds = std::min(workspace.limits.timeout_seconds / 5, kMostSecondsOfARun);
  // A sanitizer would otherwise exit with 1, as a parser does that rejects its input.
  for (const char* name : {"ASAN_OPTIONS", "UBSAN_OPTIONS"})
    ::setenv(name, "abort_on_error=1:halt_on_error=1", 0);
  if (!folder.empty()) make_folder(folder);
  Fuzzed result = workspace.within_limits([&](Budget& budget) {
    const Operand rule = open_rule(workspace, operand, budget);
    note_what_is_left_out(workspace, rule, options.inputs.assume_pure);
    for (const std::string& path : folder.empty() ? std::vector<std::string>() : files_at(folder)) {
      if (std::optional<Text> input = read_input(workspace, path, rule.grammar().alphabet()))
        options.saved.push_back(std::move(*input));
    }
    return Fuzzed{parsers::run_campaign(rule, options, budget, workspace.progress), rule, folder};
  });
  if (folder.empty()) return result;
  for (const parsers::Fault& fault : result.faults) {
    const std::string bytes = bytes_of(fault.input, result.rule.grammar().alphabet());
    result.saved.push_back(fmt::format("{}/{}-{:016x}", folder, fault.kind(), stable_hash(bytes)));
    write_file(result.saved.back(), bytes);
  }
  return result;
}

}  // namespace lpeg

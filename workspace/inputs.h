// The jobs on the inputs of a rule: `examples`, `generate`, `coverage` and `fuzz`. But for
// `examples`, they need a workspace in full mode.
#pragma once

#include "inputs/examples.h"
#include "inputs/parsers/campaign.h"
#include "workspace/status.h"
#include "workspace/workspace.h"

namespace lpeg {

struct RuleExamples : Examples {
  Operand rule;
};

RuleExamples examples(const Workspace& workspace, const std::string& operand);

struct GenerateRequest {
  GeneratorOptions options{};
  std::size_t count = 100;
  bool wants_rejected = false;
  std::string folder{};  ///< If it is not empty, each input is written there.
};

struct Drawn {
  Text input;
  Alphabet alphabet;
  std::string file;
  /// It meets a predicate, which was taken to let it through.
  bool assumes;
};

struct Generated {
  std::size_t count = 0;
  std::string limit{};  ///< That ended it early.
  Status status = Status::success;
};

/// Hands each input to `take` as soon as it is drawn.
Generated generate_inputs(const Workspace& workspace, const std::string& operand,
                          const GenerateRequest& request,
                          const std::function<void(const Drawn&)>& take);
/// The rule's literals, for libFuzzer and AFL++.
std::string dictionary(const Workspace& workspace, const std::string& operand);

struct Covered {
  Operand rule;
  Coverage coverage;
  std::size_t accepted = 0;
  std::vector<std::string> rejected{};
  std::size_t unknown = 0;
};

/// `paths` are test files, or folders of them.
Covered coverage(const Workspace& workspace, const std::string& operand,
                 const std::vector<std::string>& paths, bool assume_pure);

struct Fuzzed : parsers::CampaignResult {
  Operand rule;
  std::string folder;
  std::vector<std::string> saved{};  ///< With a folder, the file of each fault.

  Status status() const;
};

/// If `folder` is not empty, the files there are replayed first, and the faults are saved there.
Fuzzed fuzz_parser(const Workspace& workspace, const std::string& operand,
                   parsers::CampaignOptions options, const std::string& folder);

}  // namespace lpeg

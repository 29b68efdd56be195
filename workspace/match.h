// The job `match`.
#pragma once

#include "engine/match/matcher.h"
#include "oracle/tree.h"
#include "workspace/failure.h"
#include "workspace/status.h"
#include "workspace/workspace.h"

namespace lpeg {

enum class Method : std::uint8_t { automatic, dfa, machine, bfa, reference };

struct MatchRequest {
  std::vector<std::string> paths{};
  bool by_line = false;
  bool wants_tree = false;
  Method method = Method::automatic;
};

/// Of one file, or one line.
struct Matched {
  const Grammar& grammar;
  std::string file;
  std::optional<std::size_t> line;
  Length consumed;
  std::optional<oracle::Tree> tree{};
  std::optional<Failure> failure{};
};

/// Hands each result to `take` as it comes. The limits hold for compiling, and for each input.
Status match_files(const Workspace& workspace, const std::string& operand,
                   const MatchRequest& request, const std::function<void(const Matched&)>& take);

}  // namespace lpeg

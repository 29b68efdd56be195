// The job `conform`: from what the user asks for to a report, and its text and files.
#pragma once

#include "proofs/verdict/progress.h"
#include "reports/conform/adapter.h"
#include "reports/conform/report.h"

namespace lpeg::conform {

struct Invocation {
  std::string tool_version{};
  std::string adapter_folder{};
  std::string engines{};  ///< Names, with commas between them.
  Adapter adapter{};      ///< The user's own, if it has a command. Its time is that of all.
  SuiteOptions suite{};
  std::string shard = "1/1";
  bool confirms = false;
};

/// Throws InputError if the request names no engine or no shard.
Report run_invocation(const Invocation& request, const Progress& progress);

std::string to_text(const Report& report, const Report& baseline);
/// JSON, Markdown, JUnit XML and HTML.
void write_pages(const Report& report, const std::string& claims_html, const std::string& folder);

}  // namespace lpeg::conform

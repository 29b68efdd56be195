#include "engine/base/markup.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include "engine/base/text.h"

namespace lpeg {

std::string displayable_lines(const std::string& text) {
  std::vector<std::string> lines = absl::StrSplit(text, '\n');
  for (std::string& line : lines) line = displayable(line);
  return absl::StrJoin(lines, "\n");
}

std::string escape_markup(const std::string& text) {
  return absl::StrReplaceAll(displayable_lines(text), {{"&", "&amp;"},
                                                       {"<", "&lt;"},
                                                       {">", "&gt;"},
                                                       {"\"", "&quot;"},
                                                       {"\xEF\xBF\xBE", "\\u{FFFE}"},
                                                       {"\xEF\xBF\xBF", "\\u{FFFF}"}});
}

}  // namespace lpeg

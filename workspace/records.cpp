#include "workspace/records.h"

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "engine/base/utf8.h"

namespace lpeg {
namespace {

class RecordReader {
 public:
  RecordReader(bool by_line, const RecordSink& sink) : by_line_(by_line), sink_(sink) {}

  void take(std::string_view text) {
    if (!by_line_) {
      sink_.piece(text);
      line_ += static_cast<std::size_t>(std::ranges::count(text, '\n'));
    }
    for (std::string_view rest = text; by_line_ && !rest.empty();) {
      const std::size_t end = rest.find('\n');
      const std::string_view line = rest.substr(0, end);
      sink_.piece(end != std::string_view::npos && line.ends_with('\r') ? line.substr(0, end - 1)
                                                                        : line);
      if (end == std::string_view::npos) break;
      sink_.end(line_++);
      rest.remove_prefix(end + 1);
    }
    const std::size_t last_break = text.rfind('\n');
    if (last_break != std::string_view::npos) column_ = 1;
    column_ +=
        static_cast<std::size_t>(count_symbols(text.substr(last_break + 1), Alphabet::unicode));
    if (!text.empty()) line_is_open_ = !text.ends_with('\n');
  }

  void finish() const {
    if (!by_line_ || line_is_open_) sink_.end(by_line_ ? std::optional(line_) : std::nullopt);
  }

  [[noreturn]] void fail(const std::string& path) const {
    throw InputError(Problem{name_of_path(path),
                             "the input is not valid UTF-8; use --bytes to match bytes",
                             Position{line_, column_}});
  }

 private:
  bool by_line_;
  const RecordSink& sink_;
  std::size_t line_ = 1;
  std::size_t column_ = 1;
  bool line_is_open_ = false;
};

}  // namespace

void read_records(const std::string& path, Alphabet alphabet, bool by_line,
                  const RecordSink& sink) {
  constexpr std::size_t kLongestSymbol = 4;
  InputFile file(path);
  RecordReader reader(by_line, sink);
  std::string buffer;  // Starts with what the last piece cut short: part of a symbol, or a CR.
  for (bool at_end = false; !at_end;) {
    const std::string_view piece = file.read();
    at_end = piece.empty();
    buffer += piece;
    std::size_t usable = alphabet == Alphabet::bytes ? buffer.size() : valid_utf8_prefix(buffer);
    const bool invalid = buffer.size() - usable >= (at_end ? 1 : kLongestSymbol);
    if (!at_end && usable == buffer.size() && buffer.ends_with('\r')) --usable;
    reader.take(std::string_view(buffer).substr(0, usable));
    if (invalid) reader.fail(path);
    buffer.erase(0, usable);
  }
  reader.finish();
}

}  // namespace lpeg

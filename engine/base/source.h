// The text of a grammar or regex, and the way from an offset in it to `file:line:column` and a
// line with a caret. This is the one place where a file's bytes become text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace lpeg {

/// A half-open range of code points in a Source.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  auto operator<=>(const Span&) const = default;
};

/// One of the files of a Source.
struct SourcePart {
  std::string name;
  Span span{};
  /// Its rules have names of their own, which other parts reach only by importing them.
  bool is_module = false;
  /// The engine joins it to the part before it with nothing between them.
  bool follows_directly = false;
  /// The part that each module which it imports was found in.
  std::map<std::string, std::size_t> imports{};

  bool operator==(const SourcePart&) const = default;
};

/// Puts `text` in the place of `span`.
struct Edit {
  Span span;
  Text text;
  auto operator<=>(const Edit&) const = default;
};

/// The bytes of a saved file in UTF-8, if they are valid UTF-16 or UTF-32. Others stay as they are.
std::string in_utf8(std::string bytes);

class Source {
 public:
  static constexpr std::size_t kMaxBytes = std::size_t{4} << 20U;

  /// Decodes UTF-8, with no mark or guess: for text from the command line.
  /// Throws InputError at the first invalid byte, or above kMaxBytes.
  static Source from_utf8(std::string name, std::string_view bytes);

  /// Decodes a saved file: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
  /// CRLF is the editor's doing, and becomes LF. So does CR in a file that has no LF. `as_saved`
  /// still has them.
  static Source from_file_bytes(std::string name, std::string_view bytes);

  Source(std::string name, Text text);

  /// The files of one grammar, with a line break after each. `parts` has an entry for each file,
  /// whose name and span are filled in here. `files[main]` is the one that the user named.
  static Source join(const std::vector<Source>& files, std::vector<SourcePart> parts,
                     std::size_t main);

  const std::vector<SourcePart>& parts() const { return parts_; }
  const SourcePart& main_part() const { return parts_[main_]; }
  const SourcePart& part_at(std::uint32_t offset) const;
  const std::string& name() const { return main_part().name; }
  TextView text() const { return text_; }
  TextView text(Span span) const { return text().substr(span.begin, span.end - span.begin); }

  /// With the line breaks that the file has, which an engine keeps inside a literal.
  Text as_saved(Span span) const;

  /// `edits` must not overlap, nor leave a part. Their line breaks become those of their file.
  Source edited(std::vector<Edit> edits) const;
  /// The bytes of a part, in the encoding of `like`, which is what its file held.
  std::string bytes_of(const SourcePart& part, std::string_view like) const;

  /// Within its part.
  Position position(std::uint32_t offset) const;
  /// The line that is so many `above` the one at `offset`, without its line break.
  TextView line(std::uint32_t offset, std::size_t above = 0) const;
  /// `name:line:column`.
  std::string place(Span span) const;
  /// Two lines: the one that `span` starts on, numbered, and a caret under the span.
  std::string excerpt(Span span) const;
  PlacedError error(Span span, std::string_view cause) const;
  /// Throws that.
  [[noreturn]] void fail(Span span, std::string_view cause) const;

  bool operator==(const Source&) const = default;

 private:
  static Source with_plain_line_ends(std::string name, TextView saved);
  std::size_t line_index(std::uint32_t offset) const;

  std::vector<SourcePart> parts_;
  std::size_t main_ = 0;
  Text text_;
  std::vector<std::uint32_t> line_starts_;
  std::map<std::uint32_t, TextView> saved_breaks_;  // Of each LF that was something else.
};

}  // namespace lpeg

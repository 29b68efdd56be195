#include "engine/base/source.h"

#include <fmt/format.h>
#include <unicode/uchar.h>
#include <unicode/utf16.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "engine/base/errors.h"

namespace lpeg {
namespace {

using namespace std::string_view_literals;

constexpr Symbol kByteOrderMark = 0xFEFF;
constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr Symbol kReplacement = 0xFFFD;

struct WideEncoding {
  std::string_view name;
  std::string_view mark;
  std::size_t unit_size;
  bool big_endian;
};

// UTF-32LE stands before UTF-16LE because its mark begins with the other's.
constexpr std::array<WideEncoding, 4> kWideEncodings{{
    {"UTF-32", "\xFF\xFE\0\0"sv, 4, false},
    {"UTF-32", "\0\0\xFE\xFF"sv, 4, true},
    {"UTF-16", "\xFF\xFE"sv, 2, false},
    {"UTF-16", "\xFE\xFF"sv, 2, true},
}};

Symbol unit_at(std::string_view bytes, std::size_t offset, const WideEncoding& encoding) {
  Symbol unit = 0;
  for (std::size_t i = 0; i < encoding.unit_size; ++i) {
    const std::size_t at = offset + (encoding.big_endian ? i : encoding.unit_size - 1 - i);
    unit = (unit << 8U) | static_cast<unsigned char>(bytes[at]);
  }
  return unit;
}

/// Without a mark, a wide encoding shows in the zero bytes around an ASCII first character.
std::optional<WideEncoding> detect_wide_encoding(std::string_view bytes) {
  for (const WideEncoding& encoding : kWideEncodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  for (const WideEncoding& encoding : kWideEncodings) {
    if (bytes.size() < encoding.unit_size) continue;
    const Symbol first = unit_at(bytes, 0, encoding);
    if (first > 0 && first < 0x80) return encoding;
  }
  return std::nullopt;
}

Decoded decode_wide(std::string_view bytes, const WideEncoding& encoding) {
  const std::size_t step = encoding.unit_size;
  Decoded result;
  std::size_t at = 0;
  for (; at + step <= bytes.size(); at += step) {
    Symbol c = unit_at(bytes, at, encoding);
    if (step == 2 && U16_IS_LEAD(c) && at + 4 <= bytes.size()) {
      const Symbol trail = unit_at(bytes, at + 2, encoding);
      if (!U16_IS_TRAIL(trail)) break;
      c = static_cast<Symbol>(U16_GET_SUPPLEMENTARY(c, trail));
      at += 2;
    }
    if (is_surrogate(c) || c > kMaxCodePoint) break;
    result.text += c;
  }
  if (at != bytes.size()) result.invalid_at = at;
  return result;
}

void check_size(const std::string& name, std::string_view bytes) {
  if (bytes.size() <= Source::kMaxBytes) return;
  throw InputError(Problem{
      name, fmt::format("larger than the limit of {} MiB for a grammar", Source::kMaxBytes >> 20U),
      Position()});
}

[[noreturn]] void fail_after(std::string name, Text valid, std::string_view cause) {
  const auto offset = static_cast<std::uint32_t>(valid.size());
  valid += kReplacement;
  Source(std::move(name), std::move(valid)).fail({offset, offset + 1}, cause);
}

std::size_t terminal_width(Symbol c) {
  const auto code = static_cast<UChar32>(c);
  if (u_charType(code) == U_NON_SPACING_MARK) return 0;
  const int width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

}  // namespace

std::string in_utf8(std::string bytes) {
  const std::optional<WideEncoding> wide = detect_wide_encoding(bytes);
  if (!wide) return bytes;
  const Decoded decoded = decode_wide(bytes, *wide);
  return decoded.invalid_at ? bytes : encode(decoded.text);
}

Source Source::from_utf8(std::string name, std::string_view bytes) {
  check_size(name, bytes);
  Decoded decoded = decode(bytes);
  if (decoded.invalid_at) {
    fail_after(std::move(name), std::move(decoded.text),
               fmt::format("byte 0x{:02X} is not valid UTF-8; the text may be in a legacy code "
                           "page such as Windows-1252, so save it as UTF-8",
                           static_cast<unsigned char>(bytes[*decoded.invalid_at])));
  }
  return {std::move(name), std::move(decoded.text)};
}

Source Source::from_file_bytes(std::string name, std::string_view bytes) {
  check_size(name, bytes);
  const std::optional<WideEncoding> wide = detect_wide_encoding(bytes);
  if (!wide) {
    while (bytes.starts_with(kUtf8Mark)) bytes.remove_prefix(kUtf8Mark.size());
    const Source saved = from_utf8(name, bytes);
    return with_plain_line_ends(std::move(name), saved.text());
  }
  Decoded decoded = decode_wide(bytes, *wide);
  if (decoded.text.starts_with(kByteOrderMark)) decoded.text.erase(0, 1);
  if (decoded.invalid_at) {
    fail_after(std::move(name), std::move(decoded.text),
               fmt::format("the file begins as {0} but is not valid {0} here", wide->name));
  }
  return with_plain_line_ends(std::move(name), decoded.text);
}

Source Source::with_plain_line_ends(std::string name, TextView saved) {
  Text plain;
  plain.reserve(saved.size());
  std::map<std::uint32_t, TextView> breaks;
  const TextView line_end = saved.find('\n') == TextView::npos ? U"\r" : U"\r\n";
  while (!saved.empty()) {
    const bool at_end = saved.starts_with(line_end);
    if (at_end) breaks.emplace_hint(breaks.end(), plain.size(), line_end);
    plain += at_end ? U'\n' : saved.front();
    saved.remove_prefix(at_end ? line_end.size() : 1);
  }
  Source source(std::move(name), std::move(plain));
  source.saved_breaks_ = std::move(breaks);
  return source;
}

Source Source::join(const std::vector<Source>& files, std::vector<SourcePart> parts,
                    std::size_t main) {
  Text text;
  std::map<std::uint32_t, TextView> breaks;
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (i > 0) text += '\n';
    const auto begin = static_cast<std::uint32_t>(text.size());
    text += files[i].text_;
    if (text.size() > kMaxBytes) {
      files[i].fail({},
                    fmt::format("with this file, the grammar is larger than the limit of {} MiB",
                                kMaxBytes >> 20U));
    }
    parts[i].name = files[i].name();
    parts[i].span = {begin, static_cast<std::uint32_t>(text.size())};
    for (const auto& [offset, saved] : files[i].saved_breaks_)
      breaks.emplace(begin + offset, saved);
  }
  Source source("", std::move(text));
  source.parts_ = std::move(parts);
  source.main_ = main;
  source.saved_breaks_ = std::move(breaks);
  return source;
}

Source::Source(std::string name, Text text)
    : parts_{{std::move(name), {0, static_cast<std::uint32_t>(text.size())}}},
      text_(std::move(text)),
      line_starts_{0} {
  for (std::uint32_t i = 0; i < text_.size(); ++i) {
    if (text_[i] == '\n' || (text_[i] == '\r' && text_[i + 1] != '\n')) {
      line_starts_.push_back(i + 1);
    }
  }
}

const SourcePart& Source::part_at(std::uint32_t offset) const {
  return *std::prev(std::ranges::upper_bound(
      parts_, offset, {}, [](const SourcePart& part) { return part.span.begin; }));
}

Text Source::as_saved(Span span) const {
  Text saved;
  for (auto next = saved_breaks_.lower_bound(span.begin);
       next != saved_breaks_.end() && next->first < span.end; ++next) {
    saved.append(text({span.begin, next->first})).append(next->second);
    span.begin = next->first + 1;
  }
  return saved.append(text(span));
}

Source Source::edited(std::vector<Edit> edits) const {
  std::ranges::stable_sort(edits, {}, &Edit::span);
  std::vector<Source> files;
  auto edit = edits.begin();
  for (const SourcePart& part : parts_) {
    const auto first_break = static_cast<std::uint32_t>(text_.find('\n', part.span.begin));
    const Text line_end =
        first_break < part.span.end ? as_saved({first_break, first_break + 1}) : U"\n";
    Text saved;
    std::uint32_t done = part.span.begin;
    for (; edit != edits.end() && edit->span.end <= part.span.end; ++edit) {
      saved += as_saved({done, edit->span.begin});
      for (const Symbol c : edit->text) saved += c == '\n' ? line_end : Text(1, c);
      done = edit->span.end;
    }
    files.push_back(with_plain_line_ends(part.name, saved + as_saved({done, part.span.end})));
  }
  return join(files, parts_, main_);
}

std::string Source::bytes_of(const SourcePart& part, std::string_view like) const {
  const Text saved = as_saved(part.span);
  const std::optional<WideEncoding> wide = detect_wide_encoding(like);
  if (!wide) return std::string(like.starts_with(kUtf8Mark) ? kUtf8Mark : "") + encode(saved);
  std::string bytes(like.starts_with(wide->mark) ? wide->mark : "");
  for (const Symbol unit : wide->unit_size == 2 ? to_utf16(saved) : saved) {
    for (std::size_t i = 0; i < wide->unit_size; ++i)
      bytes += static_cast<char>(unit >> (8 * (wide->big_endian ? wide->unit_size - 1 - i : i)));
  }
  return bytes;
}

std::size_t Source::line_index(std::uint32_t offset) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(line_starts_, offset) -
                                  line_starts_.begin() - 1);
}

Position Source::position(std::uint32_t offset) const {
  const std::size_t index = line_index(offset);
  return {index - line_index(part_at(offset).span.begin) + 1, offset - line_starts_[index] + 1U};
}

TextView Source::line(std::uint32_t offset, std::size_t above) const {
  const TextView rest = text().substr(line_starts_[line_index(offset) - above]);
  return rest.substr(0, rest.find_first_of(U"\r\n"));
}

std::string Source::place(Span span) const {
  const Position at = position(span.begin);
  return fmt::format("{}:{}:{}", displayable(part_at(span.begin).name), at.line, at.column);
}

std::string Source::excerpt(Span span) const {
  constexpr std::size_t kContext = 60;
  const Position at = position(span.begin);
  const std::size_t first = span.begin - std::min(at.column - 1, kContext);
  const std::size_t line_end = std::min(text_.find_first_of(U"\r\n", span.begin), text_.size());
  const std::size_t last = std::min(line_end, first + (2 * kContext));

  Text line = at.column - 1 > kContext ? U"…" : U"";
  std::string caret(line.size(), ' ');
  for (std::size_t i = first; i < last; ++i) {
    Symbol c = text_[i];
    if (is_control(c)) c = c == '\t' ? U' ' : kReplacement;
    line += c;
    if (i == span.begin) caret += '^';
    if (i < span.begin) caret.append(terminal_width(c), ' ');
    if (i > span.begin && i < span.end) caret.append(terminal_width(c), '~');
  }
  if (span.begin >= last) caret += '^';
  if (last < line_end) line += U'…';
  return fmt::format("{:5} | {}\n      | {}", at.line, encode(line), caret);
}

PlacedError Source::error(Span span, std::string_view cause) const {
  return {{part_at(span.begin).name, std::string(cause), position(span.begin)},
          excerpt(span),
          span.begin};
}

void Source::fail(Span span, std::string_view cause) const { throw error(span, cause); }

}  // namespace lpeg

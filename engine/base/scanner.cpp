#include "engine/base/scanner.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace lpeg {
namespace {

/// The value of a digit in any base up to 36; 36 for other symbols.
std::uint32_t digit_value(Symbol c) {
  if (is_digit(c)) return c - U'0';
  return is_ascii_letter(c) ? (c | 0x20U) - U'a' + 10 : 36;
}

}  // namespace

bool Scanner::eat(Symbol c) {
  if (peek() != c) return false;
  take();
  return true;
}

bool Scanner::eat(TextView word) {
  if (!at(word)) return false;
  offset_ += static_cast<std::uint32_t>(word.size());
  return true;
}

TextView Scanner::take_while(bool (*wanted)(Symbol)) {
  const std::uint32_t begin = offset_;
  while (!at_end() && wanted(peek())) take();
  return source_.text(since(begin));
}

void Scanner::skip_line(TextView breaks) {
  while (!at_end() && !at_one_of(breaks)) take();
}

std::optional<std::uint32_t> Scanner::number(std::uint32_t base, std::size_t least,
                                             std::size_t most) {
  const std::uint32_t begin = offset_;
  std::uint64_t value = 0;
  while (offset_ - begin < most && digit_value(peek()) < base) {
    value = std::min<std::uint64_t>((value * base) + digit_value(take()),
                                    std::numeric_limits<std::uint32_t>::max());
  }
  if (offset_ - begin >= least) return static_cast<std::uint32_t>(value);
  offset_ = begin;
  return std::nullopt;
}

void Scanner::fail_since(std::uint32_t begin, std::string_view cause) const {
  source_.fail(since(begin), cause);
}

void Scanner::fail_expected(std::string_view what) const {
  const std::string found = at_end() ? "the end" : quote(Text(1, peek()));
  source_.fail({offset_, offset_ + 1}, fmt::format("expected {}, found {}", what, found));
}

Scanner::Nested::Nested(Scanner& scanner) : scanner_(scanner) {
  if (scanner.nesting_ == kMaxNesting) {
    scanner.fail_since(scanner.offset_,
                       fmt::format("groups are nested deeper than the limit of {}", kMaxNesting));
  }
  ++scanner.nesting_;
}

}  // namespace lpeg

// A cursor over a Source, with the small steps that every reader needs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/source.h"

namespace lpeg {

class Scanner {
 public:
  /// What `peek` gives past the end. It is no code point.
  static constexpr Symbol kEnd = kMaxCodePoint + 1;
  /// How deep groups may nest. PCRE2 allows 250.
  static constexpr std::size_t kMaxNesting = 400;

  explicit Scanner(const Source& source) : source_(source), text_(source.text()) {}

  bool at_end() const { return offset_ >= text_.size(); }
  Symbol peek(std::size_t ahead = 0) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : kEnd;
  }
  bool at(TextView word) const { return rest().starts_with(word); }
  bool at_one_of(TextView symbols) const { return symbols.find(peek()) != TextView::npos; }
  TextView rest() const { return text_.substr(offset_); }

  /// Returns the current symbol and moves past it, unless that is the end.
  Symbol take() { return at_end() ? kEnd : text_[offset_++]; }
  bool eat(Symbol c);
  bool eat(TextView word);
  TextView take_while(bool (*wanted)(Symbol));
  /// Moves to the next of `breaks`, or the end.
  void skip_line(TextView breaks);

  /// From `least` to `most` digits of `base` as a number, which saturates at 2^32 - 1. With fewer
  /// digits it returns nothing and stays where it is.
  std::optional<std::uint32_t> number(std::uint32_t base, std::size_t least = 1,
                                      std::size_t most = TextView::npos);

  std::uint32_t offset() const { return offset_; }
  void seek(std::uint32_t offset) { offset_ = offset; }
  /// Moves to the start of `span`, and takes its end for the end of the text.
  void restrict_to(Span span) {
    text_ = source_.text().substr(0, span.end);
    offset_ = span.begin;
  }
  Span since(std::uint32_t begin) const { return {begin, offset_}; }
  const Source& source() const { return source_; }

  /// Throws an InputError that covers everything from `begin` up to here.
  [[noreturn]] void fail_since(std::uint32_t begin, std::string_view cause) const;
  /// Throws "expected `what`, found …" at the current symbol.
  [[noreturn]] void fail_expected(std::string_view what) const;

  /// Holds one level of nesting for its lifetime, so that a reader's recursion has a bound.
  class Nested {
   public:
    explicit Nested(Scanner& scanner);
    ~Nested() { --scanner_.nesting_; }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;

   private:
    Scanner& scanner_;
  };

 private:
  const Source& source_;
  TextView text_;
  std::uint32_t offset_ = 0;
  std::size_t nesting_ = 0;
};

}  // namespace lpeg

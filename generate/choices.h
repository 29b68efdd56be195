// The one source of chance for every generator: a string of bytes. libFuzzer mutates it, RapidCheck
// shrinks it, and a seed can fill it. Zeros and the end of the string give the smallest choice, so
// a shorter string gives a smaller case.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <utility>

namespace lpeg {

class Choices {
 public:
  explicit Choices(std::string bytes) : bytes_(std::move(bytes)) {}

  /// The same on every platform for the same state of `random`.
  static Choices drawn_from(std::mt19937_64& random, std::size_t length = 256) {
    std::string bytes(length, '\0');
    for (char& byte : bytes) byte = static_cast<char>(random());
    return Choices(std::move(bytes));
  }

  /// A number below `count`.
  std::size_t below(std::size_t count) {
    std::size_t value = 0;
    for (std::size_t range = 1; range < count; range <<= 8U) value = (value << 8U) | next_byte();
    return count == 0 ? 0 : value % count;
  }

  bool one_in(std::size_t count) { return below(count) == count - 1; }

  template <class List>
  auto among(const List& list) {
    return list[below(std::size(list))];
  }

  /// All the bytes that are left.
  std::string rest() { return bytes_.substr(std::exchange(at_, bytes_.size())); }

 private:
  std::size_t next_byte() {
    return at_ < bytes_.size() ? static_cast<unsigned char>(bytes_[at_++]) : 0;
  }

  std::string bytes_;
  std::size_t at_ = 0;
};

}  // namespace lpeg

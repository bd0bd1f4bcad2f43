#pragma once

#include "readers/numbers/decimal.hpp"
#include "readers/text/document.hpp"
#include "readers/text/text.hpp"

#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

/// A position in a format that is made of tokens: words, separated by white space and by commas,
/// quotes, brackets and braces. Only skip_space and skip_blanks pass over white space.
class cursor {
 public:
  explicit cursor(const document& input)
      : input_(&input), position_(input.text().data()), end_(end_of(input.text())) {}

  [[nodiscard]] const char* position() const { return position_; }
  [[nodiscard]] std::string_view rest() const { return between(position_, end_); }
  [[nodiscard]] bool at_end() const { return position_ == end_; }
  [[nodiscard]] bool at(char c) const { return !at_end() && *position_ == c; }
  [[nodiscard]] bool at_line_end() const { return at_end() || is_line_end(*position_); }
  void advance(std::size_t count) { position_ += count; }

  cursor& skip_space() {
    while (!at_end() && is_space(*position_)) {
      ++position_;
    }
    return *this;
  }
  /// As skip_space, within the line.
  cursor& skip_blanks() {
    while (!at_end() && is_blank(*position_)) {
      ++position_;
    }
    return *this;
  }

  bool take(char c) {
    const bool found = at(c);
    position_ += found ? 1 : 0;
    return found;
  }

  /// Empty if punctuation or the end comes next.
  std::string_view take_word() {
    const char* const first = position_;
    while (!ends_a_word(position_)) {
      ++position_;
    }
    return between(first, position_);
  }

  /// Takes the next word only if it is a plain decimal.
  [[gnu::always_inline]] bool take_decimal(decimal& value) {
    const char* const last = scan_decimal(position_, end_, '.', value);
    const bool found = last != nullptr && ends_a_word(last);
    position_ = found ? last : position_;
    return found;
  }

  /// A count or an index. `what` describes it if it is absent.
  std::size_t take_natural(std::string_view what) {
    std::size_t value = 0;
    const auto [last, error] = std::from_chars(position_, end_, value);
    if (error != std::errc() || !ends_a_word(last)) {
      fail_expecting(what);
    }
    position_ = last;
    return value;
  }

  void expect(char c, std::string_view what) {
    if (!take(c)) {
      fail_expecting(what);
    }
  }

  [[noreturn]] void fail_expecting(std::string_view what) const {
    const std::string_view word = cursor(*this).take_word();
    const std::string found = at_end()        ? "the end of the file"
                              : at_line_end() ? "the end of the line"
                                              : excerpt(word.empty() ? rest().substr(0, 1) : word);
    input_->fail(position_, "expected {}, found {}", what, found);
  }

 private:
  [[nodiscard]] bool ends_a_word(const char* p) const {
    return p == end_ || is_space(*p) || *p == ',' || *p == ']' || *p == '[' || *p == '}' ||
           *p == '{' || *p == '"';
  }

  const document* input_;
  const char* position_;
  const char* end_;
};

}  // namespace saddlepoint::readers

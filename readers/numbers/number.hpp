#pragma once

#include "readers/numbers/decimal.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

/// Any exact value. One that a `decimal` can hold is always held so, however it was written. Any
/// other has its canonical spelling, and only `nearest` is set beside it.
struct number {
  static constexpr std::size_t most_characters = 10'000;
  static constexpr long greatest_exponent = 9'999;

  decimal machine;
  std::string spelling;

  [[nodiscard]] bool is_decimal() const { return spelling.empty(); }
  [[nodiscard]] bool is_infinite() const { return spelling.ends_with("inf"); }
};

/// ±digits × 10^exponent, for any string of digits.
[[nodiscard]] number make_decimal(bool negative, std::string_view digits, long exponent);
[[nodiscard]] number make_infinity(bool negative);
/// The number with this canonical spelling.
[[nodiscard]] number from_spelling(std::string_view spelling);
[[nodiscard]] std::string to_text(const number& value);

[[nodiscard]] number operator-(number value);

// Exact arithmetic on finite numbers. GMP does whatever machine words cannot.
[[nodiscard]] number operator+(const number& a, const number& b);
/// `b` is not zero.
[[nodiscard]] number operator/(const number& a, const number& b);

// These take infinities too.
[[nodiscard]] bool operator==(const number& a, const number& b);
[[nodiscard]] bool operator<(const number& a, const number& b);

/// Whether a + b = sum. False may also mean that machine words cannot tell.
[[nodiscard]] bool surely_adds_up(const decimal& a, const decimal& b, const decimal& sum);

}  // namespace saddlepoint::readers

#pragma once

// The common case: a decimal that fits machine words. Every parser's inner loop is scan_decimal.

#include "readers/text/text.hpp"

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace saddlepoint::readers {

/// Exactly ±digits × 10^exponent, with at most 19 digits, within the normal range of a double.
struct decimal {
  static constexpr int most_digits = 19;
  static constexpr int greatest_magnitude = 307;  ///< of the exponent in scientific notation

  std::uint64_t digits = 0;
  int exponent = 0;
  bool negative = false;
  double nearest = 0;  ///< correctly rounded, and never -0.0
};

template <class T, std::size_t Count>
inline constexpr auto powers_of_ten = [] {
  std::array<T, Count> powers{1};
  for (std::size_t i = 1; i < Count; ++i) {
    powers[i] = 10 * powers[i - 1];
  }
  return powers;
}();

/// The double nearest to digits × 10^exponent.
[[nodiscard]] double nearest_double(std::uint64_t digits, std::ptrdiff_t exponent);

namespace digit_runs {

/// Appends a run of digits to `value`, which wraps round if they are too many.
inline const char* scan_digits(const char* p, const char* end, std::uint64_t& value) {
  for (; p != end && is_digit(*p); ++p) {
    value = 10 * value + static_cast<std::uint64_t>(*p - '0');
  }
  return p;
}

/// Eight digits, one in each byte, the first in the lowest. Each step joins neighbours.
inline std::uint64_t value_of_eight(std::uint64_t word) {
  word = (word * 10 + (word >> 8U)) & 0x00FF'00FF'00FF'00FFU;
  word = (word * 100 + (word >> 16U)) & 0x0000'FFFF'0000'FFFFU;
  return (word * 10'000 + (word >> 32U)) & 0xFFFF'FFFFU;
}

/// As scan_digits, up to eight at a time. That pays after the decimal mark.
[[gnu::always_inline]] inline const char* scan_many_digits(const char* p, const char* end,
                                                           std::uint64_t& value) {
  constexpr std::uint64_t bytes = 0x0101'0101'0101'0101;
  while (std::endian::native == std::endian::little && end - p >= 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, p, sizeof word);
    word ^= '0' * bytes;
    const std::uint64_t above_nine = (word | (word + (0x80 - 10) * bytes)) & (0x80 * bytes);
    if (above_nine != 0) {
      const auto count = static_cast<unsigned>(std::countr_zero(above_nine)) / 8;
      // The other bytes are shifted out, in two steps because a shift by 64 is undefined.
      value = value * powers_of_ten<std::uint64_t, 8>[count] +
              value_of_eight(word << 8U << (56 - 8 * count));
      return p + count;
    }
    value = value * 100'000'000 + value_of_eight(word);
    p += 8;
  }
  return scan_digits(p, end, value);
}

/// Adds the exponent that follows an "e" to `exponent`. Null if it is malformed or long.
inline const char* scan_exponent(const char* p, const char* end, std::ptrdiff_t& exponent) {
  if (p == end) {
    return nullptr;
  }
  const int minus = static_cast<int>(*p == '-');
  const char* const first = p + (minus | static_cast<int>(*p == '+'));
  std::uint64_t value = 0;
  p = scan_digits(first, end, value);
  if (p == first || p - first > 4) {
    return nullptr;
  }
  exponent += (1 - 2 * minus) * static_cast<std::ptrdiff_t>(value);
  return p;
}

inline std::ptrdiff_t leading_zeros(const char* p, const char* end) {
  std::ptrdiff_t zeros = 0;
  for (; p != end && (*p == '0' || !is_digit(*p)); ++p) {
    zeros += *p == '0' ? 1 : 0;
  }
  return zeros;
}

}  // namespace digit_runs

/// Reads [-]digits[.digits][e[±]digits] at `p` and returns its end. Null means only that the
/// general parser must decide. The caller checks that what follows may follow a number.
[[gnu::always_inline]] inline const char* scan_decimal(const char* p, const char* end,
                                                       char decimal_mark, decimal& result) {
  if (p == end) {
    return nullptr;
  }
  const bool negative = *p == '-';
  const char* const first = p + static_cast<int>(negative);
  std::uint64_t digits = 0;
  p = digit_runs::scan_digits(first, end, digits);
  std::ptrdiff_t count = p - first;
  std::ptrdiff_t exponent = 0;
  const char next = p != end ? *p : '\0';
  // Signs are unpredictable, so no branch depends on one.
  const std::int64_t sign = 1 - 2 * static_cast<std::int64_t>(negative);
  constexpr std::ptrdiff_t always_exact = 15;
  if (next != decimal_mark && (next | 0x20) != 'e' && count > 0 && count <= always_exact) {
    result = {digits, 0, negative, static_cast<double>(sign * static_cast<std::int64_t>(digits))};
    return p;
  }
  if (next == decimal_mark) {
    const char* const fraction = p + 1;
    p = digit_runs::scan_many_digits(fraction, end, digits);
    exponent = fraction - p;
    count = exponent == 0 ? 0 : count - exponent;
  }
  if (count == 0 || (count > decimal::most_digits &&
                     count - digit_runs::leading_zeros(first, p) > decimal::most_digits)) {
    return nullptr;
  }
  if (p != end && (*p == 'e' || *p == 'E')) {
    p = digit_runs::scan_exponent(p + 1, end, exponent);
    if (p == nullptr) {
      return nullptr;
    }
  }

  // Clinger's case: both operands are exact doubles, so one division rounds correctly.

  constexpr std::ptrdiff_t greatest_exact_power = 22;
  double magnitude = 0;
  if (count <= always_exact && exponent <= 0 && exponent >= -greatest_exact_power) {
    magnitude =
        static_cast<double>(static_cast<std::int64_t>(digits)) /
        powers_of_ten<double, greatest_exact_power + 1>[static_cast<std::size_t>(-exponent)];
  } else if (exponent >= -decimal::greatest_magnitude &&
             exponent + decimal::most_digits <= decimal::greatest_magnitude) {
    magnitude = nearest_double(digits, exponent);
  } else {
    return nullptr;
  }
  // Adding 0.0 turns -0.0 into 0.0.
  result = {digits, static_cast<int>(exponent), negative,
            static_cast<double>(sign) * magnitude + 0.0};
  return p;
}

}  // namespace saddlepoint::readers

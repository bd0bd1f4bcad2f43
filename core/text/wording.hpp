// Numbers in sentences. Nothing here depends on the locale.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace saddlepoint::core {

/// The fewest digits that read back as `value`. As in Python, there is no exponent from 0.0001 up
/// to 10^16.
template <class T>
std::string shortest(T value) {
  std::array<char, 64> text{};
  char* const end = text.data() + text.size();
  if constexpr (std::floating_point<T>) {
    const T size = std::abs(value);
    const bool plain = size == 0 || (size >= T{1e-4} && size < T{1e16});
    const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
    return {text.data(), std::to_chars(text.data(), end, value, format).ptr};
  } else {
    return {text.data(), std::to_chars(text.data(), end, value).ptr};
  }
}

/// To so many significant digits, as by %g.
std::string rounded(double value, int digits);

/// 1234567 as 1,234,567.
std::string grouped(std::uint64_t count);
/// The product may exceed 64 bits.
std::string grouped_product(std::uint64_t x, std::uint64_t y);
/// "1 row", "2 rows".
std::string counted(std::uint64_t count, std::string_view noun);

std::string joined(std::initializer_list<std::string_view> parts);

}  // namespace saddlepoint::core

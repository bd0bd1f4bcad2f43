// Numbers as the text answer, the plot and the progress line word them.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "saddlepoint/matrix.hpp"

namespace saddlepoint::cli {

/// 1234567 as 1,234,567.
template <class Whole>
std::string grouped(Whole count) {
  std::string digits = fmt::format("{}", count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

inline std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

/// rows x columns, which may exceed 64 bits.
inline std::string grouped_product(std::size_t rows, std::size_t columns) {
  return grouped(static_cast<__uint128_t>(rows) * columns);
}

inline std::string position(cell at) {
  return fmt::format("row {}, column {}", at.row + 1, at.column + 1);
}

}  // namespace saddlepoint::cli

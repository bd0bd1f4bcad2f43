// Prepares the costs of tied lines for floating point, so that ties stay ties and the rest stand
// out.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

// The rows' costs.
template <class Number>
using cost_table = std::vector<std::vector<Number>>;

// The least power of ten that makes every cost whole but for rounding. Prices such as 10.1 and 10.3
// tie exactly only in that unit.
inline std::optional<double> decimal_factor(const cost_table<double>& costs, double value) {
  constexpr double rounding = 4 * std::numeric_limits<double>::epsilon();
  constexpr double most_chance = 1e-3;  // That any number would pass for whole.
  double factor = 1;
  const auto becomes_whole = [&](double cost) {
    const double scaled = cost * factor;
    if (cost == std::trunc(cost)) return std::isfinite(scaled);
    const double error = rounding * std::max(std::abs(scaled), std::abs(value) * factor);
    return error < most_chance && std::abs(scaled - std::round(scaled)) <= error;
  };
  for (int digits = 0; digits <= std::numeric_limits<double>::digits10; ++digits, factor *= 10) {
    if (std::ranges::all_of(
            costs, [&](const numbers& row) { return std::ranges::all_of(row, becomes_whole); }))
      return factor;
  }
  return std::nullopt;
}

// Makes the value 0. Under a large offset the given `value` lacks digits, which the mean cost of an
// `optimal` pair supplies. A cost within rounding of that is the value, and must become 0, or
// `balance` would enlarge it.
inline void take_off_value(cost_table<double>& costs, double value, const both<strategy>& optimal) {
  const std::optional<double> factor = decimal_factor(costs, value);
  const double origin = tuning::headroom * value * factor.value_or(1);
  for (numbers& row : costs) {
    for (double& cost : row)
      cost = tuning::headroom * (factor ? std::round(cost * *factor) : cost) - origin;
  }
  const auto& [x, y] = optimal;
  double mean = 0;
  double size = factor == 1.0 ? 0 : std::abs(origin);  // Whole entries were not rounded.
  for (std::size_t i = 0; i < x.lines.size(); ++i) {
    for (std::size_t j = 0; j < y.lines.size(); ++j) {
      const double term = x.probabilities[i] * y.probabilities[j] * costs[x.lines[i]][y.lines[j]];
      mean += term;
      size += std::abs(term);
    }
  }
  const auto is_level = [&](double cost) { return std::abs(cost - mean) <= tuning::noise * size; };
  double level = mean;
  for (const numbers& row : costs) {
    if (const auto at = std::ranges::find_if(row, is_level); at != row.end()) level = *at;
  }
  for (numbers& row : costs) {
    for (double& cost : row) cost = is_level(cost) ? 0 : cost - level;
  }
}

// Brings all lines to one size, by powers of two. Since the value is 0, positive factors change
// neither which lines can be played nor how many are independent.
inline void balance(cost_table<double>& costs) {
  numbers column_sizes(costs[0].size());
  const auto shrink = [](double& cost, double size) {
    if (size > 0) cost = std::scalbn(cost, -std::ilogb(size));
  };
  for (numbers& row : costs) {
    double size = 0;
    for (const double cost : row) keep<true>(size, std::abs(cost));
    for (std::size_t j = 0; j < row.size(); ++j) {
      shrink(row[j], size);
      keep<true>(column_sizes[j], std::abs(row[j]));
    }
  }
  for (numbers& row : costs) {
    for (std::size_t j = 0; j < row.size(); ++j) shrink(row[j], column_sizes[j]);
  }
}

}  // namespace saddlepoint::detail::mixed

// Recovers the fractions that a vertex's rounded probabilities stand for.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

// Small whole numbers in the proportion of the `weights`, up to rounding. It is only a guess.
inline std::optional<numbers> whole_proportions(numbers weights) {
  const double greatest = std::ranges::max(weights);
  double unit = 1;
  for (const double weight : weights) {
    // The denominators of a continued fraction.
    const double x = weight / greatest * unit;
    double denominator = 1;
    double before = 0;
    for (double rest = x - std::floor(x); std::abs(x * denominator - std::round(x * denominator)) >
                                          tuning::rounding * unit * denominator;) {
      const double quotient = std::floor(1 / rest);
      rest = 1 / rest - quotient;
      before = std::exchange(denominator, quotient * denominator + before);
      if (!(unit * denominator * tuning::rounding < 1)) return std::nullopt;
    }
    unit *= denominator;
  }
  for (double& weight : weights) weight = std::round(weight / greatest * unit);
  return weights;
}

}  // namespace saddlepoint::detail::mixed

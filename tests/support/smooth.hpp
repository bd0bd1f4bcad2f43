// Smooth functions on grids, for the guess and the ridges. Rows minimise.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <utility>
#include <vector>

#include "models.hpp"

namespace smooth {

using models::model;
using models::p;

// Each has a strict saddlepoint on a fine grid in every pose, or ties with few neighbours.
inline constexpr std::array saddles{
    model{"off_centre",
          [](p a) {
            return (a.x - 0.313713) * (a.x - 0.313713) - (a.y + 0.471937) * (a.y + 0.471937);
          }},
    model{"coupled", [](p a) { return a.x * a.x - a.y * a.y + 0.5 * a.x * a.y + 0.17 * a.x; }},
    model{"exponential", [](p a) { return std::exp(a.x) - 1.3 * a.x - std::cosh(a.y - 0.21); }},
};

// No constant of the engine was chosen with a look at these.
inline constexpr std::array untuned_saddles{
    model{
        "soft_plus",
        [](p a) { return std::log1p(std::exp(4 * a.x)) - 1.1 * a.x - std::hypot(1, a.y - 0.33); }},
    model{"badly_scaled",
          [](p a) { return 1e6 * (a.x + 0.412) * (a.x + 0.412) - 0.1 * std::abs(a.y - 0.1234); }},
    model{"on_an_edge", [](p a) { return std::sin(a.x) * (2 + std::cos(2 * a.y - 0.5) / -2); }},
    model{"bell_and_dip",
          [](p a) {
            return std::exp(-3 * (a.y - 0.271) * (a.y - 0.271)) -
                   1 / (1 + (a.x + 0.3) * (a.x + 0.3));
          }},
};

inline constexpr double turn = 2 * std::numbers::pi;

// A line has up to about ten crests.
inline constexpr std::array waves{
    model{"wave", [](p a) { return std::sin(turn * 5.3 * (a.x - 0.77 * a.y) / 2); }},
    model{"chirp", [](p a) { return std::sin(turn * (5 + 3 * a.x) * (a.y + 3) / 2); }},
    model{"rings", [](p a) { return std::sin(10 * (a.x * a.x + a.y * a.y)); }},
};

inline constexpr std::array untuned_waves{
    model{"ripples", [](p a) { return std::cos(17 * std::hypot(a.x - 1.7, a.y + 0.3)); }},
    model{"two_tones",
          [](p a) { return std::sin(9 * a.x + 13 * a.y) + 0.6 * std::cos(7 * a.y - 15 * a.x); }},
    model{"damped",
          [](p a) { return std::exp(-a.x * a.y / 2) * std::sin(20 * (a.x + 0.6 * a.y)); }},
};

// A side whose lines are the points of a grid over [−1, 1] on each axis.
struct side {
  std::vector<std::size_t> axes;

  std::size_t lines() const {
    std::size_t product = 1;
    for (const std::size_t length : axes) product *= length;
    return product;
  }

  std::array<double, 3> point(std::size_t line) const {
    std::array<double, 3> at{};
    for (std::size_t k = axes.size(); k-- > 0; line /= axes[k])
      at.at(k) = 2 * static_cast<double>(line % axes[k]) / static_cast<double>(axes[k] - 1) - 1;
    return at;
  }
};

// Convex in the row's point and concave in the column's, with a seeded centre and coupling.
class convex_concave {
 public:
  enum class bowl { quadratic, hyperbolic, soft_corner };

  convex_concave(side both, bowl kind, double coupling, std::uint64_t seed)
      : both_(std::move(both)), kind_(kind), coupling_(coupling) {
    for (double& each : drawn_)
      each = static_cast<double>(families::mix(++seed * 0x9e3779b97f4a7c15) >> 11) * 0x1p-52 - 1;
  }

  std::size_t rows() const { return both_.lines(); }
  std::size_t cols() const { return both_.lines(); }

  double operator()(std::size_t i, std::size_t j) const {
    const std::array<double, 3> x = both_.point(i);
    const std::array<double, 3> y = both_.point(j);
    double sum = 0;
    for (std::size_t k = 0; k < both_.axes.size(); ++k) {
      const double u = x.at(k) - 0.6 * drawn_.at(k);
      sum += rise(u) - rise(y.at(k) - 0.6 * drawn_.at(3 + k));
      for (std::size_t l = 0; l < both_.axes.size(); ++l)
        sum += coupling_ * drawn_.at(6 + 3 * k + l) * u * (y.at(l) - 0.6 * drawn_.at(3 + l));
    }
    return sum;
  }

 private:
  double rise(double t) const {
    if (kind_ == bowl::quadratic) return t * t;
    return kind_ == bowl::hyperbolic ? std::cosh(2 * t) / 2 : std::hypot(0.2, t);
  }

  side both_;
  bowl kind_;
  double coupling_;
  std::array<double, 15> drawn_{};
};

}  // namespace smooth

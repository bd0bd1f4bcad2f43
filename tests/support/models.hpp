// Lazy matrices from the models that people really have, in every orientation. Rows minimise.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "families.hpp"

namespace models {

// A cell, as whole steps from the model's origin and as coordinates that span about [−1, 1].
struct point {
  double i;
  double j;
  double x;
  double y;
  double noise;  // Uniform in [0, 1), for this cell alone.
};

struct model {
  std::string_view name;
  double (*at)(const point&);
  bool is_ordered = true;  // Neighbouring lines have their extremes near each other.
};

inline double positive_part(double x) { return std::max(x, 0.0); }
inline double sign(double x) { return (x > 0 ? 1.0 : 0.0) - (x < 0 ? 1.0 : 0.0); }
inline double unit(double x) { return (x + 1.5) / 3; }  // Within [0, 1], also off centre.

// Underage costs three times as much as overage.
inline double newsvendor(double order, double demand) {
  return positive_part(order - demand) + 3 * positive_part(demand - order);
}

// Each fires once, and hits with the probability at which it fired. The payoff is the column's.
inline double duel(double s, double t, bool silent) {
  if (s == t) return 0;
  const double first = std::min(s, t);
  const double reply = silent ? std::max(s, t) : 1;
  return sign(s - t) * (first - (1 - first) * reply);
}

// The column's share of a beach, where each customer goes to the nearer stall.
inline double hotelling(double s, double t) {
  if (s == t) return 0.5;
  return t < s ? (s + t) / 2 : 1 - (s + t) / 2;
}

using p = const point&;

inline constexpr std::array all{
    model{"bilinear", [](p a) { return a.x * a.y; }},
    model{"bilinear_in_steps", [](p a) { return a.i * a.j; }},
    model{"bilinear_off_grid", [](p a) { return (a.i - 0.5) * (a.j - 0.25); }},
    model{"bilinear_plus_square", [](p a) { return a.x * a.y + a.x * a.x; }},
    model{"hyperbolic", [](p a) { return a.x * a.x - a.y * a.y; }},
    model{"coupled_quadratic", [](p a) { return a.x * a.x - a.y * a.y + 3 * a.x * a.y; }},
    model{"absolute", [](p a) { return std::abs(a.x) - std::abs(a.y); }},
    model{"lagrangian", [](p a) { return std::exp(a.x) - a.x + a.y * (a.x * a.x - 0.25); }},
    model{"polynomial_game",
          [](p a) { return 2 * a.x * a.x + 2 * a.x * a.y * a.y + a.y - 5 * a.x * a.y; }},
    model{"monkey_saddle", [](p a) { return a.x * (a.x * a.x - 3 * a.y * a.y); }},
    model{"distance", [](p a) { return std::abs(a.i - a.j); }},
    model{"squared_distance", [](p a) { return (a.x - a.y) * (a.x - a.y); }},
    model{"newsvendor", [](p a) { return newsvendor(a.x, 0.8 * a.y); }},
    model{"newsvendor_profit", [](p a) { return 2 * a.x - 5 * std::min(a.x, a.y); }},
    model{"pricing_regret", [](p a) { return unit(a.y) - (a.x <= a.y ? unit(a.x) : 0); }},
    model{"ski_rental_ratio",
          [](p a) {
            const double buy = 3 * unit(a.x);
            const double days = 3 * unit(a.y) + 0.01;
            return (days < buy ? days : buy + 1) / std::min(days, 1.0);
          }},
    model{"hotelling", [](p a) { return hotelling(unit(a.x), unit(a.y)); }},
    model{"noisy_duel", [](p a) { return duel(unit(a.x), unit(a.y), false); }},
    model{"silent_duel", [](p a) { return duel(unit(a.x), unit(a.y), true); }},
    model{"higher_number_wins", [](p a) { return sign(a.j - a.i); }},
    model{"elo_ratings", [](p a) { return 1 / (1 + std::pow(10, 4 * (a.x - a.y))); }},
    model{"cyclic_ratings", [](p a) { return std::sin(3 * (a.x - a.y)); }},
    model{"hinge", [](p a) { return positive_part(a.i - a.j); }},
    model{"margin_loss", [](p a) { return positive_part(0.5 - a.x * a.y); }},
    model{"dead_zone",
          [](p a) { return positive_part(std::abs(a.i) - 5) - positive_part(std::abs(a.j) - 8); }},
    model{"wide_plateau",
          [](p a) { return positive_part(std::abs(a.x) - 0.2) - positive_part(a.y * a.y - 0.1); }},
    model{"clipped_bilinear", [](p a) { return std::clamp(8 * a.x * a.y, -1.0, 1.0); }},
    model{"rounded_bowl", [](p a) { return std::round(500 * (a.x - a.y) * (a.x - a.y)); }},
    model{"parabolic_ridge", [](p a) { return -std::abs(a.y - (1.5 * a.x * a.x - 0.7)); }},
    model{"winding_valley",
          [](p a) { return std::abs(a.x - 0.6 * std::sin(5 * a.y)) + 0.1 * a.y * a.y; }},
    model{"circular_ridge", [](p a) { return -std::abs(std::hypot(a.x, a.y) - 0.9); }},
    model{"two_ridges",
          [](p a) {
            return std::max(0.3 * a.x - std::abs(a.y - 0.5 * a.x - 0.3),
                            -0.2 * a.x - std::abs(a.y + 0.4 * a.x * a.x + 0.3));
          }},
    model{"narrow_kernel", [](p a) { return std::exp(-1e4 * (a.x - a.y) * (a.x - a.y)); }},
    model{"hide_and_seek", [](p a) { return a.i == a.j ? 1.0 : 0.0; }},
    model{"detection_band", [](p a) { return std::abs(a.i - a.j) <= 3 ? 1.0 : 0.0; }},
    model{"sparse_ones", [](p a) { return a.noise < 0.01 ? 1.0 : 0.0; }, false},
    model{"noisy_ratings", [](p a) { return a.y - a.x + 0.01 * a.noise; }, false},
};

struct pose {
  bool transposed = false;  // And negated, so that it is the same game.
  bool rows_reversed = false;
  bool columns_reversed = false;
  bool off_centre = false;
  bool shuffled = false;
};

// Every pose whose lines are in order.
inline constexpr auto ordered_poses = [] {
  std::array<pose, 16> poses{};
  for (std::size_t k = 0; k < poses.size(); ++k) {
    poses.at(k) = {(k & 1) != 0, (k & 2) != 0, (k & 4) != 0, (k & 8) != 0};
  }
  return poses;
}();

class posed {
 public:
  posed(const model& kind, std::size_t rows, std::size_t cols, pose how = {})
      : kind_(kind),
        how_(how),
        rows_(rows, how.rows_reversed, how.off_centre ? 0.35 : 0.5, how.shuffled ? 1 : 0),
        columns_(cols, how.columns_reversed, how.off_centre ? 0.55 : 0.5, how.shuffled ? 2 : 0) {}

  std::size_t rows() const { return rows_.steps.size(); }
  std::size_t cols() const { return columns_.steps.size(); }

  double operator()(std::size_t i, std::size_t j) const {
    const double down = rows_.steps[i];
    const double along = columns_.steps[j];
    const double x = down / rows_.half;
    const double y = along / columns_.half;
    const double noise =
        static_cast<double>(families::mix(families::mix(i + 1) + j) >> 11) * 0x1p-53;
    if (how_.transposed) return -kind_.at({along, down, y, x, noise});
    return kind_.at({down, along, x, y, noise});
  }

  std::string description() const {
    const auto word = [](bool is_set, const char* text) { return is_set ? text : ""; };
    return std::string(kind_.name) + ' ' + std::to_string(rows()) + 'x' + std::to_string(cols()) +
           word(how_.transposed, " transposed") + word(how_.rows_reversed, " upside down") +
           word(how_.columns_reversed, " mirrored") + word(how_.off_centre, " off centre") +
           word(how_.shuffled, " shuffled");
  }

 private:
  struct side {
    // A `seed` of 0 leaves the lines in order.
    side(std::size_t lines, bool reversed, double origin, std::uint64_t seed)
        : steps(lines), half(static_cast<double>(lines) / 2) {
      std::iota(steps.begin(), steps.end(), -std::floor(origin * static_cast<double>(lines)));
      if (reversed) std::ranges::reverse(steps);
      for (std::size_t k = 1; seed != 0 && k < lines; ++k) {
        std::swap(steps[k], steps[families::mix(seed << 32 | k) % (k + 1)]);
      }
    }

    std::vector<double> steps;
    double half;
  };

  model kind_;
  pose how_;
  side rows_;
  side columns_;
};

}  // namespace models

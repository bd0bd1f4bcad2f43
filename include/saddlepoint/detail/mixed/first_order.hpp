// The primal-dual hybrid gradient method, with reflected Halpern steps and restarts. It touches the
// matrix only through products, and closes most of the gap long before the simplex method would.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

// Moves `x` to the nearest probabilities, by lowering all of it to a common level and clipping at
// 0. Newton's method finds the level in a few passes from a `level` nearby. Returns the size of the
// support.
inline std::size_t project(std::vector<double>& x, double& level) {
  std::size_t support = 0;
  for (std::size_t pass = 0, last = 0;; ++pass, last = support) {
    double sum = 0;
    support = 0;
    for (const double each : x) {
      const bool is_above = each > level;
      sum += each * static_cast<double>(is_above);
      support += static_cast<std::size_t>(is_above);
    }
    // After its first step the level only rises, so the support only shrinks.
    if (pass > 1 && support >= last) break;
    level = support == 0 ? extent_of(x.data(), x.size()).greatest - 1
                         : (sum - 1) / static_cast<double>(support);
    if (support == 0 && pass == 0) support = x.size() + 1;
    if (support == last) break;
  }
  for (double& each : x) each = std::max(each - level, 0.0);
  return support;
}

class first_order {
 public:
  // `expose(side, weights, exposure)` gives what the weights cost against each reply.
  using product = std::function<void(side, const double*, double*)>;

  // A probability for every line, and each side's exposure, which is linear in them.
  struct point {
    both<std::vector<double>> probabilities;
    both<std::vector<double>> exposure;
  };

  // Costs lie within about `spread`.
  first_order(both<std::size_t> lines, double spread, product expose)
      : expose_(std::move(expose)), spread_(spread) {
    for (const side own : sides) {
      next_.probabilities[own].assign(lines[own], 1 / static_cast<double>(lines[own]));
      next_.exposure[own].resize(lines[other(own)]);
    }
    step_ = tuning::step_safety / centred_norm();
    for (const side own : sides)
      expose_(own, next_.probabilities[own].data(), next_.exposure[own].data());
    anchor_ = current_ = next_;
  }

  // The last iterate that is a pair of strategies.
  const point& latest() const { return next_; }
  std::size_t iterations() const { return iterations_; }
  std::size_t support(side own) const { return support_[own]; }

  double gap() const {
    const auto worst = [](const std::vector<double>& costs) {
      return extent_of(costs.data(), costs.size()).greatest;
    };
    return worst(next_.exposure[0]) + worst(next_.exposure[1]);
  }

  void iterate() {
    // The rows move first, and the columns against where the rows are heading.
    for (const side own : sides) {
      const double step = own == 0 ? step_ / balance_ : step_ * balance_;
      std::vector<double>& moved = next_.probabilities[own];
      moved = current_.probabilities[own];
      add_scaled(moved.data(), own == 0 ? step : -step, current_.exposure[other(own)].data(),
                 moved.size());
      if (own == 1) add_scaled(moved.data(), 2 * step, next_.exposure[0].data(), moved.size());
      support_[own] = project(moved, level_[own]);
      expose_(own, moved.data(), next_.exposure[own].data());
    }
    ++iterations_;
    const double error =
        balance_ * squared_distance(current_, 0) + squared_distance(current_, 1) / balance_;
    if (is_due_to_restart(std::sqrt(error))) return restart();
    const double pull = 1 / static_cast<double>(++epoch_ + 1);
    for (const side own : sides) {
      reflect(current_.probabilities[own], next_.probabilities[own], anchor_.probabilities[own],
              pull);
      reflect(current_.exposure[own], next_.exposure[own], anchor_.exposure[own], pull);
    }
  }

 private:
  // Strategies differ by vectors that sum to 0, so only the matrix's action on those limits the
  // step.
  double centred_norm() {
    std::vector<double> x(next_.probabilities[0].size());
    std::vector<double> y(next_.probabilities[1].size());
    std::uint32_t random = 1;
    for (double& each : x) each = spread_ * 0x1p-32 * (random = random * 1664525 + 1013904223);
    const auto normalise = [this](std::vector<double>& v) {
      double mean = 0;
      for (const double each : v) mean += each / static_cast<double>(v.size());
      for (double& each : v) each = (each - mean) / spread_;
      const double norm = std::max(std::sqrt(dot(v.data(), v.data(), v.size())), tuning::rounding);
      for (double& each : v) each /= norm;
      return norm * spread_;
    };
    double norm = normalise(x);
    for (int k = 0; k < tuning::power_iterations; ++k) {
      expose_(0, x.data(), y.data());
      normalise(y);
      expose_(1, y.data(), x.data());
      norm = normalise(x);
    }
    return norm;
  }

  double squared_distance(const point& from, side own) {
    difference_ = next_.probabilities[own];
    add_scaled(difference_.data(), -1, from.probabilities[own].data(), difference_.size());
    return dot(difference_.data(), difference_.data(), difference_.size());
  }

  bool is_due_to_restart(double error) {
    if (epoch_ == 0) first_error_ = last_error_ = error;
    const bool has_risen = error > std::exchange(last_error_, error);
    return error < tuning::sufficient_decay * first_error_ ||
           (has_risen && error < tuning::necessary_decay * first_error_) ||
           static_cast<double>(epoch_) > tuning::longest_epoch * static_cast<double>(iterations_);
  }

  // The side that has had farther to go gets longer steps.
  void restart() {
    const double ratio = squared_distance(anchor_, 1) / squared_distance(anchor_, 0);
    if (ratio > 0 && std::isfinite(ratio))
      balance_ = std::clamp(std::sqrt(balance_ * std::sqrt(ratio)), 1e-3, 1e3);
    anchor_ = current_ = next_;
    epoch_ = 0;
  }

  static void reflect(std::vector<double>& current, const std::vector<double>& next,
                      const std::vector<double>& anchor, double pull) {
    add_scaled(current.data(), pull - 2, current.data(), current.size());
    add_scaled(current.data(), 2 * (1 - pull), next.data(), current.size());
    add_scaled(current.data(), pull, anchor.data(), current.size());
  }

  product expose_;
  double spread_;
  double step_ = 0;
  double balance_ = 1;
  point anchor_;
  point current_;
  point next_;
  both<double> level_{};
  both<std::size_t> support_{};
  std::vector<double> difference_;
  std::size_t iterations_ = 0;
  std::size_t epoch_ = 0;  // Iterations since the last restart.
  double first_error_ = 0;
  double last_error_ = 0;
};

}  // namespace saddlepoint::detail::mixed

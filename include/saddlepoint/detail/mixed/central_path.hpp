// Mehrotra's predictor and corrector. Each line has a weight x and a slack s, both positive, and
// each side a level u. The method follows the solutions of
//
//   (cost of the line against the opponent's weights) − u = s,   Σ x = 1,   x s = μ
//
// as μ falls to 0. They end in the middle of the optimal strategies.
//
// It can also maximise the entropy of side 0, subject to costs of at most 0. Then log x joins that
// side's costs, and the opponent's weights are multipliers, with no sum or level. The first few
// replies may be *equations*, whose multipliers have any sign and no slack.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>

#include "saddlepoint/detail/mixed/dense_game.hpp"
#include "saddlepoint/detail/mixed/newton_system.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

class central_path {
 public:
  struct point {
    both<numbers> weights;
    both<numbers> slacks;
    both<double> level{};
  };

  // With a number of `equations`, it maximises entropy.
  central_path(const dense_game& game, const line_store& store, point start,
               std::optional<std::size_t> equations = {})
      : game_(game),
        has_entropy_(equations.has_value()),
        equations_{0, equations.value_or(0)},
        system_(game, {true, !has_entropy_}, store),
        at_(std::move(start)),
        exposure_(game.expose(at_.weights)) {}

  const point& at() const { return at_; }
  const both<numbers>& exposure() const { return exposure_; }

  void stay_cheap() { system_.stay_cheap(); }

  // Σ x s.
  double complementarity() const { return complementarity_after({}, {0, 0}); }

  // Newton's step to μ = 0.
  const point& predict() {
    both<numbers> diagonal;
    both<numbers> products;
    for (const side own : sides) {
      // So small a diagonal hardly bends an equation, and lets the normal equations serve.
      diagonal[own].assign(equations_[own],
                           10 * static_cast<double>(equations_[own]) / tuning::most_squared);
      const double curvature = has_entropy_ && own == 0 ? 1 : 0;
      for (std::size_t k = equations_[own]; k < game_.lines[own]; ++k) {
        diagonal[own].push_back((at_.slacks[own][k] + curvature) / at_.weights[own][k]);
      }
      products[own].assign(game_.lines[own], 0.0);
    }
    system_.factor(diagonal);
    return predicted_ = step_towards(products);
  }

  // After `predict`. False, with nothing changed, if it has stalled or the arithmetic has broken
  // down.
  bool advance() {
    const double now = complementarity();
    if (now <= halved_ / 2) {
      halved_ = now;
      halved_at_ = steps_;
    }
    if (++steps_ > std::min(halved_at_ + tuning::patient_steps, tuning::most_steps)) return false;
    const both<double> reach = longest_shares(predicted_, 1);
    const double decay = complementarity_after(predicted_, reach) / now;
    // The correction is for the whole predicted step, and misleads if little of that can be taken.
    const double trust = std::min(1.0, std::min(reach[0], reach[1]) / tuning::trusted_share);
    const double target = decay * decay * decay * now /
                          static_cast<double>(game_.lines[0] + game_.lines[1] - equations_[1]);
    both<numbers> products;
    for (const side own : sides) {
      for (std::size_t k = 0; k < game_.lines[own]; ++k)
        products[own].push_back(target -
                                trust * predicted_.weights[own][k] * predicted_.slacks[own][k]);
    }
    const point step = step_towards(products);
    const both<double> shares = longest_shares(step, tuning::share_to_boundary);
    if (!std::isnormal(complementarity_after(step, shares))) return false;
    for (const side own : sides) {
      const std::size_t count = game_.lines[own];
      add_scaled(at_.weights[own].data(), shares[own], step.weights[own].data(), count);
      add_scaled(at_.slacks[own].data(), shares[other(own)], step.slacks[own].data(), count);
      at_.level[own] += shares[other(own)] * step.level[own];
    }
    exposure_ = game_.expose(at_.weights);
    return true;
  }

 private:
  // The step that makes each x s the given product, to first order.
  point step_towards(const both<numbers>& products) {
    point step;
    for (const side own : sides) {
      const numbers& x = at_.weights[own];
      for (std::size_t k = 0; k < x.size(); ++k) {
        const double gradient = has_entropy_ && own == 0 ? std::log(x[k]) : 0;
        const double pull = k < equations_[own] ? 0 : products[own][k] / x[k];
        step.weights[own].push_back(at_.level[own] + exposure_[other(own)][k] - gradient + pull);
      }
      const numbers& y = at_.weights[other(own)];
      step.weights[own].push_back(1 - std::accumulate(y.begin(), y.end(), 0.0));
    }
    system_.solve(step.weights);
    for (const side own : sides) {
      step.level[other(own)] = step.weights[own].back();
      step.weights[own].pop_back();
      step.slacks[own].assign(equations_[own], 0.0);
      for (std::size_t k = equations_[own]; k < game_.lines[own]; ++k) {
        const double x = at_.weights[own][k];
        step.slacks[own].push_back(
            (products[own][k] - at_.slacks[own][k] * (x + step.weights[own][k])) / x);
      }
    }
    return step;
  }

  // A side's weights and the opponent's slacks move together. Entropy ties all of them.
  both<double> longest_shares(const point& step, double of_the_way) const {
    both<double> shares{1, 1};
    const auto limit = [=](double& share, double value, double change) {
      if (share * -change > of_the_way * value) share = of_the_way * value / -change;
    };
    for (const side own : sides) {
      for (std::size_t k = equations_[own]; k < game_.lines[own]; ++k) {
        limit(shares[own], at_.weights[own][k], step.weights[own][k]);
        limit(shares[other(own)], at_.slacks[own][k], step.slacks[own][k]);
      }
    }
    if (has_entropy_) shares.fill(std::min(shares[0], shares[1]));
    return shares;
  }

  double complementarity_after(const point& step, both<double> shares) const {
    double sum = 0;
    for (const side own : sides) {
      const bool moves = !step.weights[own].empty();
      for (std::size_t k = 0; k < game_.lines[own]; ++k) {
        sum += (at_.weights[own][k] + (moves ? shares[own] * step.weights[own][k] : 0)) *
               (at_.slacks[own][k] + (moves ? shares[other(own)] * step.slacks[own][k] : 0));
      }
    }
    return sum;
  }

  const dense_game& game_;
  bool has_entropy_;
  both<std::size_t> equations_;
  newton_system system_;
  point at_;
  both<numbers> exposure_;
  point predicted_;
  int steps_ = 0;
  double halved_ = infinity;  // The complementarity when it last halved,
  int halved_at_ = 0;         // and the steps until then.
};

}  // namespace saddlepoint::detail::mixed

// The optimal strategy of greatest entropy.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "saddlepoint/detail/mixed/line_store.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

// Solves `matrix` · x = `x` in place, by Cholesky's method on the lower triangle. The matrix is
// positive definite, but rounding may say otherwise of a direction that does not matter.
inline void solve_positive_definite(std::vector<double>& matrix, std::vector<double>& x) {
  const std::size_t n = x.size();
  for (std::size_t i = 0; i < n; ++i) {
    double* const row = matrix.data() + i * n;
    for (std::size_t j = 0; j < i; ++j)
      row[j] = (row[j] - dot(row, matrix.data() + j * n, j)) / matrix[j * n + j];
    row[i] = std::sqrt(std::max(row[i] - dot(row, row, i), 1e-15 * row[i]));
    x[i] = (x[i] - dot(row, x.data(), i)) / row[i];
  }
  for (std::size_t i = n; i-- > 0;) {
    x[i] /= matrix[i * n + i];
    add_scaled(x.data(), -x[i], matrix.data() + i * n, i);
  }
}

// The probabilities p of greatest entropy with b · p ≤ 0 for each of some vectors b.
//
// They are proportional to exp(−Σ λ b), so equal lines get equal probabilities, where the
// multipliers λ minimise log Σ exp(−Σ λ b). A probability that must be 0 sends some λ to infinity.
// So a barrier μ Σ (λ − log λ) keeps them finite, and Newton's method follows the minimum as μ
// falls.
class entropy_problem {
 public:
  entropy_problem(const std::vector<std::vector<double>>& constraints, std::size_t size)
      : b_(constraints),
        size_(size),
        p_(size),
        multipliers_(b_.size(), 1 / static_cast<double>(b_.size())),
        slacks_(b_.size(), 1.0),
        centred_(b_.size() * size) {}

  std::vector<double> solve(payoffs& game) {
    double barrier = 1 / static_cast<double>(b_.size());
    for (int steps = 0, last_steps = 3; steps < tuning::most_newton_steps && last_steps > 0;
         ++steps) {
      set_probabilities();
      if (step(barrier) < 0.9) continue;
      if (barrier == tuning::least_barrier) --last_steps;
      barrier = std::max(barrier * tuning::barrier_decay, tuning::least_barrier);
      game.report_progress();
    }
    set_probabilities();
    return p_;
  }

 private:
  void set_probabilities() {
    std::ranges::fill(p_, 0.0);
    for (std::size_t j = 0; j < b_.size(); ++j)
      add_scaled(p_.data(), -multipliers_[j], b_[j].data(), size_);
    const double greatest = extent_of(p_.data(), size_).greatest;
    double sum = 0;
    for (double& each : p_) sum += each = std::exp(each - greatest);
    for (double& each : p_) each /= sum;
  }

  // Returns the share of Newton's step that it took.
  double step(double barrier) {
    const std::size_t count = b_.size();
    std::vector<double> roots(size_);
    for (std::size_t i = 0; i < size_; ++i) roots[i] = std::sqrt(p_[i]);
    std::vector<double> hessian(count * count);
    std::vector<double> change(count);
    for (std::size_t j = 0; j < count; ++j) {
      const double mean = dot(b_[j].data(), p_.data(), size_);
      double* const own = centred_.data() + j * size_;
      for (std::size_t i = 0; i < size_; ++i) own[i] = roots[i] * (b_[j][i] - mean);
      for (std::size_t k = 0; k <= j; ++k)
        hessian[j * count + k] = dot(own, centred_.data() + k * size_, size_);
      hessian[j * count + j] += slacks_[j] / multipliers_[j];
      change[j] = mean + barrier / multipliers_[j] - barrier;
    }
    solve_positive_definite(hessian, change);

    std::vector<double> rise(size_);
    double share = 1;
    for (std::size_t j = 0; j < count; ++j) {
      add_scaled(rise.data(), -change[j], b_[j].data(), size_);
      if (change[j] < 0) share = std::min(share, 0.99 * multipliers_[j] / -change[j]);
    }
    // A probability that is far too small to matter may rise until it does.
    const double mean_rise = dot(rise.data(), p_.data(), size_);
    for (std::size_t i = 0; i < size_; ++i) {
      const double allowed =
          tuning::most_rise + std::max(0.0, std::log(barrier * tuning::least_barrier / p_[i]));
      if (rise[i] > mean_rise) share = std::min(share, allowed / (rise[i] - mean_rise));
    }
    for (std::size_t j = 0; j < count; ++j) {
      const double slack = (barrier - slacks_[j] * change[j]) / multipliers_[j];
      slacks_[j] = std::max(slacks_[j] + share * (slack - slacks_[j]), 0.01 * slacks_[j]);
      multipliers_[j] += share * change[j];
    }
    return share;
  }

  const std::vector<std::vector<double>>& b_;
  std::size_t size_;
  std::vector<double> p_;
  std::vector<double> multipliers_;
  std::vector<double> slacks_;
  std::vector<double> centred_;
};

// For each reply to a strategy, the size of the terms of its exposure, which is the scale of the
// rounding in that.
inline std::vector<double> magnitudes(const line_store& store, side own, const strategy& played) {
  std::vector<double> sums(store.length(own));
  for (std::size_t k = 0; k < played.lines.size(); ++k) {
    const double* const costs = store.line(own, played.lines[k]);
    for (std::size_t reply = 0; reply < sums.size(); ++reply) {
      if (std::isfinite(costs[reply]))
        sums[reply] += played.probabilities[k] * std::abs(costs[reply]);
    }
  }
  return sums;
}

// The lines that an optimal strategy of side `own` may play: the best replies to the opponent's.
inline std::vector<std::size_t> best_replies(line_store& store, both<strategy>& optimal, side own) {
  std::vector<double> gains;
  store.expose(other(own), optimal[other(own)], gains);
  const std::vector<double> sizes = magnitudes(store, other(own), optimal[other(own)]);
  const double level =
      optimal[other(own)].worst - 4 * std::abs(optimal[0].worst + optimal[1].worst);
  for (const std::size_t line : optimal[own].lines) gains[line] = infinity;
  std::vector<std::size_t> lines;
  for (std::size_t line = 0; line < gains.size(); ++line) {
    if (gains[line] >= level - tuning::tie * sizes[line]) lines.push_back(line);
  }
  store.fetch(own, lines);
  std::erase_if(lines, [&](std::size_t line) { return store.is_barred(own, line); });
  return lines;
}

inline strategy without_dust(const strategy& played, double share) {
  const double least = share * extent_of(played.probabilities.data(), played.lines.size()).greatest;
  strategy clean;
  double sum = 0;
  for (std::size_t k = 0; k < played.lines.size(); ++k) {
    if (!(played.probabilities[k] > least)) continue;
    clean.lines.push_back(played.lines[k]);
    sum += clean.probabilities.emplace_back(played.probabilities[k]);
  }
  for (double& each : clean.probabilities) each /= sum;
  return clean;
}

// `optimal` is a pair from the simplex method, or a saddlepoint. The result may be worse by
// `slack`. Replies become constraints only once they beat the strategy.
inline strategy of_greatest_entropy(line_store& store, both<strategy> optimal, side own,
                                    double slack) {
  strategy played{best_replies(store, optimal, own), {}};
  std::vector<std::size_t> replies = optimal[other(own)].lines;
  // A basis that has all of them, and no zero on either side, leaves no choice.
  if (played.lines == optimal[own].lines && played.lines.size() == replies.size())
    return optimal[own];

  // Each level leaves room for rounding, so that the strategy in hand meets it.
  std::vector<double> levels = magnitudes(store, own, optimal[own]);
  for (double& level : levels) level = optimal[own].worst + tuning::dust * level;
  std::vector<std::vector<double>> constraints;
  std::vector<double> exposure;
  while (!replies.empty()) {
    for (const std::size_t reply : replies) {
      std::vector<double>& excess = constraints.emplace_back();
      for (const std::size_t line : played.lines)
        excess.push_back(store.line(own, line)[reply] - levels[reply]);
      const extent all = extent_of(excess.data(), excess.size());
      const double size = std::max(-all.least, all.greatest);
      for (double& each : excess) each = all.greatest > 0 ? each / size : -1;
      levels[reply] = infinity;
    }
    const auto count = static_cast<double>(constraints.size());
    if (!store.has_room(sizeof(double) * count *
                        (count + 2 * static_cast<double>(played.lines.size()))))
      throw memory_spent{};
    played.probabilities = entropy_problem(constraints, played.lines.size()).solve(store.game);
    store.expose(own, played, exposure);
    replies.clear();
    for (std::size_t reply = 0; reply < exposure.size() && replies.size() < constraints.size() + 8;
         ++reply) {
      if (exposure[reply] > levels[reply] + slack / 1024) replies.push_back(reply);
    }
  }
  // Beside entries of very different sizes, a tiny probability may be no dust.
  strategy clean = without_dust(played, tuning::entropy_dust);
  store.expose(own, clean, exposure);
  if (clean.worst <= optimal[own].worst + slack) return clean;
  clean = without_dust(played, 0);
  store.expose(own, clean, exposure);
  return clean;
}

}  // namespace saddlepoint::detail::mixed

// Four tiny games at once, one in each lane of a vector. A tableau of a few lines spends its time
// waiting for the choice of each pivot, and here four share the wait.
//
// This is the simplex method at its plainest, with no guard against rounding or cycling. Every
// answer is checked, and a game that fails is left to `small_game`.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/goal.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"
#include "saddlepoint/detail/mixed/vectors.hpp"

#ifdef __GNUC__

namespace saddlepoint::detail::mixed {

class lock_step {
 public:
  static constexpr std::size_t games = lanes<double>;

  lock_step(std::size_t rows, std::size_t cols)
      : m_(rows),
        n_(cols),
        costs_(m_ * n_),
        cells_((m_ + 1) * (n_ + 1)),
        per_row_(m_ + 1),
        per_column_(n_ + 1),
        norms_(n_),
        strategies_(m_ + n_ + 1),
        names_(m_ + n_) {}

  // The rows' costs, row by row.
  void set(std::size_t lane, const double* costs) {
    for (std::size_t k = 0; k < costs_.size(); ++k) costs_[k].all[lane] = costs[k];
  }

  void solve() { with_best_vectors<solve_kernel>(this); }

  // As `small_game::solve`.
  std::optional<extent> take(std::size_t lane, double* x, double* y,
                             std::optional<double> tolerance) const {
    const double lower = lower_.all[lane];
    const double upper = upper_.all[lane];
    for (std::size_t i = 0; i < m_; ++i) x[i] = strategies_[i].all[lane];
    for (std::size_t j = 0; j < n_; ++j) y[j] = strategies_[m_ + j].all[lane];
    const auto own_cost = [&](std::size_t i, std::size_t j) {
      return costs_[i * n_ + j].all[lane];
    };
    const bool is_met =
        tolerance ? upper - lower <= *tolerance
                  : is_closed({lower, upper}, range_.all[lane], {x, m_}, {y, n_}, own_cost);
    if (!is_met) return std::nullopt;
    return extent{lower + origin_.all[lane], upper + origin_.all[lane]};
  }

 private:
  using numbers = wide<double>;
  using places = wide<std::int64_t>;

  struct alignas(32) pack {
    numbers all;
  };

  [[gnu::always_inline]] static void solve_kernel(lock_step* self) {
    places safest_row;
    places safest_column;
    self->start(safest_row, safest_column);
    for (std::size_t left = 2 * (self->m_ + self->n_); left > 0 && self->pivot(); --left) {
    }
    self->write_strategies(safest_row, safest_column);
    self->measure();
  }

  // The columns' costs are moved so that the safest row's are at least 1. Their player maximises
  // the sum of weights that cost at most 1 against each row. The objective is the last row, and the
  // basic values are the last column. A game with a saddlepoint starts as solved.
  [[gnu::always_inline]] void start(places& safest_row, places& safest_column) {
    numbers minimax = numbers{} + infinity;
    numbers maximin = -minimax;
    numbers zero{};  // Unless an entry is not finite.
    safest_row = safest_column = places{};
    for (std::size_t i = 0; i < m_; ++i) {
      numbers worst = cost(i, 0);
      for (std::size_t j = 1; j < n_; ++j) keep<true>(worst, cost(i, j));
      safest_row = worst < minimax ? places{} + static_cast<std::int64_t>(i) : safest_row;
      keep<false>(minimax, worst);
    }
    for (std::size_t j = 0; j < n_; ++j) {
      numbers worst = cost(0, j);
      for (std::size_t i = 1; i < m_; ++i) keep<false>(worst, cost(i, j));
      safest_column = worst > maximin ? places{} + static_cast<std::int64_t>(j) : safest_column;
      keep<true>(maximin, worst);
    }
    const numbers range = minimax - maximin;
    const numbers unit = range > 0 ? 1 / range : numbers{};
    numbers origin{};
    keep<true>(origin, maximin);
    keep<false>(origin, minimax);
    const numbers lift = (maximin - origin) * unit + 2;
    for (std::size_t j = 0; j < n_; ++j) {
      numbers norm = numbers{} + 1;
      for (std::size_t i = 0; i < m_; ++i) {
        const numbers entry = (cost(i, j) -= origin) * unit - lift;
        cell(i, j) = entry;
        norm += entry * entry;
      }
      zero += 0 * norm;
      norms_[j].all = norm;
      cell(m_, j) = range > 0 ? numbers{} - 1 : numbers{};
    }
    for (std::size_t i = 0; i <= m_; ++i) cell(i, n_) = numbers{} + 1;
    for (std::size_t line = 0; line < names_.size(); ++line)
      names_[line].fill(static_cast<std::uint32_t>(line));
    range_.all = range;
    origin_.all = origin;
    upper_.all = zero;
  }

  // False if every game is solved.
  [[gnu::always_inline]] bool pivot() {
    numbers steepest{};
    places k{};
    for (std::size_t j = 0; j < n_; ++j) {
      const numbers slope = cell(m_, j);
      const numbers score = slope < -tuning::rounding ? slope * slope / norms_[j].all : numbers{};
      k = score > steepest ? places{} + static_cast<std::int64_t>(j) : k;
      keep<true>(steepest, score);
    }
    if (extreme_lane<true, double>(steepest) <= 0) return false;

    numbers soonest{};
    numbers entry = numbers{} - 1;
    places r{};
    for (std::size_t i = 0; i <= m_; ++i) {
      const numbers slope{cell(i, k[0])[0], cell(i, k[1])[1], cell(i, k[2])[2], cell(i, k[3])[3]};
      per_row_[i].all = slope;
      if (i == m_) break;
      numbers value = cell(i, n_);
      keep<true>(value, numbers{});
      const numbers score = -slope / (value + tuning::rounding);
      r = score > soonest ? places{} + static_cast<std::int64_t>(i) : r;
      entry = score > soonest ? slope : entry;
      keep<true>(soonest, score);
    }

    // With 1 more in the pivot's place in its column, and 1 less in its row, the whole exchange is
    // one update of rank one.
    const numbers inverse = 1 / entry;
    for (std::size_t j = 0; j <= n_; ++j) {
      const numbers old{cell(r[0], j)[0], cell(r[1], j)[1], cell(r[2], j)[2], cell(r[3], j)[3]};
      const numbers moved = k == static_cast<std::int64_t>(j) ? inverse - 1 : -inverse * old;
      per_column_[j].all = steepest > 0 ? moved : numbers{};
    }
    for (std::size_t i = 0; i < m_; ++i)
      per_row_[i].all += r == static_cast<std::int64_t>(i) ? numbers{} + 1 : numbers{};
    eliminate();
    for (std::size_t lane = 0; lane < games; ++lane) {
      const std::size_t leaving = steepest[lane] > 0 ? r[lane] : m_ + k[lane];
      std::swap(names_[leaving][lane], names_[m_ + k[lane]][lane]);
    }
    return true;
  }

  [[gnu::always_inline]] void eliminate() {
    const std::size_t m = m_;
    const std::size_t n = n_;
    const pack* const factors = per_row_.data();
    for (std::size_t j = 0; j <= n; ++j) {
      const numbers moved = per_column_[j].all;
      pack* const column = &cells_[j * (m + 1)];
      numbers norm = numbers{} + 1;
      for (std::size_t i = 0; i <= m; ++i) {
        const numbers entry = column[i].all += factors[i].all * moved;
        norm += entry * entry;
      }
      if (j < n) norms_[j].all = norm;
    }
  }

  // A column that is basic has its weight as its value, and a row that is not has its own as its
  // cost.
  [[gnu::always_inline]] void write_strategies(const places& safest_row,
                                               const places& safest_column) {
    const std::size_t lines = m_ + n_;
    for (pack& each : strategies_) each.all = numbers{};
    for (std::size_t place = 0; place < lines; ++place) {
      const numbers weights = place < m_ ? cell(place, n_) : cell(m_, place - m_);
      for (std::size_t lane = 0; lane < games; ++lane) {
        const std::size_t line = names_[place][lane];
        strategies_[(line < m_) != (place < m_) ? line : lines].all[lane] = weights[lane];
      }
    }
    normalise(strategies_.data(), m_, safest_row);
    normalise(strategies_.data() + m_, n_, safest_column);
  }

  [[gnu::always_inline]] void normalise(pack* weights, std::size_t count,
                                        const places& safest) const {
    numbers sum{};
    for (std::size_t line = 0; line < count; ++line) {
      const numbers pure = safest == static_cast<std::int64_t>(line) ? numbers{} + 1 : numbers{};
      const numbers mixed = weights[line].all > tuning::dust ? weights[line].all : numbers{};
      sum += weights[line].all = range_.all > 0 ? mixed : pure;
    }
    for (std::size_t line = 0; line < count; ++line) weights[line].all /= sum;
  }

  // The bounds, from the original costs. Any fault leaves a NaN in the upper one.
  [[gnu::always_inline]] void measure() {
    numbers lower = numbers{} + infinity;
    numbers upper = -lower;
    numbers zero = upper_.all;
    for (std::size_t i = 0; i < m_; ++i) {
      numbers mean{};
      for (std::size_t j = 0; j < n_; ++j) mean += cost(i, j) * strategies_[m_ + j].all;
      keep<false>(lower, mean);
      zero += 0 * mean;
    }
    for (std::size_t j = 0; j < n_; ++j) {
      numbers mean{};
      for (std::size_t i = 0; i < m_; ++i) mean += cost(i, j) * strategies_[i].all;
      keep<true>(upper, mean);
      zero += 0 * mean;
    }
    lower_.all = lower;
    upper_.all = upper + zero;
  }

  [[gnu::always_inline]] numbers& cost(std::size_t i, std::size_t j) {
    return costs_[i * n_ + j].all;
  }
  [[gnu::always_inline]] numbers& cell(std::size_t i, std::size_t j) {
    return cells_[j * (m_ + 1) + i].all;
  }

  pack range_;  // From maximin to minimax.
  pack origin_;
  pack lower_;  // Both count from the origin.
  pack upper_;
  std::size_t m_;
  std::size_t n_;
  std::vector<pack> costs_;
  std::vector<pack> cells_;
  std::vector<pack> per_row_;
  std::vector<pack> per_column_;
  std::vector<pack> norms_;
  std::vector<pack> strategies_;  // The rows, the columns, and a place for what is neither.
  // The line whose variable is in each row, and then in each column. The rows are numbered first.
  std::vector<std::array<std::uint32_t, games>> names_;
};

}  // namespace saddlepoint::detail::mixed

#endif

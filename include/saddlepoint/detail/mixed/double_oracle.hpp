// Line generation where each best reply comes from an oracle, so that no line is ever read whole.
// Lines are numbered in the order in which they turn up, and all of them stay in the pool.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/goal.hpp"
#include "saddlepoint/detail/mixed/solver.hpp"
#include "saddlepoint/oracle_options.hpp"
#include "saddlepoint/solution.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::detail::mixed {

// Each side starts with line 0.
struct oracle_game {
  bool maximise;
  std::function<double(std::size_t row, std::size_t column)> payoff;
  // A line of side `own`. One that is new has the next number.
  std::function<std::size_t(side own, const line_set& played, const std::vector<double>& shares)>
      best_reply;
  // For rows that minimise.
  std::function<solution<>(const dense_view<double>& pool, const options& settings)> solve_pool;
};

struct oracle_outcome {
  solution<> best;
  oracle_progress counts;
  std::optional<unsolved_error::cause> stop;  // Unset if the gap is closed.
};

class double_oracle {
 public:
  double_oracle(const oracle_game& game, const oracle_options& settings)
      : game_(game), settings_(settings) {
    require_solvable(1, 1, {.tolerance = settings.tolerance});
  }

  oracle_outcome run() {
    std::optional<unsolved_error::cause> stop;
    try {
      pool(0);
      pool(1);
      while (!is_closed() && take_round()) {
      }
      if (!is_closed() && !is_closed_at_last()) stop = unsolved_error::cause::accuracy;
    } catch (const limit_reached& limit) {
      stop = limit.why;
    }
    const oracle_progress counts = progress();
    solution<> best{counts.lower / 2 + counts.upper / 2, counts.lower, counts.upper};
    list_support(best_[0].shares, best.rows, best.row_probabilities);
    list_support(best_[1].shares, best.columns, best.column_probabilities);
    return {std::move(best), counts, stop};
  }

 private:
  using mixture = std::vector<double>;  // A share for each line that was pooled when it was made.

  // `worst` is its cost against the oracle's reply, or any pooled line that does better.
  struct tried {
    mixture shares{1.0};
    double worst = infinity;
  };

  struct limit_reached {
    unsolved_error::cause why;
  };

  // False if no reply refutes the pool's solution, which is then the game's.
  bool take_round() {
    const both<mixture> current = solve_pool();
    const both<double> promised{worst_in_pool(0, current[0]), worst_in_pool(1, current[1])};
    const both<std::size_t> solved = size_;
    const auto is_refuted = [&](side own) {
      return worst_in_pool(own, current[own], solved[other(own)]) >
             promised[own] + tuning::noise * std::abs(promised[own]);
    };
    for (const side own : sides) {
      const auto may_improve = [&] {
        return best_[own].worst > promised[own] && !is_refuted(own) && !is_closed();
      };
      // A large pool's solution swings widely. Replies to a blend with the best so far lie nearer
      // to the optimal ones, and suffice if they refute it too.
      if (may_improve() && std::min(size_[0], size_[1]) >= tuning::least_blended_pool)
        try_strategy(own, blend(best_[own].shares, current[own]));
      if (may_improve()) try_strategy(own, current[own]);
    }
    return is_refuted(0) || is_refuted(1);
  }

  static mixture blend(const mixture& best, mixture current) {
    double sum = 0;
    for (std::size_t k = 0; k < current.size(); ++k) {
      const double kept = k < best.size() ? tuning::kept_of_best * best[k] : 0;
      const double share = kept + (1 - tuning::kept_of_best) * current[k];
      sum += current[k] = share > tuning::default_tolerance ? share : 0;
    }
    for (double& share : current) share /= sum;
    return current;
  }

  void try_strategy(side own, mixture shares) {
    if (counts_.calls == settings_.max_calls) throw limit_reached{unsolved_error::cause::calls};
    ++counts_.calls;
    line_set lines;
    mixture probabilities;
    list_support(shares, lines, probabilities);
    if (game_.best_reply(other(own), lines, probabilities) == size_[other(own)]) pool(other(own));
    const double worst = worst_in_pool(own, shares);
    if (worst <= best_[own].worst) best_[own] = {std::move(shares), worst};
    if (settings_.progress && !settings_.progress(progress())) throw cancelled();
  }

  // Adds the next line of a side.
  void pool(side own) {
    const std::size_t line = size_[own];
    const std::size_t length = size_[other(own)];
    if (settings_.max_queries && counts_.queries + length > *settings_.max_queries)
      throw limit_reached{unsolved_error::cause::queries};
    if (own == 0) costs_.emplace_back();
    for (std::size_t k = 0; k < length; ++k) {
      const cell at = cell_of(own, line, k);
      const double entry = game_.payoff(at.row, at.column);
      if (!std::isfinite(entry)) throw std::domain_error("a payoff is NaN or infinite");
      ++counts_.queries;
      costs_[at.row].push_back(game_.maximise ? -entry : entry);
    }
    ++size_[own];
    // This raises it only if an oracle has missed the best reply.
    tried& opponent = best_[other(own)];
    if (opponent.worst < infinity)
      opponent.worst = std::max(opponent.worst, cost(other(own), opponent.shares, line));
  }

  double cost(side own, const mixture& shares, std::size_t reply) const {
    double sum = 0;
    for (std::size_t k = 0; k < shares.size(); ++k) {
      if (shares[k] > 0) sum += shares[k] * (own == 0 ? costs_[k][reply] : -costs_[reply][k]);
    }
    return sum;
  }

  // Against the replies from the `first` on.
  double worst_in_pool(side own, const mixture& shares, std::size_t first = 0) const {
    double worst = -infinity;
    for (std::size_t reply = first; reply < size_[other(own)]; ++reply)
      worst = std::max(worst, cost(own, shares, reply));
    return worst;
  }

  both<mixture> solve_pool() const {
    std::vector<double> all;
    all.reserve(size_[0] * size_[1]);
    for (const std::vector<double>& row : costs_) all.insert(all.end(), row.begin(), row.end());
    const dense_view<double> view(all.data(), size_[0], size_[1]);
    solution<> solved;
    try {
      solved = game_.solve_pool(view, {});
      if (solved.upper - solved.lower > settings_.tolerance.value_or(infinity))
        solved = game_.solve_pool(view, {.tolerance = settings_.tolerance});
    } catch (const unsolved_error& stop) {
      // The best that the solver can do still draws replies, and their bounds are true.
      if (solved.rows.empty() && stop.best() == nullptr) throw limit_reached{stop.why()};
      if (solved.rows.empty()) solved = *stop.best();
    }
    both<mixture> shares{mixture(size_[0]), mixture(size_[1])};
    for (std::size_t k = 0; k < solved.rows.size(); ++k)
      shares[0][solved.rows[k]] = solved.row_probabilities[k];
    for (std::size_t k = 0; k < solved.columns.size(); ++k)
      shares[1][solved.columns[k]] = solved.column_probabilities[k];
    return shares;
  }

  bool is_closed() const {
    const double gap = best_[0].worst + best_[1].worst;
    if (gap == infinity) return false;
    if (settings_.tolerance) return gap <= *settings_.tolerance;
    return mixed::is_closed({-best_[1].worst, best_[0].worst}, infinity, best_[0].shares,
                            best_[1].shares,
                            [this](std::size_t i, std::size_t j) { return costs_[i][j]; });
  }

  // Where strategies are continuous the stake shrinks to nothing, so all payoffs set the scale.
  bool is_closed_at_last() const {
    double farthest = 0;
    for (const std::vector<double>& row : costs_) {
      for (const double each : row) farthest = std::max(farthest, std::abs(each - best_[0].worst));
    }
    return !settings_.tolerance &&
           best_[0].worst + best_[1].worst <= default_gap(farthest, infinity, best_[0].worst);
  }

  oracle_progress progress() const {
    oracle_progress now = counts_;
    // Only rounding can put the bounds out of order. Adding 0 makes −0 into 0.
    now.upper = best_[game_.maximise ? 1 : 0].worst + 0.0;
    now.lower = std::min(-best_[game_.maximise ? 0 : 1].worst, now.upper) + 0.0;
    return now;
  }

  const oracle_game& game_;
  const oracle_options& settings_;
  std::vector<std::vector<double>> costs_;  // The rows'.
  both<std::size_t> size_{};
  both<tried> best_;
  oracle_progress counts_;
};

}  // namespace saddlepoint::detail::mixed

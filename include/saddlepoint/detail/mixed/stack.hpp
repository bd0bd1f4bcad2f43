// Solves a stack of games: each by the quickest way that closes its gap.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "saddlepoint/algorithms/scan.hpp"
#include "saddlepoint/detail/mixed/lock_step.hpp"
#include "saddlepoint/detail/mixed/solver.hpp"
#include "saddlepoint/detail/mixed/view_payoffs.hpp"
#include "saddlepoint/detail/scan/parallel.hpp"
#include "saddlepoint/stack.hpp"

namespace saddlepoint::detail::mixed {

// Where the members of a `stack_solution` go.
struct stack_outputs {
  double* value;
  double* lower;
  double* upper;
  double* row_strategy;
  double* column_strategy;
};

// Fills the costs of game k, and sets the origin.
using game_loader = std::function<void(std::size_t k, const small_game& game, cost_scale& scale)>;

template <class T>
game_loader loader_of(const stack_view<T>& games) {
  return [games](std::size_t k, const small_game& game, cost_scale& scale) {
    game.load(games[k], scale);
  };
}

// For a game of a stack that one tableau did not solve. `costs` are the rows' costs, and the
// bounds are on those.
[[gnu::noinline]] inline solution<> solve_with_care(const dense_view<double>& costs,
                                                    std::size_t game, const options& settings) {
  reject_nan_in_game(costs, game);
  const options plain{.threads = 1,
                      .tolerance = tolerance_in_costs(settings),
                      .maximum_entropy = settings.maximum_entropy,
                      .max_memory = settings.max_memory};
  meter counter(plain);
  const metered_view view(costs, counter);
  const auto [start, is_saddlepoint] =
      scan(view, std::less<>{}, [](auto&& search) { return search.open(); });
  try {
    const cell at{start.row, start.column};
    if (is_saddlepoint && std::isinf(start.value)) throw infinity_error(at);
    view_payoffs<dense_view<double>> source(view, false, start.value);
    return is_saddlepoint && !plain.maximum_entropy ? pure_solution(at, start.value)
                                                    : solve_from(at, source, plain);
  } catch (const infinity_error& error) {
    throw infinity_error({error.row(), error.column()}, game);
  }
}

// Why each game was not solved, plus 1.
using failures = std::vector<std::uint8_t>;

// One thread's work.
class stack_solver {
 public:
  stack_solver(both<std::size_t> lines, const game_loader& load, bool maximise,
               const stack_outputs& out, failures& failed, const options& settings)
      : m_(lines[0]),
        n_(lines[1]),
        load_(load),
        out_(out),
        failed_(failed),
        settings_(settings),
        tolerance_(tolerance_in_costs(settings)),
        scale_(maximise),
        game_(m_, n_) {}

  void solve(std::size_t first, std::size_t end) {
#ifdef __GNUC__
    if (m_ * n_ <= tuning::most_lock_step_entries && !settings_.maximum_entropy) {
      lock_step group(m_, n_);
      for (; first + lock_step::games <= end; first += lock_step::games)
        solve_together(group, first);
    }
#endif
    for (; first < end; ++first) solve_alone(first);
  }

 private:
  double* x(std::size_t k) const { return out_.row_strategy + k * m_; }
  double* y(std::size_t k) const { return out_.column_strategy + k * n_; }

  void record(std::size_t k, const bounded_value& solved) const {
    out_.value[k] = solved.value;
    out_.lower[k] = solved.lower;
    out_.upper[k] = solved.upper;
  }

#ifdef __GNUC__
  void solve_together(lock_step& group, std::size_t first) {
    double origins[lock_step::games];
    for (std::size_t lane = 0; lane < lock_step::games; ++lane) {
      load_(first + lane, game_, scale_);
      group.set(lane, game_.costs());
      origins[lane] = scale_.origin;
    }
    group.solve();
    for (std::size_t lane = 0, k = first; lane < lock_step::games; ++lane, ++k) {
      scale_.origin = origins[lane];
      const auto costs = group.take(lane, x(k), y(k), tolerance_);
      costs ? record(k, value_of(*costs, scale_)) : solve_alone(k);
    }
  }
#endif

  [[gnu::noinline]] void solve_alone(std::size_t k) {
    if (is_small(m_, n_)) {
      load_(k, game_, scale_);
      if (const auto found = solve_small(game_, scale_, settings_, x(k), y(k)))
        return record(k, *found);
    }
    load_(k, game_, scale_);
    std::fill_n(x(k), m_, 0.0);
    std::fill_n(y(k), n_, 0.0);
    try {
      record_costs(k, solve_with_care({game_.costs(), m_, n_}, k, settings_));
    } catch (const unsolved_error& error) {
      out_.lower[k] = -(out_.upper[k] = infinity);
      if (error.best() != nullptr) record_costs(k, *error.best());
      out_.value[k] = std::numeric_limits<double>::quiet_NaN();
      failed_[k] = static_cast<std::uint8_t>(error.why()) + 1;
    }
  }

  void record_costs(std::size_t k, const solution<>& solved) const {
    record(k, value_of({solved.lower, solved.upper}, scale_));
    for (std::size_t i = 0; i < solved.rows.size(); ++i)
      x(k)[solved.rows[i]] = solved.row_probabilities[i];
    for (std::size_t j = 0; j < solved.columns.size(); ++j)
      y(k)[solved.columns[j]] = solved.column_probabilities[j];
  }

  std::size_t m_;
  std::size_t n_;
  const game_loader& load_;
  stack_outputs out_;
  failures& failed_;
  const options& settings_;
  std::optional<double> tolerance_;
  cost_scale scale_;
  small_game game_;
};

// Throws `unsolved_error` only after it has done all it can. Games that failed have the value NaN.
inline void solve_stack(std::size_t count, both<std::size_t> lines, const game_loader& load,
                        bool maximise, const stack_outputs& out, meter& counter) {
  const options& settings = counter.settings();
  require_solvable(lines[0], lines[1], settings);
  const std::size_t entries = lines[0] * lines[1];
  const std::size_t per_piece = padded<double>(32768 / entries + 1);
  failures failed(count);
  const auto solve_piece = [&](unsigned /*worker*/, std::size_t piece) {
    const std::size_t end = std::min(count, (piece + 1) * per_piece);
    stack_solver(lines, load, maximise, out, failed, settings).solve(piece * per_piece, end);
    return (end - piece * per_piece) * entries;
  };
  // An entry of a small game costs about as much as 256 bytes of a scan.
  share_pieces((count + per_piece - 1) / per_piece,
               threads_for_memory(count * entries * 256, settings.threads), counter, solve_piece);
  for (std::size_t k = 0; k < count; ++k) {
    if (failed[k] != 0)
      throw unsolved_error(static_cast<unsolved_error::cause>(failed[k] - 1), std::nullopt, k);
  }
}

}  // namespace saddlepoint::detail::mixed

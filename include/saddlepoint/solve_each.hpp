// Solves many small games of one shape in one call, as tree search produces them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "saddlepoint/algorithms/scan.hpp"
#include "saddlepoint/detail/mixed/solver.hpp"
#include "saddlepoint/detail/mixed/view_payoffs.hpp"
#include "saddlepoint/detail/scan/parallel.hpp"
#include "saddlepoint/stack.hpp"

namespace saddlepoint {

/// One element for each game, or in the strategies one probability for each line of each game.
struct stack_solution {
  std::vector<double> value;
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> row_strategy;
  std::vector<double> column_strategy;
};

namespace detail::mixed {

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

// For a game of a stack that one tableau did not solve. `costs` are its entries as `scale` maps
// them.
[[gnu::noinline]] inline solution<> solve_with_care(const dense_view<double>& costs,
                                                    const cost_scale& scale, std::size_t game,
                                                    const options& settings) {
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
    solution<> solved = is_saddlepoint && !plain.maximum_entropy ? pure_solution(at, start.value)
                                                                 : solve_from(at, source, plain);
    const solution<> bounds = with_bounds({solved.lower, solved.upper}, scale);
    solved.value = bounds.value;
    solved.lower = bounds.lower;
    solved.upper = bounds.upper;
    return solved;
  } catch (const infinity_error& error) {
    throw infinity_error({error.row(), error.column()}, game);
  } catch (const unsolved_error& error) {
    throw unsolved_error(error.why(), std::nullopt, game);
  }
}

inline void solve_stack(std::size_t count, both<std::size_t> lines, const game_loader& load,
                        bool maximise, const stack_outputs& out, meter& counter) {
  const options& settings = counter.settings();
  const std::size_t m = lines[0];
  const std::size_t n = lines[1];
  require_solvable(m, n, settings);
  const bool is_plain = is_small(m, n) && !settings.maximum_entropy;
  const std::size_t per_piece = 16384 / (m * n) + 1;
  const auto solve_piece = [&](unsigned /*worker*/, std::size_t piece) {
    small_game game(m, n);
    cost_scale scale(maximise);
    const std::size_t end = std::min(count, (piece + 1) * per_piece);
    for (std::size_t k = piece * per_piece; k < end; ++k) {
      double* const x = out.row_strategy + k * m;
      double* const y = out.column_strategy + k * n;
      const auto record = [&](const auto& solved) {
        out.value[k] = solved.value;
        out.lower[k] = solved.lower;
        out.upper[k] = solved.upper;
      };
      load(k, game, scale);
      if (const auto costs =
              is_plain ? game.solve(x, y, tolerance_in_costs(settings)) : std::nullopt) {
        record(with_bounds(*costs, scale));
        continue;
      }
      load(k, game, scale);
      const solution<> solved = solve_with_care({game.costs(), m, n}, scale, k, settings);
      record(solved);
      std::fill_n(x, m, 0.0);
      std::fill_n(y, n, 0.0);
      for (std::size_t i = 0; i < solved.rows.size(); ++i)
        x[solved.rows[i]] = solved.row_probabilities[i];
      for (std::size_t j = 0; j < solved.columns.size(); ++j)
        y[solved.columns[j]] = solved.column_probabilities[j];
    }
    return (end - piece * per_piece) * m * n;
  };
  // An entry of a small game costs about as much as 256 bytes of a scan.
  share_pieces((count + per_piece - 1) / per_piece,
               threads_for_memory(count * m * n * 256, settings.threads), counter, solve_piece);
}

template <class T>
game_loader loader_of(const stack_view<T>& games) {
  return [games](std::size_t k, const small_game& game, cost_scale& scale) {
    game.load(games[k], scale);
  };
}

}  // namespace detail::mixed

/// `solve` for each game, on all cores unless `options::threads` says otherwise. Entries are
/// machine numbers. A NaN throws `stack_nan_error`, and the other errors of `solve` name the game
/// too.
template <class T, class Compare = std::less<>>
  requires detail::machine_ordered<T, Compare>
stack_solution solve_each(const stack_view<T>& games, Compare /*less*/ = {},
                          const options& settings = {}) {
  detail::meter counter(settings);
  const std::size_t count = games.size();
  const std::size_t m = games[0].rows();
  const std::size_t n = games[0].cols();
  using column = std::vector<double>;
  stack_solution all{column(count), column(count), column(count), column(count * m),
                     column(count * n)};
  detail::mixed::solve_stack(count, {m, n}, detail::mixed::loader_of(games),
                             detail::is_descending<Compare, T>,
                             {all.value.data(), all.lower.data(), all.upper.data(),
                              all.row_strategy.data(), all.column_strategy.data()},
                             counter);
  return all;
}

}  // namespace saddlepoint

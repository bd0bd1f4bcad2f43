// The route of the mixed solver in floating point, after the pure engine has had its try.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/among_optimal.hpp"
#include "saddlepoint/detail/mixed/line_generation.hpp"
#include "saddlepoint/detail/mixed/small_game.hpp"
#include "saddlepoint/detail/mixed/whole_game.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::detail::mixed {

inline void require_solvable(std::size_t rows, std::size_t cols, const options& settings) {
  if (rows == 0 || cols == 0) throw std::invalid_argument("an empty matrix has no value");
  if (settings.tolerance && !(*settings.tolerance >= 0)) {
    throw std::invalid_argument("the tolerance must be a number from 0 up");
  }
}

inline void require_exactly_solvable(const options& settings) {
  if (settings.maximum_entropy || settings.tolerance) {
    throw std::invalid_argument("an exact solution has no tolerance, and no maximum entropy");
  }
}

inline std::optional<double> tolerance_in_costs(const options& settings) {
  return settings.tolerance ? std::optional(*settings.tolerance * tuning::headroom) : std::nullopt;
}

// `costs` bound the rows' cost.
inline bounded_value value_of(extent costs, const cost_scale& scale) {
  const double first = scale.entry(std::min(costs.least, costs.greatest));
  const double second = scale.entry(costs.greatest);
  const double lower = std::min(first, second);
  const double upper = std::max(first, second);
  // Adding 0 makes −0 into 0.
  return {std::min(std::max(lower / 2 + upper / 2, lower), upper) + 0.0, lower + 0.0, upper + 0.0};
}

inline solution<> with_bounds(extent costs, const cost_scale& scale) {
  const auto [value, lower, upper] = value_of(costs, scale);
  return {value, lower, upper, {}, {}, {}, {}};
}

inline solution<> solution_of(both<strategy> played, const line_store& store) {
  solution<> result = with_bounds(
      {store.shift() - played[1].worst, store.shift() + played[0].worst}, store.game.scale);
  result.rows = std::move(played[0].lines);
  result.row_probabilities = std::move(played[0].probabilities);
  result.columns = std::move(played[1].lines);
  result.column_probabilities = std::move(played[1].probabilities);
  return result;
}

// For a game whose costs have been filled. Writes a probability for each line.
inline std::optional<bounded_value> solve_small(small_game& game, const cost_scale& scale,
                                                const options& settings, double* x, double* y) {
  const std::optional<double> tolerance = tolerance_in_costs(settings);
  const std::optional<extent> costs = settings.maximum_entropy
                                          ? game.solve_if_unique(x, y, tolerance)
                                          : game.solve(x, y, tolerance);
  return costs ? std::optional(value_of(*costs, scale)) : std::nullopt;
}

// The lines that have a share among `all`, and their shares. Which those are is a coin toss.
inline void list_support(std::span<const double> all, line_set& lines, numbers& shares) {
  const auto size = static_cast<std::size_t>(
      std::count_if(all.begin(), all.end(), [](double p) { return p > 0; }));
  lines.resize(size);
  shares.resize(size);
  for (std::size_t line = 0, k = 0; k < size; k += all[line++] > 0 ? 1 : 0) {
    lines[k] = line;
    shares[k] = all[line];
  }
}

// `solve(x, y)` is like `solve_small`.
template <class Solve>
std::optional<solution<>> with_supports(both<std::size_t> lines, Solve solve) {
  const buffer<double> all(lines[0] + lines[1]);
  const std::optional<bounded_value> found = solve(all.data(), all.data() + lines[0]);
  if (!found) return std::nullopt;
  solution<> result{found->value, found->lower, found->upper, {}, {}, {}, {}};
  list_support({all.data(), lines[0]}, result.rows, result.row_probabilities);
  list_support({all.data() + lines[0], lines[1]}, result.columns, result.column_probabilities);
  return result;
}

inline std::optional<solution<>> solve_small(small_game& game, both<std::size_t> lines,
                                             const cost_scale& scale, const options& settings) {
  return with_supports(
      lines, [&](double* x, double* y) { return solve_small(game, scale, settings, x, y); });
}

// The short way for a small matrix in memory. Nothing if it needs the long one.
template <class T>
std::optional<solution<>> solve_at_once(const dense_view<T>& a, bool maximise,
                                        const options& settings) {
  if (!is_small(a.rows(), a.cols())) return std::nullopt;
  small_game game(a.rows(), a.cols());
  cost_scale scale(maximise);
  game.load(a, scale);
  return solve_small(game, {a.rows(), a.cols()}, scale, settings);
}

// Greatest entropy has had its try if the game is in memory, and a tie would only fail again.
inline std::optional<solution<>> solve_at_once(payoffs& game, const options& settings) {
  const auto [rows, cols] = game.about.lines;
  if (!is_small(rows, cols) || game.about.is_dear || game.about.is_sparse ||
      settings.maximum_entropy)
    return std::nullopt;
  small_game whole(rows, cols);
  std::vector<cell> cells(rows * cols);
  for (std::size_t k = 0; k < cells.size(); ++k) cells[k] = {k / cols, k % cols};
  game.read(cells, whole.costs(), true);
  return solve_small(whole, game.about.lines, game.scale, settings);
}

// `start(store, lines)` gives line generation its first lines. If it returns false, this gives
// nothing.
inline std::optional<solution<>> solve_by_lines(
    payoffs& game, const options& settings,
    const std::function<bool(line_store&, line_generation&)>& start) {
  line_store store(game, settings);
  const goal asked(store, tolerance_in_costs(settings));
  // Telling which lines tie takes accuracy, whatever was asked.
  const goal wanted = settings.maximum_entropy ? goal(store, std::nullopt) : asked;
  line_generation lines(store, wanted, settings.maximum_entropy);
  auto why = unsolved_error::cause::accuracy;
  std::uint64_t queries = 0;
  try {
    if (!start(store, lines)) return std::nullopt;
    if (!lines.run(large_support(store)) && !whole_game(store, lines, wanted).run())
      lines.run(any_support);
    if (both<strategy> optimal = lines.best(); wanted.is_met_at_last(optimal)) {
      both<strategy> played =
          choose_among_optimal(store, lines, optimal, wanted, settings.maximum_entropy);
      if (asked.is_met_at_last(played)) return solution_of(std::move(played), store);
      if (!wanted.is_met_at_last(played)) blame_any_infinity(store, played, optimal);
      if (settings.maximum_entropy && asked.is_met_at_last(optimal))
        why = unsolved_error::cause::entropy;
    }
  } catch (const memory_spent&) {
    why = unsolved_error::cause::memory;
  } catch (const queries_spent& stop) {
    why = unsolved_error::cause::queries;
    queries = stop.queries;
  }
  both<strategy> best = against_all_replies(store, lines.best());
  std::optional<solution<>> so_far;
  if (gap_of(best) < infinity) so_far = solution_of(std::move(best), store);
  if (why == unsolved_error::cause::queries) throw query_limit_error(queries, std::move(so_far));
  throw unsolved_error(why, std::move(so_far));
}

// Starts at a pseudo-saddlepoint, which is also the origin of `game` unless that is 0. Throws
// `unsolved_error` and `infinity_error`.
inline solution<> solve_from(cell start, payoffs& game, const options& settings) {
  for (;; game.drop_origin()) {
    std::optional<solution<>> solved = solve_at_once(game, settings);
    if (!solved) {
      solved = solve_by_lines(game, settings, [start](line_store&, line_generation& lines) {
        lines.start_at(start);
        return true;
      });
    }
    if (game.scale.suits(solved->value)) return *std::move(solved);
  }
}

}  // namespace saddlepoint::detail::mixed

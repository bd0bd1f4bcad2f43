// How `solve` opens: a try for a saddlepoint, and then the solver in floating point.
//
// A *game* has `settings()`; `open()`, which gives an `opening`; `nearest(entry)`, which gives a
// `payoff<double>`; `payoffs_from(entry)`; and `stop_remembering()`.
#pragma once

#include <optional>

#include "saddlepoint/detail/mixed/exact_start.hpp"
#include "saddlepoint/detail/mixed/solver.hpp"

namespace saddlepoint::detail::mixed {

template <class Game>
solution<> solve_in_doubles(const Game& game) {
  const auto [start, is_saddlepoint] = game.open();
  if (is_saddlepoint) {
    solution<> pure = solution_at(start, [&](const auto& only) { return game.nearest(only); });
    if (!game.settings().maximum_entropy) return pure;
  }
  auto costs = game.payoffs_from(start);
  // The solver keeps its own lines, unless it starts again from another origin.
  if (costs.scale.origin == 0) game.stop_remembering();
  return solve_from({start.row, start.column}, costs, game.settings());
}

template <class T, class Game>
exact_start<T> start_exactly(const Game& game) {
  require_exactly_solvable(game.settings());
  const auto opened = game.open();
  if (opened.is_saddlepoint) return {opened.start};
  const cell at{opened.start.row, opened.start.column};
  return {std::nullopt, guess_supports(at, [&] {
            auto costs = game.payoffs_from(opened.start);
            return solve_from(at, costs, game.settings());
          })};
}

}  // namespace saddlepoint::detail::mixed

// How `solve` goes: a try for a saddlepoint, the solver in floating point, and then for a rational
// type the exact solver, from the supports that floating point guessed.
//
// A *game* has `settings()`; `open()`, which gives an `opening`; `payoff_of<Number>(entry)`;
// `payoffs_from(entry)`; `exact<Number>()`, which gives an `exact_solver`; and
// `stop_remembering()`.
#pragma once

#include <type_traits>

#include "saddlepoint/detail/mixed/exact_solver.hpp"
#include "saddlepoint/detail/mixed/solver.hpp"

namespace saddlepoint::detail::mixed {

enum class afterwards { nothing_is_read, cells_are_read };

template <class Number, class Game>
solution<Number> solve_game(const Game& game, afterwards next) {
  constexpr bool is_exact = !std::is_same_v<Number, double>;
  if (is_exact) require_exactly_solvable(game.settings());
  const auto opened = game.open();
  const cell at{opened.start.row, opened.start.column};
  if (opened.is_saddlepoint) {
    const auto [value, infinite] = game.template payoff_of<Number>(opened.start);
    if (infinite != 0) throw infinity_error(at);
    if (!game.settings().maximum_entropy) return pure_solution(at, value);
  }
  const auto in_doubles = [&] {
    auto costs = game.payoffs_from(opened.start);
    // The solver keeps its own lines, unless it starts again from another origin.
    if (!is_exact && next == afterwards::nothing_is_read && costs.scale.origin == 0)
      game.stop_remembering();
    return solve_from(at, costs, game.settings());
  };
  if constexpr (is_exact) {
    return game.template exact<Number>().solve(guess_supports(at, in_doubles));
  } else {
    return in_doubles();
  }
}

}  // namespace saddlepoint::detail::mixed

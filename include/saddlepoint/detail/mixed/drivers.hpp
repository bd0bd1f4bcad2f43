// How `solve` goes: a guess at a mixture, or else a try for a saddlepoint; the solver in floating
// point; and then for a rational type the exact solver, from the supports that floating point gave.
//
// A *game* has `settings()` and `shape()`; `reads_for_guess()`, which is 0 where that cannot pay;
// `open()`, which gives an `opening`; `entry_at(cell)`; `payoff_of<Number>(entry)`;
// `payoffs_from(entry)`; `exact<Number>()`, which gives an `exact_solver`; `stop_remembering()`;
// and `has_stopped()`, which says whether a `query_limit_error` is its own.
#pragma once

#include <optional>
#include <type_traits>
#include <utility>

#include "saddlepoint/detail/mixed/exact_solver.hpp"
#include "saddlepoint/detail/mixed/guessed_start.hpp"
#include "saddlepoint/detail/mixed/solver.hpp"

namespace saddlepoint::detail::mixed {

enum class afterwards { nothing_is_read, cells_are_read };

template <class Game>
auto payoffs_from_middle(const Game& game) {
  return game.payoffs_from(game.entry_at({game.shape().row / 2, game.shape().column / 2}));
}

// Nothing if the long way is needed. Leaves the guess in `unproved`, also if it throws.
template <class Game>
std::optional<solution<>> solve_from_guess(const Game& game, afterwards next,
                                           std::optional<solution<>>& unproved) {
  const std::size_t reads = game.reads_for_guess();
  if (reads == 0) return std::nullopt;
  auto costs = payoffs_from_middle(game);
  if (costs.scale.origin != 0) return std::nullopt;
  local_search guess(costs, game.settings(), {tuning::most_guessed_support, reads}, unproved);
  try {
    return solve_by_lines(costs, game.settings(), [&](line_store& store, line_generation& lines) {
      if (!start_from_guess(guess, store, lines)) return false;
      if (next == afterwards::nothing_is_read) game.stop_remembering();
      return true;
    });
  } catch (const unsolved_error& stop) {
    // The guessed lines do not fit, but two lines may, and those give bounds.
    if (stop.why() != unsolved_error::cause::memory || stop.best() != nullptr) throw;
    return std::nullopt;
  }
}

template <class Number, class Game>
solution<Number> solve_from_opening(const Game& game, afterwards next) {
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
    if (next == afterwards::nothing_is_read && costs.scale.origin == 0) game.stop_remembering();
    return solve_from(at, costs, game.settings());
  };
  if constexpr (std::is_same_v<Number, double>) {
    return in_doubles();
  } else {
    return game.template exact<Number>().solve(guess_supports(at, in_doubles));
  }
}

template <class Number, class Game>
solution<Number> solve_game(const Game& game, afterwards next) {
  std::optional<solution<>> unproved;
  try {
    if constexpr (std::is_same_v<Number, double>) {
      if (auto solved = solve_from_guess(game, next, unproved)) return *std::move(solved);
    } else {
      require_exactly_solvable(game.settings());
      next = afterwards::cells_are_read;
      const auto supports = guess_supports(
          {0, 0}, [&] { return solve_from_guess(game, next, unproved).value_or(solution<>{}); });
      if (!supports[0].empty()) return game.template exact<Number>().solve(supports);
    }
    return solve_from_opening<Number>(game, next);
  } catch (const query_limit_error& stop) {
    if (stop.best() != nullptr || !unproved || !game.has_stopped()) throw;
    throw query_limit_error(stop.queries(), std::move(unproved));
  }
}

// The bounds of its answer are infinite. Throws `unsolved_error` and `infinity_error`.
template <class Game>
solution<> solve_game_locally(const Game& game) {
  std::optional<solution<>> found;
  try {
    for (auto costs = payoffs_from_middle(game);; costs.drop_origin()) {
      local_search search(costs, game.settings(), {tuning::most_local_support, any_support}, found);
      if (!search.run()) {
        if (search.infinite_entry()) throw infinity_error(*search.infinite_entry());
        throw unsolved_error(unsolved_error::cause::support, found);
      }
      if (costs.scale.suits(found->value)) return *found;
    }
  } catch (const queries_spent& stop) {
    throw query_limit_error(stop.queries, std::move(found));
  }
}

}  // namespace saddlepoint::detail::mixed

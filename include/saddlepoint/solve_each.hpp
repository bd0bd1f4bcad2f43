// Solves many small games of one shape in one call, as tree search produces them.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "saddlepoint/detail/mixed/stack.hpp"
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

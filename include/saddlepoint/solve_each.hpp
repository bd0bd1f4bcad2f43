// Solves many small games of one shape in one call, as tree search produces them.
#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <utility>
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

/// Some games of a stack were not solved. The message and the cause are those of the first.
class unsolved_stack_error : public unsolved_error {
 public:
  unsolved_stack_error(const unsolved_error& first, stack_solution all)
      : unsolved_error(first), all_(std::make_shared<const stack_solution>(std::move(all))) {}

  /// Those of every game. One that failed has the value NaN, and the best strategies so far with
  /// their bounds; if there were none, its bounds are infinite and its probabilities 0.
  const stack_solution& solutions() const { return *all_; }

  /// The games that failed, ascending.
  std::vector<std::size_t> failed() const {
    std::vector<std::size_t> games;
    for (std::size_t k = 0; k < all_->value.size(); ++k) {
      if (std::isnan(all_->value[k])) games.push_back(k);
    }
    return games;
  }

 private:
  std::shared_ptr<const stack_solution> all_;
};

/// `solve` for each game, on all cores unless `options::threads` says otherwise. Entries are
/// machine numbers. Throws `unsolved_stack_error`, `stack_nan_error`, and an `infinity_error` that
/// names the game. `options::max_queries` is as for `find_each`.
template <class T, class Compare = std::less<>>
  requires detail::machine_ordered<T, Compare>
stack_solution solve_each(const stack_view<T>& games, Compare /*less*/ = {},
                          const options& settings = {}) {
  detail::meter counter(settings);
  const std::size_t count = games.size();
  const std::size_t m = games[0].rows();
  const std::size_t n = games[0].cols();
  counter.spend(count * m * n);
  using column = std::vector<double>;
  stack_solution all{column(count), column(count), column(count), column(count * m),
                     column(count * n)};
  try {
    detail::mixed::solve_stack(count, {m, n}, detail::mixed::loader_of(games),
                               detail::is_descending<Compare, T>,
                               {all.value.data(), all.lower.data(), all.upper.data(),
                                all.row_strategy.data(), all.column_strategy.data()},
                               counter);
  } catch (const unsolved_error& first) {
    throw unsolved_stack_error(first, std::move(all));
  }
  return all;
}

}  // namespace saddlepoint

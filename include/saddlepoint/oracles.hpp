// Games whose strategies are too many to number, solved through the players' best replies.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/double_oracle.hpp"
#include "saddlepoint/oracle_options.hpp"
#include "saddlepoint/solve.hpp"

namespace saddlepoint {

/// As `solution`, with the caller's own strategies in the order in which they turned up.
template <class Row, class Column>
struct oracle_solution {
  double value;
  double lower;
  double upper;
  std::vector<Row> rows;
  std::vector<double> row_probabilities;
  std::vector<Column> columns;
  std::vector<double> column_probabilities;
  std::uint64_t calls;
  std::uint64_t queries;
};

/// `solve_with_oracles` stopped before the bounds were close enough.
template <class Row, class Column>
class oracles_error : public unsolved_error {
 public:
  oracles_error(cause why, oracle_solution<Row, Column> so_far)
      : unsolved_error(why),
        so_far_(std::make_shared<const oracle_solution<Row, Column>>(std::move(so_far))) {}

  /// The best strategies so far. Their bounds are true, and may be infinite.
  const oracle_solution<Row, Column>& so_far() const { return *so_far_; }

 private:
  std::shared_ptr<const oracle_solution<Row, Column>> so_far_;
};

namespace detail {

template <class Strategy>
class strategy_numbers {
 public:
  explicit strategy_numbers(Strategy first) { number_of(std::move(first)); }
  strategy_numbers(const strategy_numbers&) = delete;
  strategy_numbers& operator=(const strategy_numbers&) = delete;

  std::size_t number_of(Strategy each) {
    const auto [place, is_new] = numbers_.try_emplace(std::move(each), all_.size());
    if (is_new) all_.push_back(&place->first);
    return place->second;
  }
  const Strategy& operator[](std::size_t number) const { return *all_[number]; }
  std::vector<Strategy> at(const std::vector<std::size_t>& numbers) const {
    std::vector<Strategy> some;
    some.reserve(numbers.size());
    for (const std::size_t number : numbers) some.push_back(*all_[number]);
    return some;
  }

 private:
  std::conditional_t<std::is_default_constructible_v<std::hash<Strategy>>,
                     std::unordered_map<Strategy, std::size_t>, std::map<Strategy, std::size_t>>
      numbers_;
  std::vector<const Strategy*> all_;  // Neither kind of map moves its keys.
};

}  // namespace detail

/// The value of a game and optimal mixed strategies, from `payoff(row, column)` and two oracles.
/// `best_row(columns, probabilities)` takes two vectors and returns a best reply to that mixture,
/// and `best_column` likewise. The bounds are true if the oracles are exact. No payoff is evaluated
/// twice. A strategy is of any copyable type that has `std::hash` and `==`, or else `<`.
///
/// Throws `oracles_error<Row, Column>`, and `std::domain_error` for a payoff that is not finite.
template <class Row, class Column, class Payoff, class BestRow, class BestColumn,
          numeric_order_for<dense_view<double>> Compare = std::less<>>
oracle_solution<Row, Column> solve_with_oracles(Payoff payoff, BestRow best_row,
                                                BestColumn best_column,
                                                std::pair<Row, Column> start, Compare /*less*/ = {},
                                                const oracle_options& settings = {}) {
  detail::strategy_numbers<Row> rows(std::move(start.first));
  detail::strategy_numbers<Column> columns(std::move(start.second));
  const detail::mixed::oracle_game game{
      detail::is_descending<Compare, double>,
      [&](std::size_t i, std::size_t j) {
        return static_cast<double>(payoff(rows[i], columns[j]));
      },
      [&](detail::mixed::side own, const auto& played, const auto& probabilities) {
        return own == 0 ? rows.number_of(best_row(columns.at(played), probabilities))
                        : columns.number_of(best_column(rows.at(played), probabilities));
      },
      [](const auto& pool, const options& asked) { return solve(pool, std::less<>{}, asked); }};
  auto [best, counts, stop] = detail::mixed::double_oracle(game, settings).run();
  oracle_solution<Row, Column> result{best.value,
                                      best.lower,
                                      best.upper,
                                      rows.at(best.rows),
                                      std::move(best.row_probabilities),
                                      columns.at(best.columns),
                                      std::move(best.column_probabilities),
                                      counts.calls,
                                      counts.queries};
  if (stop) throw oracles_error<Row, Column>(*stop, std::move(result));
  return result;
}

}  // namespace saddlepoint

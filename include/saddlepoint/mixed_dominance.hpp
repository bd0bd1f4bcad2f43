// Iterated removal of the rows and columns that a mixture of other lines dominates.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/dominating_mixture.hpp"
#include "saddlepoint/dominance.hpp"
#include "saddlepoint/solve.hpp"

namespace saddlepoint {

template <class Number = double>
struct mixed_removal {
  bool is_row;
  std::size_t line;
  std::vector<std::size_t> by;  ///< The lines of the mixture, ascending, among those left then.
  std::vector<Number> probabilities;  ///< One for each of those; positive, with sum 1.
  bool strict;                        ///< The mixture dominates strictly.

  friend bool operator==(const mixed_removal&, const mixed_removal&) = default;
};

template <class Number = double>
struct mixed_reduction {
  std::vector<mixed_removal<Number>> steps;
  std::vector<std::size_t> rows;  ///< Those that are left, ascending.
  std::vector<std::size_t> columns;
};

namespace detail {
namespace mixed {

template <class Number>
class mixed_dominance_search {
 public:
  mixed_dominance_search(const line_reader<Number>& read, cell shape, bool maximise, dominance kind,
                         const std::function<void()>& pause)
      : may_tie_(kind == dominance::weak), pause_(pause) {
    costs_[1].resize(shape.column);
    for (std::size_t i = 0; i < shape.row; ++i) {
      costs_[0].push_back(read(true, i));
      for (std::size_t j = 0; j < shape.column; ++j) {
        payoff<Number>& entry = costs_[0][i][j];
        costs_[1][j].push_back({Number(0) - entry.value, -entry.infinite});
        if (maximise) std::swap(entry, costs_[1][j][i]);
      }
    }
    for (const side own : sides) {
      left_[own] = first_lines(costs_[own].size());
      witnesses_[own].resize(costs_[own].size());
    }
  }

  mixed_reduction<Number> run() {
    // A side needs another look only after the other has lost a line.
    if (!left_[0].empty() && !left_[1].empty()) {
      remove_from(0);
      while (remove_from(1) && remove_from(0)) {
      }
    }
    return {std::move(steps_), std::move(left_[0]), std::move(left_[1])};
  }

 private:
  bool remove_from(side own) {
    const std::size_t before = steps_.size();
    note_best_replies(own);
    for (const std::size_t line : line_set(left_[own])) {
      if (has_witness(own, line)) continue;
      pause_();
      if (remove_by_one_line(own, line) || remove_by_mixture(own, line))
        std::erase(left_[own], line);
    }
    return steps_.size() > before;
  }

  bool has_witness(side own, std::size_t line) const {
    const std::optional<line_set>& witness = witnesses_[own][line];
    return witness && std::ranges::all_of(*witness, [&](std::size_t at) {
             return std::ranges::binary_search(left_[other(own)], at);
           });
  }

  // Nothing dominates the only best reply to a position, and nothing strictly dominates any.
  void note_best_replies(side own) {
    const line_costs<Number>& costs = costs_[own];
    for (const std::size_t at : left_[other(own)]) {
      line_set best;
      for (const std::size_t line : left_[own]) {
        if (!best.empty() && is_less(costs[line][at], costs[best[0]][at])) best.clear();
        if (best.empty() || !is_less(costs[best[0]][at], costs[line][at])) best.push_back(line);
      }
      if (may_tie_ && best.size() > 1) continue;
      for (const std::size_t line : best) witnesses_[own][line] = line_set{at};
    }
  }

  bool remove_by_one_line(side own, std::size_t line) {
    const line_set& positions = left_[other(own)];
    for (const std::size_t by : left_[own]) {
      std::size_t wins = 0;
      const bool keeps_up = std::ranges::all_of(positions, [&](std::size_t at) {
        if (!is_less(costs_[own][by][at], costs_[own][line][at]))
          return may_tie_ && !is_less(costs_[own][line][at], costs_[own][by][at]);
        ++wins;
        return true;
      });
      if (!keeps_up || wins == 0) continue;
      steps_.push_back({own == 0, line, {by}, {Number(1)}, wins == positions.size()});
      return true;
    }
    return false;
  }

  bool remove_by_mixture(side own, std::size_t line) {
    auto [mixture, is_strict, witness] =
        dominating_mixture<Number>(costs_[own], line, left_[own], left_[other(own)], pause_)
            .find(may_tie_);
    if (!mixture) {
      witnesses_[own][line] = std::move(witness);
      return false;
    }
    Number total(0);
    for (const Number& weight : *mixture) total = total + weight;
    mixed_removal<Number> step{own == 0, line, {}, {}, is_strict};
    for (const std::size_t by : left_[own]) {
      if ((*mixture)[by] == Number(0)) continue;
      step.by.push_back(by);
      step.probabilities.push_back((*mixture)[by] / total);
    }
    steps_.push_back(std::move(step));
    return true;
  }

  bool may_tie_;
  const std::function<void()>& pause_;
  both<line_costs<Number>> costs_;
  both<line_set> left_;
  // A line is not dominated while these positions are left.
  both<std::vector<std::optional<line_set>>> witnesses_;
  std::vector<mixed_removal<Number>> steps_;
};

}  // namespace mixed

// `pause` may throw.
template <class Number>
mixed_reduction<Number> remove_by_mixtures(const line_reader<Number>& read, cell shape,
                                           bool maximise, dominance kind,
                                           const std::function<void()>& pause) {
  require_dominance_shape(shape.row, shape.column);
  return mixed::mixed_dominance_search<Number>(read, shape, maximise, kind, pause).run();
}

}  // namespace detail

/// As `remove_dominated`, but a mixture of the other lines counts too. If a single line dominates,
/// the step names the first such line. The number type is chosen as in `solve`. In a rational type
/// the answer is exact; in `double` a line stays if its removal would rest on rounding.
///
/// It reads every entry, and solves a game for each line that is not plainly a best reply. Throws
/// `nan_error`, and `std::length_error` beyond `max_dominance_lines` on a side.
template <class Number = void, matrix M, numeric_order_for<M> Compare = std::less<>>
mixed_reduction<detail::number_for<Number, M>> remove_dominated_by_mixtures(
    const M& a, dominance kind = dominance::strict, Compare /*less*/ = {},
    const options& settings = {}) {
  using number = detail::number_for<Number, M>;
  static_assert(std::is_same_v<number, double> || !std::is_arithmetic_v<number>,
                "dominance by mixtures works in double or in a rational type");
  detail::meter counter(settings);
  const detail::metered_view view(a, counter);
  return detail::remove_by_mixtures(detail::lines_of<number>(view), {view.rows(), view.cols()},
                                    detail::is_descending<Compare, value_t<M>>, kind,
                                    [&] { counter.pause(); });
}

}  // namespace saddlepoint

// The optimal strategy of greatest entropy, from a *centre* of the optimal strategies.
//
// A reply that is tight at the centre is tight for them all. Those replies are reduced to
// independent equations, which often leave no choice. The interior-point method does the rest, and
// since it starts at the centre every step is an optimal strategy.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/central_path.hpp"
#include "saddlepoint/detail/mixed/dense_game.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

inline void eliminate(numbers& row, const numbers& pivot_row, std::size_t column) {
  if (row[column] != 0)
    add_scaled(row.data(), -row[column] / pivot_row[column], pivot_row.data(), row.size());
  row[column] = 0;
}

// Gaussian elimination with complete pivoting, after a first pivot in row 0. Keeps the rows that
// are independent beyond rounding, and returns the column of each one's pivot. No entry exceeds
// 1 at the start.
inline line_set keep_independent(std::vector<numbers>& rows, payoffs& game) {
  line_set columns;
  const std::size_t length = rows[0].size();
  const auto size_of = [&](const numbers& row) {
    const extent all = extent_of(row.data(), length);
    return std::max(-all.least, all.greatest);
  };
  for (std::size_t rank = 0; rank < rows.size(); ++rank) {
    const numbers& pivot_row = rows[rank];
    const double pivot = size_of(pivot_row);
    std::size_t column = 0;
    while (std::abs(pivot_row[column]) != pivot) ++column;
    std::size_t kept = rank + 1;
    double record = 0;
    for (std::size_t r = rank + 1; r < rows.size(); ++r) {
      eliminate(rows[r], pivot_row, column);
      const double size = size_of(rows[r]);
      if (!(size > tuning::noise * static_cast<double>(rank + 1))) continue;
      std::swap(rows[r], rows[kept]);
      if (size > std::exchange(record, std::max(record, size)))
        std::swap(rows[kept], rows[rank + 1]);
      ++kept;
    }
    rows.resize(kept);
    columns.push_back(column);
    game.report_progress();
  }
  return columns;
}

class entropy_problem {
 public:
  // What a probability below `tiny` of the greatest costs is lost in rounding, so it stays as it
  // is.
  entropy_problem(line_store& store, side own, const strategy& centre, double tiny)
      : store_(store), own_(own), centre_(centre), slacks_(store.exposure(own, centre)) {
    const double least = tiny * centre.likeliest();
    for (std::size_t k = 0; k < centre.lines.size(); ++k) {
      if (centre.probabilities[k] < least) continue;
      free_.push_back(k);
      mass_ += p_.emplace_back(centre.probabilities[k]);
    }
    for (double& each : p_) each /= mass_;
    const numbers sizes = store.magnitudes(own, centre);
    const double level = worst_with_error(slacks_, sizes, -tuning::noise);
    // The unknowns are the relative changes of the probabilities, which keep their sum.
    equations_.push_back(p_);
    for (std::size_t reply = 0; reply < slacks_.size(); ++reply) {
      slacks_[reply] = level - slacks_[reply];
      if (slacks_[reply] > tuning::tie * std::max(sizes[reply], std::abs(level))) continue;
      slacks_[reply] = 0;
      if (!store.has_room(sizeof(double) * detail::entry_count(equations_.size(), p_.size())))
        throw memory_spent{};
      numbers row = terms(reply);
      const extent all = extent_of(row.data(), row.size());
      const double size = std::max(-all.least, all.greatest);
      if (size == 0) continue;
      for (double& each : row) each /= size;
      equations_.push_back(std::move(row));
    }
    pivots_ = keep_independent(equations_, store.game);
  }

  // Against these replies and all tight ones. It has no lines if the method fails.
  strategy solve(line_set replies) const {
    std::erase_if(replies, [&](std::size_t reply) { return slacks_[reply] == 0; });
    const numbers best = equations_.size() < p_.size() ? follow_path(replies) : p_;
    if (best.empty()) return {};
    numbers weights = centre_.probabilities;
    for (std::size_t k = 0; k < free_.size(); ++k) weights[free_[k]] = mass_ * best[k];
    strategy played = strategy_of(centre_.lines, weights);
    even_out(played);
    return played;
  }

 private:
  // Of the centre's exposure.
  numbers terms(std::size_t reply) const {
    numbers row = p_;
    for (std::size_t k = 0; k < row.size(); ++k)
      row[k] *= store_.line(own_, centre_.lines[free_[k]])[reply];
    return row;
  }

  // From terms to costs whose mean is 0 at the centre.
  numbers centred(numbers row) const {
    const double mean = std::accumulate(row.begin(), row.end(), 0.0);
    for (std::size_t k = 0; k < row.size(); ++k) row[k] = row[k] / p_[k] - mean;
    return row;
  }

  // Entropy is side 0's. Each equation has a variance of 1, and each other reply a slack of 1.
  dense_game constraints(const line_set& replies) const {
    dense_game game(store_, {p_.size(), equations_.size() + replies.size()});
    std::size_t place = 0;
    const auto add = [&](const numbers& costs, double unit, double slack) {
      for (std::size_t k = 0; k < p_.size(); ++k) game.set(0, k, place, costs[k] / unit - slack);
      ++place;
    };
    for (std::size_t r = 1; r < equations_.size(); ++r) {
      const numbers costs = centred(equations_[r]);
      add(costs, std::sqrt(dot(costs.data(), equations_[r].data(), p_.size())), 0);
    }
    for (const std::size_t reply : replies) {
      // What the equations fix would swamp a small slack.
      numbers row = terms(reply);
      for (std::size_t r = 0; r < pivots_.size(); ++r) eliminate(row, equations_[r], pivots_[r]);
      add(centred(std::move(row)), slacks_[reply], 1);
    }
    add(numbers(p_.size()), 1, 1);  // So that there is a reply.
    return game;
  }

  numbers follow_path(const line_set& replies) const {
    const std::size_t equations = equations_.size() - 1;
    const dense_game game = constraints(replies);
    const double product = 1 / static_cast<double>(p_.size() + replies.size());
    central_path::point start{{p_, numbers(equations)}, {numbers(), numbers(equations)}};
    for (const double each : p_) start.slacks[0].push_back(product / each);
    start.weights[1].resize(game.lines[1], product);
    start.slacks[1].resize(game.lines[1], 1);

    central_path path(game, store_, std::move(start), equations);
    numbers best;
    double least_error = tuning::loosest_probability;
    do {
      const numbers& change = path.predict().weights[0];
      const extent moves = extent_of(change.data(), change.size());
      const double error = std::max({-moves.least, moves.greatest, path.complementarity()});
      if (error < least_error) {
        least_error = error;
        best = path.at().weights[0];
      }
    } while (least_error > tuning::probability_error && path.advance());
    return best;
  }

  // Rounding must not tell equal lines apart.
  void even_out(strategy& played) const {
    const auto is_before = [&](std::size_t p, std::size_t q) {
      const double* const first = store_.line(own_, played.lines[p]);
      const double* const second = store_.line(own_, played.lines[q]);
      const std::size_t length = store_.length(own_);
      return std::lexicographical_compare(first, first + length, second, second + length);
    };
    line_set order(played.lines.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.data(), order.data() + order.size(), is_before);
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
      double sum = 0;
      for (; end < order.size() && !is_before(order[first], order[end]); ++end)
        sum += played.probabilities[order[end]];
      for (std::size_t k = first; k < end; ++k)
        played.probabilities[order[k]] = sum / static_cast<double>(end - first);
    }
  }

  line_store& store_;
  side own_;
  const strategy& centre_;
  line_set free_;                   // The places in it that may change,
  numbers p_;                       // their shares,
  double mass_ = 0;                 // and their sum.
  numbers slacks_;                  // Of each reply at the centre; 0 if it is tight.
  std::vector<numbers> equations_;  // The first is the sum.
  line_set pivots_;
};

}  // namespace saddlepoint::detail::mixed

// The tableau of tableau.hpp in exact arithmetic, without fractions: all entries share one positive
// denominator, and Bareiss's rule makes each division exact.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/payoffs.hpp"

namespace saddlepoint::detail::mixed {

// What a type can do more quickly for whole numbers. These defaults suit any rational type.
template <class Number>
struct whole_numbers {
  static Number denominator(const Number& /*x*/) { return Number(1); }
  static std::size_t words(const Number& /*x*/) { return 1; }  // Its length, in 64 bits.
  // (a·b − c·d) / divisor, which leaves no remainder if all are whole.
  static Number eliminate(const Number& a, const Number& b, const Number& c, const Number& d,
                          const Number& divisor) {
    return (a * b - c * d) / divisor;
  }
};

template <class Number>
class exact_tableau {
 public:
  // From the rows' `costs`, at the pair of pure strategies `at`.
  exact_tableau(const std::vector<std::vector<Number>>& costs, cell at) {
    const std::vector<Number>& played = costs[at.row];
    const Number& corner = played[at.column];
    const std::size_t cols = played.size();
    cells_.assign(costs.size() + 1, std::vector<Number>(cols + 1, Number(0)));
    basic_.resize(costs.size() + 1);
    nonbasic_.resize(cols + 1);
    for (std::size_t j = 0; j < cols; ++j) {
      cells_[0][j + 1] = corner - played[j];
      nonbasic_[j + 1] = {1, j};
    }
    for (std::size_t i = 0; i < costs.size(); ++i) {
      std::vector<Number>& slack = cells_[i + 1];
      for (std::size_t j = 0; j < cols; ++j) {
        slack[j + 1] =
            i == at.row ? Number(-1) : Number(costs[i][j] - costs[i][at.column] + cells_[0][j + 1]);
      }
      slack[0] = i == at.row ? Number(1) : Number(costs[i][at.column] - corner);
      slack[at.column + 1] = Number(i == at.row ? 0 : 1);
      basic_[i + 1] = {0, i};
    }
    cells_[0][0] = zero_ - corner;
    cells_[0][at.column + 1] = Number(1);
    std::swap(basic_[at.row + 1], nonbasic_[at.column + 1]);
  }

  // Pivots until as many as possible of the first `played` lines of each side are in the basis.
  template <class Pause>
  void bring_in(both<std::size_t> played, const Pause& pause) {
    for (std::size_t k = 1; k < nonbasic_.size(); ++k) {
      if (nonbasic_[k].first != own_ || nonbasic_[k].second >= played[own_]) continue;
      for (std::size_t r = 1; r < basic_.size(); ++r) {
        if (basic_[r].first == own_ || basic_[r].second >= played[other(own_)] ||
            cells_[r][k] == zero_)
          continue;
        pivot(r, k);
        pause();
        break;
      }
    }
  }

  // False, with nothing done, if neither player is feasible.
  template <class Pause>
  bool optimise(const Pause& pause) {
    if (!is_feasible()) transpose();
    if (!is_feasible()) return false;
    // Bland's rule cannot cycle. The most negative cost is quicker while pivots gain something.
    for (bool has_stalled = false;; pause()) {
      std::size_t k = 0;
      for (std::size_t j = 1; j < nonbasic_.size(); ++j) {
        if (!(cells_[0][j] < zero_)) continue;
        if (k == 0 || (has_stalled ? nonbasic_[j] < nonbasic_[k] : cells_[0][j] < cells_[0][k]))
          k = j;
      }
      if (k == 0) return true;
      const std::size_t r = leaving(k);
      has_stalled = cells_[r][0] == zero_;
      pivot(r, k);
    }
  }

  // Once it is optimal: the sum of optimal strategies that between them play every line that any
  // does.
  template <class Pause>
  std::vector<Number> widest(side of, const Pause& pause) {
    if (of != own_) transpose();
    std::vector<Number> sum(nonbasic_.size() - 1, zero_);
    for (std::size_t line = 0; line < sum.size(); ++line) {
      if (zero_ < sum[line] || !raise({of, line}, pause)) continue;
      const std::vector<Number> found = weights(of);
      for (std::size_t k = 0; k < sum.size(); ++k) sum[k] = sum[k] + found[k] / denominator_;
    }
    return sum;
  }

  // About the products of two words that a pivot takes, with numbers of so many `words`.
  double pivot_work(double words) const {
    return static_cast<double>(basic_.size() * nonbasic_.size()) * (words * words + 64);
  }

  // The probabilities are the weights over this, and so is a side's cost.
  const Number& denominator() const { return denominator_; }
  Number cost(side of) const { return of == own_ ? cells_[0][0] : Number(zero_ - cells_[0][0]); }

  std::vector<Number> weights(side of) const {
    std::vector<Number> all((of == own_ ? nonbasic_ : basic_).size() - 1, zero_);
    const std::vector<name>& names = of == own_ ? basic_ : nonbasic_;
    for (std::size_t k = 1; k < names.size(); ++k) {
      if (names[k].first == of) all[names[k].second] = of == own_ ? cells_[k][0] : cells_[0][k];
    }
    return all;
  }

  // The lines of the basis, as many on each side.
  std::vector<std::size_t> basis(side of) const {
    std::vector<std::size_t> lines;
    const std::vector<name>& names = of == own_ ? basic_ : nonbasic_;
    for (std::size_t k = 1; k < names.size(); ++k) {
      if (names[k].first == of) lines.push_back(names[k].second);
    }
    return lines;
  }

 private:
  using name = std::pair<side, std::size_t>;

  bool is_feasible() const {
    for (std::size_t r = 1; r < cells_.size(); ++r) {
      if (cells_[r][0] < zero_) return false;
    }
    return true;
  }

  // Pivots among the optimal bases, by Bland's rule, until a variable is positive. False if it
  // never is.
  template <class Pause>
  bool raise(name wanted, const Pause& pause) {
    for (;; pause()) {
      const auto r = static_cast<std::size_t>(std::find(basic_.begin() + 1, basic_.end(), wanted) -
                                              basic_.begin());
      const bool is_basic = r < basic_.size();
      if (is_basic && zero_ < cells_[r][0]) return true;
      std::size_t k = 0;
      for (std::size_t j = 1; j < nonbasic_.size(); ++j) {
        const bool raises = is_basic ? zero_ < cells_[r][j] : nonbasic_[j] == wanted;
        if (raises && cells_[0][j] == zero_ && (k == 0 || nonbasic_[j] < nonbasic_[k])) k = j;
      }
      if (k == 0) return false;
      pivot(leaving(k), k);
    }
  }

  // A game's value is finite, so there is one.
  std::size_t leaving(std::size_t k) const {
    std::size_t best = 0;
    for (std::size_t r = 1; r < cells_.size(); ++r) {
      if (!(cells_[r][k] < zero_)) continue;
      const Number own = cells_[r][0] * cells_[best][k];
      const Number rival = cells_[best][0] * cells_[r][k];
      if (best == 0 || rival < own || (rival == own && basic_[r] < basic_[best])) best = r;
    }
    return best;
  }

  void pivot(std::size_t r, std::size_t k) {
    // With the pivot's row negated if need be, the new denominator is positive.
    std::vector<Number>& pivot_row = cells_[r];
    const bool is_negative = pivot_row[k] < zero_;
    for (std::size_t j = 0; is_negative && j < pivot_row.size(); ++j)
      pivot_row[j] = zero_ - pivot_row[j];
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      std::vector<Number>& row = cells_[i];
      for (std::size_t j = 0; i != r && j < row.size(); ++j) {
        if (j != k)
          row[j] = whole_numbers<Number>::eliminate(row[j], pivot_row[k], row[k], pivot_row[j],
                                                    denominator_);
      }
      if (i != r && is_negative) row[k] = zero_ - row[k];
    }
    std::swap(denominator_, pivot_row[k]);
    for (std::size_t j = 0; j < pivot_row.size(); ++j) {
      if (j != k || is_negative) pivot_row[j] = zero_ - pivot_row[j];
    }
    std::swap(basic_[r], nonbasic_[k]);
  }

  void transpose() {
    std::vector<std::vector<Number>> turned(nonbasic_.size());
    for (std::size_t k = 0; k < turned.size(); ++k) {
      for (std::size_t r = 0; r < cells_.size(); ++r) {
        turned[k].push_back((r == 0) == (k == 0) ? Number(zero_ - cells_[r][k]) : cells_[r][k]);
      }
    }
    cells_ = std::move(turned);
    std::swap(basic_, nonbasic_);
    own_ = other(own_);
  }

  Number zero_ = Number(0);
  Number denominator_ = Number(1);
  std::vector<std::vector<Number>> cells_;
  std::vector<name> basic_;
  std::vector<name> nonbasic_;
  side own_ = 1;
};

}  // namespace saddlepoint::detail::mixed

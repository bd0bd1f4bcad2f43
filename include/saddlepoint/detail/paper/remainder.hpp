// A matrix from which lines are deleted.
#pragma once

#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

/// What is left of a matrix after rows and columns are deleted, for `log_log` and `linear`.
///
/// Deleting lines can create a false pseudo-saddlepoint, so two entries are kept, lower ≤ upper:
///   every column of the input has an entry ≤ upper, and every deleted row has one ≥ upper;
///   every row of the input has an entry ≥ lower, and every deleted column has one ≤ lower.
/// A bound that is not yet set is infinite. Hence a pseudo-saddlepoint of the remainder, clamped to
/// [lower, upper], is one of the input.
///
/// `flip` turns the remainder into the paper's −Aᵀ, so only the case of rows needs to be written.
template <class M, class Compare>
class remainder {
 public:
  using value_type = value_t<M>;
  using entry_type = entry<value_type>;

  remainder(const M& a, Compare less)
      : a_(&a), less_(std::move(less)), rows_(a.rows()), columns_(a.cols()) {
    std::iota(rows_.begin(), rows_.end(), std::size_t{0});
    std::iota(columns_.begin(), columns_.end(), std::size_t{0});
  }

  std::size_t rows() const { return rows_.size(); }
  std::size_t cols() const { return columns_.size(); }

  value_type operator()(std::size_t i, std::size_t j) const {
    const cell at = origin(i, j);
    return (*a_)(at.row, at.column);
  }

  /// The order on the remainder's entries, now and after any flip.
  auto order() const {
    return [this](const value_type& x, const value_type& y) -> bool {
      return flipped_ ? less_(y, x) : less_(x, y);
    };
  }

  /// The entry of the input that an entry of the remainder stands for.
  entry_type in_input(const entry_type& e) const {
    const cell at = origin(e.row, e.column);
    return {at.row, at.column, e.value};
  }

  void flip() {
    rows_.swap(columns_);
    lower_.swap(upper_);
    flipped_ = !flipped_;
  }

  void make_tall() {
    if (rows() < cols()) flip();
  }

  /// Records that every remaining column has an entry ≤ t, an entry of the input. Returns the
  /// upper bound, which is at most t unless the remainder is now settled.
  const value_type& bound_above(const entry_type& t) {
    if (lower_ && !order()(lower_->value, t.value)) {
      upper_ = lower_;
      bounds_met_ = true;
    } else if (!upper_ || order()(t.value, upper_->value)) {
      upper_ = t;
    }
    return upper_->value;
  }

  /// Deletes each row i for which `doomed(i)`. Such a row must have an entry ≥ the upper bound.
  template <class Predicate>
  void delete_rows(Predicate doomed) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (!doomed(i)) rows_[kept++] = rows_[i];
    }
    rows_.resize(kept);
  }

  /// A pseudo-saddlepoint of the input, if the bounds alone give one: they have met, or all lines
  /// of one kind are gone.
  std::optional<entry_type> settled() const {
    if (bounds_met_ || rows_.empty()) return upper_;
    return columns_.empty() ? lower_ : std::nullopt;
  }

  /// Turns a pseudo-saddlepoint of the remainder into one of the input.
  entry_type clamp(const entry_type& pseudo) const {
    if (lower_ && order()(pseudo.value, lower_->value)) return *lower_;
    if (upper_ && order()(upper_->value, pseudo.value)) return *upper_;
    return in_input(pseudo);
  }

 private:
  cell origin(std::size_t i, std::size_t j) const {
    return flipped_ ? cell{columns_[j], rows_[i]} : cell{rows_[i], columns_[j]};
  }

  const M* a_;
  Compare less_;
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> columns_;
  std::optional<entry_type> lower_;
  std::optional<entry_type> upper_;
  bool flipped_ = false;
  bool bounds_met_ = false;
};

}  // namespace saddlepoint::detail

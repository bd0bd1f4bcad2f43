// The double-ended queue of the baseline algorithm.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "saddlepoint/detail/paper/merge_sort.hpp"

namespace saddlepoint::detail {

/// The set H of section 3: (row, column, value) triplets with access to the least and the greatest.
///
/// The diagonal is sorted once and consumed from both ends. Later triplets go into both a min-heap
/// and a max-heap, and leave only the heap they are removed through. The copy left behind is
/// harmless: a triplet removed as the greatest is no less than any value H holds from then on, so
/// it can surface as the least only when all values in H are equal, and the search ends there.
template <class T, class Compare, class Index = std::size_t>
class working_set {
 public:
  struct triplet {
    T value;
    Index row;
    Index column;
  };

  explicit working_set(Compare less) : less_(std::move(less)) {}

  /// Starts again from the diagonal of an n×n matrix, n ≥ 1. Keeps its memory between uses.
  template <class Read>
  void assign_diagonal(std::size_t n, Read& read) {
    diagonal_.clear();
    max_heap_.clear();
    diagonal_.reserve(n);
    for (std::size_t i = 0; i < n; ++i) {
      diagonal_.push_back({read(i, i), static_cast<Index>(i), static_cast<Index>(i)});
    }
    merge_sort(diagonal_, min_heap_, ascending());
    first_ = 0;
    last_ = n;
    size_ = n;
    locate_least();
    locate_greatest();
  }

  std::size_t size() const { return size_; }

  const triplet& least() const { return least_in_heap_ ? min_heap_.front() : diagonal_[first_]; }

  const triplet& greatest() const {
    return greatest_in_heap_ ? max_heap_.front() : diagonal_[last_ - 1];
  }

  /// Whether the least and the greatest differ in value. The three edits below require it.
  bool is_spread() const { return size_ > 1 && less_(least().value, greatest().value); }

  void remove_least() {
    pop_least();
    --size_;
    locate_least();
  }

  void remove_greatest() {
    pop_greatest();
    --size_;
    locate_greatest();
  }

  /// Removes the least and the greatest, and inserts a triplet whose value lies between theirs.
  void replace_extremes(triplet between) {
    pop_least();
    pop_greatest();
    min_heap_.push_back(between);
    std::push_heap(min_heap_.begin(), min_heap_.end(), descending());
    max_heap_.push_back(std::move(between));
    std::push_heap(max_heap_.begin(), max_heap_.end(), ascending());
    --size_;
    locate_least();
    locate_greatest();
  }

 private:
  auto ascending() const {
    return [this](const triplet& x, const triplet& y) { return less_(x.value, y.value); };
  }

  auto descending() const {
    return [this](const triplet& x, const triplet& y) { return less_(y.value, x.value); };
  }

  void pop_least() {
    if (least_in_heap_) {
      std::pop_heap(min_heap_.begin(), min_heap_.end(), descending());
      min_heap_.pop_back();
    } else {
      ++first_;
    }
  }

  void pop_greatest() {
    if (greatest_in_heap_) {
      std::pop_heap(max_heap_.begin(), max_heap_.end(), ascending());
      max_heap_.pop_back();
    } else {
      --last_;
    }
  }

  void locate_least() {
    least_in_heap_ = first_ == last_ ||
                     (!min_heap_.empty() && ascending()(min_heap_.front(), diagonal_[first_]));
  }

  void locate_greatest() {
    greatest_in_heap_ = first_ == last_ || (!max_heap_.empty() &&
                                            descending()(max_heap_.front(), diagonal_[last_ - 1]));
  }

  Compare less_;
  std::vector<triplet> diagonal_;  // sorted; [first_, last_) is still in H
  std::vector<triplet> min_heap_;
  std::vector<triplet> max_heap_;
  std::size_t first_ = 0;
  std::size_t last_ = 0;
  std::size_t size_ = 0;
  bool least_in_heap_ = false;
  bool greatest_in_heap_ = false;
};

}  // namespace saddlepoint::detail

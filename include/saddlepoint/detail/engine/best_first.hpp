// Settles the frontier one read at a time, for entries so dear that only their number counts.
#pragma once

#include <algorithm>
#include <cstddef>

#include "saddlepoint/detail/engine/frontier.hpp"

namespace saddlepoint::detail {

// The lines of one side, best bound first. A line that has shown nothing is ahead of all others.
template <class Axis, class T, class Compare>
class line_queue {
 public:
  line_queue(side_bounds<Axis, T, Compare> bounds, std::size_t lines)
      : bounds_(bounds), heap_(lines), lines_(lines) {}

  bool has_unread() const { return size_ < lines_; }
  std::size_t top() const { return has_unread() ? size_ : heap_[0]; }
  const T& top_bound() const { return bounds_[heap_[0]]; }

  // `at` lies in the top line.
  [[gnu::noinline]] void record(cell at, const T& x) {
    const auto behind = [this](line_index p, line_index q) {
      return bounds_.worse(bounds_[p], bounds_[q]);
    };
    line_index* const heap = heap_.data();
    if (has_unread()) {
      heap[size_] = static_cast<line_index>(size_);
      ++size_;
    } else if (bounds_.worse(x, top_bound())) {
      std::pop_heap(heap, heap + size_, behind);
    } else {
      return;
    }
    bounds_.start(at, x);
    std::push_heap(heap, heap + size_, behind);
  }

 private:
  side_bounds<Axis, T, Compare> bounds_;
  buffer<line_index> heap_;
  std::size_t lines_;
  std::size_t size_ = 0;
};

// Reads where the row of least `low` meets the column of greatest `high`. Take a cut between those
// two just before the last read: every earlier read moved a row above it or a column below it, for
// good. So there are at most m + n − 1 reads.
template <class View, class Compare>
void settle_best_first(frontier<View, Compare>& known) {
  line_queue rows(known.bounds(row_axis{}), known.a.rows());
  line_queue columns(known.bounds(column_axis{}), known.a.cols());
  while (rows.has_unread() || columns.has_unread() ||
         known.less(rows.top_bound(), columns.top_bound())) {
    const cell at{rows.top(), columns.top()};
    known.a.gather(
        1, [at](std::size_t) { return at; },
        [&](std::size_t, cell, const value_t<View>& x) {
          rows.record(at, x);
          columns.record(at, x);
        });
  }
}

}  // namespace saddlepoint::detail

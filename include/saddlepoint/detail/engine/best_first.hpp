// Settles the frontier one read at a time, for entries so dear that only their number counts.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "saddlepoint/detail/engine/frontier.hpp"

namespace saddlepoint::detail {

// The lines of one side, best bound first. A line that has shown nothing is ahead of all others.
template <class Axis, class Frontier>
class line_queue {
  using value_type = typename Frontier::value_type;

 public:
  explicit line_queue(Frontier& known) : known_(known), lines_(Axis::lines(known.a)) {
    heap_.reserve(lines_);
  }

  bool has_unread() const { return heap_.size() < lines_; }
  std::size_t top() const { return has_unread() ? heap_.size() : heap_.front(); }

  // `at` lies in the top line.
  void record(cell at, const value_type& x) {
    const auto behind = [this](line_index p, line_index q) {
      return known_.template worse<Axis>(known_.template bound<Axis>(p),
                                         known_.template bound<Axis>(q));
    };
    if (has_unread()) {
      heap_.push_back(static_cast<line_index>(top()));
    } else if (known_.template worse<Axis>(x, known_.template bound<Axis>(top()))) {
      std::ranges::pop_heap(heap_, behind);
    } else {
      return;
    }
    known_.template start<Axis>(at, x);
    std::ranges::push_heap(heap_, behind);
  }

 private:
  Frontier& known_;
  std::size_t lines_;
  std::vector<line_index> heap_;
};

// Reads where the row of least `low` meets the column of greatest `high`. Take a cut between those
// two just before the last read: every earlier read moved a row above it or a column below it, for
// good. So there are at most m + n − 1 reads.
template <class M, class Compare>
void settle_best_first(frontier<M, Compare>& known) {
  line_queue<row_axis, frontier<M, Compare>> rows(known);
  line_queue<column_axis, frontier<M, Compare>> columns(known);
  while (rows.has_unread() || columns.has_unread() ||
         known.less(known.template bound<row_axis>(rows.top()),
                    known.template bound<column_axis>(columns.top()))) {
    const cell at{rows.top(), columns.top()};
    known.a.gather(
        1, [at](std::size_t) { return at; },
        [&](std::size_t, cell, const value_t<M>& x) {
          rows.record(at, x);
          columns.record(at, x);
        });
  }
}

}  // namespace saddlepoint::detail

// Knuth's method: find every row's maximum and every column's minimum in one pass. Saddlepoints
// exist exactly when the least maximum equals the greatest minimum. O(mn) time, O(m + n) memory.
#pragma once

#include <optional>
#include <utility>

#include "saddlepoint/detail/scan/dense_extremes.hpp"
#include "saddlepoint/detail/scan/line_extremes.hpp"
#include "saddlepoint/detail/scan/scan_answers.hpp"
#include "saddlepoint/detail/scan/short_cuts.hpp"

namespace saddlepoint::detail {

// Each kind of view has its own `take_short_cut(view, pass)`, which hands this the whole matrix in
// a quicker way than cell by cell, or returns false.
template <class View, class Compare, class Ask>
class full_pass {
  using all_extremes = line_extremes<View, Compare>;
  using answer =
      decltype(std::declval<Ask&>()(std::declval<scan_answers<all_extremes, Compare>>()));

 public:
  using order = Compare;

  full_pass(const View& a, Compare less, Ask ask) : a_(a), less_(less), ask_(ask) {}

  answer run() {
    if (!take_short_cut(a_, *this)) extremes().absorb_every_cell();
    return answer_ ? *std::move(answer_) : ask_(scan_answers(extremes(), less_));
  }

  all_extremes& extremes() { return extremes_ ? *extremes_ : extremes_.emplace(a_, less_); }

  // Takes the extremes of a tile. If that is the whole matrix, they answer while it is still there.
  template <class Folded>
  void absorb_folded(cell corner, const Folded& tile) {
    if (tile.rows() == a_.rows() && tile.cols() == a_.cols()) {
      answer_.emplace(ask_(scan_answers(tile, less_)));
    } else {
      extremes().absorb_folded(corner, tile);
    }
  }

 private:
  const View& a_;
  Compare less_;
  Ask ask_;
  std::optional<all_extremes> extremes_;
  std::optional<answer> answer_;
};

// Puts the question `ask` to the `scan_answers` of a view.
template <class View, class Compare, class Ask>
auto scan(const View& a, Compare less, Ask ask) {
  if constexpr (folds_at_once<View, Compare>) {
    a.pay_for_pass();
    const dense_extremes<value_t<View>, Compare> extremes(a.source(), a.counter());
    return ask(scan_answers(extremes, less));
  } else {
    return full_pass(a, less, ask).run();
  }
}

}  // namespace saddlepoint::detail

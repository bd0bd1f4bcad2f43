// Gives every line a bound, before the first sweep.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// A diagonal gives two lines a bound per read. In a thin matrix the long lines are few enough to
// rank by a sample, and the best one is read whole: it is most likely due for the final check.
template <class Many, class View, class Compare>
[[gnu::noinline]] void give_first_bounds(frontier<View, Compare>& known, Many many_axis) {
  const typename Many::across few_axis;
  const auto many_bounds = known.bounds(many_axis);
  const auto few_bounds = known.bounds(few_axis);
  const std::size_t many = Many::lines(known.a);
  const std::size_t few = Many::across::lines(known.a);
  const bool thin = many / few >= tuning::thin_ratio;
  const std::size_t sample =
      std::min(many / tuning::short_lines_per_sample, tuning::samples_per_long_line * few);

  if (many == few) {  // The same as below, without its two tests for each entry.
    known.a.gather(
        many, [](std::size_t k) { return cell{k, k}; },
        [=](std::size_t, cell at, const value_t<View>& x) {
          many_bounds.start(at, x);
          few_bounds.start(at, x);
        });
    return;
  }
  known.a.gather(
      thin ? sample : many,
      [=, position = std::size_t{0}](std::size_t k) mutable {
        if (position == few) [[unlikely]] {
          position = 0;
        }
        const std::uint64_t scattered = static_cast<std::uint32_t>(k * tuning::golden_step);
        return Many::at(thin ? scattered * many >> 32 : k, position++);
      },
      [=](std::size_t k, cell at, const value_t<View>& x) {
        many_bounds.start(at, x);
        k < few ? few_bounds.start(at, x) : few_bounds.tighten(at, x);
      });
  if (thin) known.read_line(few_axis, few_bounds.best_of(known.live(few_axis)), crossing::starts);
}

}  // namespace saddlepoint::detail

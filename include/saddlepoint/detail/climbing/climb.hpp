// The way up to a local peak of a grid. It only says where to look: the caller knows the heights.
//
// A round *probes* some points on each side of the centre, along each axis, and moves to the
// highest. While that is the farthest, the steps grow. After that the peak is *bracketed*, and they
// shrink. So a peak at distance d takes O(log d) rounds, and one that was guessed right takes one.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "saddlepoint/detail/climbing/line_grid.hpp"

namespace saddlepoint::detail {

class climb {
 public:
  // The peak is expected about `reach` away, which is at least 1.
  static climb from(std::size_t start, std::size_t reach) { return {start, reach, stage::open}; }
  // The points that are `reach` away are known to be no higher.
  static climb within(std::size_t start, std::size_t reach) {
    return {start, reach, stage::bracketed};
  }

  std::size_t centre() const { return centre_; }
  bool is_over() const { return stage_ == stage::over; }

  // Between the probes of the next round, which has up to `width` in each direction.
  std::size_t step(std::size_t width) const {
    return stage_ == stage::bracketed ? (reach_ + width) / (width + 1) : reach_;
  }

  template <class Visit>
  [[gnu::always_inline]] void for_each_probe(const line_grid& grid, std::size_t width,
                                             Visit visit) const {
    if (stage_ == stage::diagonal) return for_each_diagonal(grid, visit);
    const std::size_t apart = step(width);
    for (const line_grid::grid_axis& along : grid.axes()) {
      const std::size_t below = grid.coordinate(centre_, along);
      const std::size_t above = along.length - 1 - below;
      const std::size_t gap = grid.scaled(apart, along);
      for (std::size_t k = 0, done = 0; k < width; ++k, done += gap) {
        if (k > 0 && stage_ == stage::bracketed && (k + 1) * apart >= reach_) break;
        if (done < below) visit(centre_ - std::min(done + gap, below) * along.stride);
        if (done < above) visit(centre_ + std::min(done + gap, above) * along.stride);
      }
    }
  }

  // Ends that round. `highest` is the centre, unless a probe was strictly higher.
  void move_to(std::size_t highest, const line_grid& grid, std::size_t width) {
    const std::size_t apart = step(width);
    const bool moves = highest != centre_;
    if (stage_ == stage::open && moves && is_farthest(highest, grid, apart, width)) {
      reach_ = std::min(grid.longest(), apart * (width + 1));
    } else if (apart > 1) {
      *this = within(centre_, apart);
    } else if (grid.axes().size() == 1 || (!moves && stage_ == stage::diagonal)) {
      stage_ = stage::over;
    } else {
      // A narrow crest that runs between two axes may rise where neither of them does.
      *this = {centre_, 1, moves ? stage::open : stage::diagonal};
    }
    centre_ = highest;
  }

 private:
  enum class stage : std::uint8_t { open, bracketed, diagonal, over };

  climb(std::size_t centre, std::size_t reach, stage now)
      : centre_(centre), reach_(reach), stage_(now) {}

  bool is_farthest(std::size_t probe, const line_grid& grid, std::size_t apart,
                   std::size_t width) const {
    const std::size_t offset = std::max(probe, centre_) - std::min(probe, centre_);
    return std::ranges::any_of(grid.axes(), [&](const line_grid::grid_axis& along) {
      return offset == width * grid.scaled(apart, along) * along.stride;
    });
  }

  template <class Visit>
  void for_each_diagonal(const line_grid& grid, Visit& visit) const {
    const auto each_way = [&grid](std::size_t line, const line_grid::grid_axis& along, auto then) {
      const std::size_t at = grid.coordinate(line, along);
      if (at > 0) then(line - along.stride);
      if (at + 1 < along.length) then(line + along.stride);
    };
    const auto axes = grid.axes();
    for (std::size_t k = 0; k < axes.size(); ++k) {
      for (const line_grid::grid_axis& second : axes.subspan(k + 1))
        each_way(centre_, axes[k], [&](std::size_t next) { each_way(next, second, visit); });
    }
  }

  std::size_t centre_;
  std::size_t reach_;
  stage stage_;
};

}  // namespace saddlepoint::detail

// Where the lines of a trace have their local peaks. A *ridge* joins those of neighbouring lines.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "saddlepoint/detail/climbing/line_grid.hpp"
#include "saddlepoint/detail/engine/line_list.hpp"

namespace saddlepoint::detail {

// Its peaks in two lines.
struct ridge {
  line_index first;
  line_index last;
};

// Lines are named by their places in the trace. The peaks of one are added one after another.
class peak_table {
 public:
  void reset(std::size_t lines) {
    peaks_.clear();
    spans_.assign(lines, {});
  }

  // Returns a handle, by which the peak can be moved.
  std::size_t add(std::size_t place, std::size_t position) {
    if (spans_[place].count++ == 0) spans_[place].first = peaks_.size();
    peaks_.push_back({static_cast<line_index>(position), static_cast<line_index>(place)});
    return peaks_.size() - 1;
  }
  void move(std::size_t handle, line_index position) { peaks_[handle].position = position; }
  std::size_t place_of(std::size_t handle) const { return peaks_[handle].place; }
  std::size_t first_of(std::size_t place) const { return spans_[place].first; }
  std::size_t size() const { return peaks_.size(); }

  // The ridges between two lines. Peaks that are nearest to each other are joined, and any other
  // is taken to run straight across.
  [[gnu::noinline]] void join(std::size_t before, std::size_t after, const line_grid& grid,
                              std::vector<ridge>& ridges) const {
    const auto nearest = [&](std::size_t place, line_index to) {
      return std::ranges::min(of(place), {},
                              [&](peak each) { return grid.distance(each.position, to); })
          .position;
    };
    const auto add_once = [&](ridge next) {
      const auto is_same = [=](ridge old) {
        return old.first == next.first && old.last == next.last;
      };
      if (std::ranges::none_of(ridges, is_same)) ridges.push_back(next);
    };
    ridges.clear();
    for (const auto [first, place] : of(before)) {
      const line_index last = nearest(after, first);
      add_once({first, nearest(before, last) == first ? last : first});
    }
    for (const auto [last, place] : of(after)) {
      if (nearest(after, nearest(before, last)) != last) add_once({last, last});
    }
  }

 private:
  struct peak {
    line_index position;
    line_index place;
  };
  struct span {
    std::size_t first = 0;
    std::size_t count = 0;
  };

  std::span<const peak> of(std::size_t place) const {
    return {peaks_.data() + spans_[place].first, spans_[place].count};
  }

  std::vector<peak> peaks_;
  std::vector<span> spans_;
};

}  // namespace saddlepoint::detail

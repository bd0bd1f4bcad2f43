// Reads a shrinking set of lines from end to end, a little of each in turn.
#pragma once

#include <algorithm>
#include <cstddef>

#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// The caller drops lines from the list between rounds. Once `finished`, the bound of each line
// still listed is its true extreme. A line that is dropped at position p costs O(p) reads.
template <class Axis, class View, class Compare>
class line_walk {
 public:
  explicit line_walk(frontier<View, Compare>& known)
      : lines(Axis::lines(known.a)), known_(known), length_(Axis::across::lines(known.a)) {}

  line_list lines;

  bool finished() const { return lines.empty() || position_ == length_; }
  double reads_left() const {
    return static_cast<double>(lines.size()) * static_cast<double>(length_ - position_);
  }

  // Doubles the reads per line, but keeps a round within O(m + n) cells.
  void advance() {
    const std::size_t room = (known_.lines() + tuning::spare_walk_reads) / lines.size();
    const std::size_t width = std::min({position_ + 1, room, length_ - position_});
    known_.read(lines.size() * width, [lines = lines.data(), first = position_, width,
                                       step = std::size_t{0}](std::size_t) mutable {
      const cell at = Axis::at(*lines, first + step);
      if (++step == width) {
        step = 0;
        ++lines;
      }
      return at;
    });
    position_ += width;
  }

 private:
  frontier<View, Compare>& known_;
  std::size_t length_;
  std::size_t position_ = 0;
};

}  // namespace saddlepoint::detail

// The order in which a line is searched round a guess.
#pragma once

#include <bit>
#include <cstddef>
#include <vector>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/engine/line_list.hpp"
#include "saddlepoint/detail/engine/scattered.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// A permutation of the offsets modulo the length of a line, made as far as it is needed. First come
// 0 and a *ladder* of the powers of two, near and far in turn, which climbs a slope quickly. The
// rest go outwards, mixed with scattered ones in case the guess was far off.
class walk_order {
 public:
  explicit walk_order(std::size_t length)
      : length_(length), offsets_(length, /*often_unused=*/true) {}

  // At least the first `count` offsets.
  [[gnu::noinline]] const line_index* first(std::size_t count) {
    if (size_ == 0) add_ladder();
    while (size_ < count) {
      add_both_ways(++radius_);
      if (radius_ <= length_ / tuning::entries_per_scattered_step) {
        add(scattered_position(radius_, length_));
      }
    }
    return offsets_.data();
  }

 private:
  void add_ladder() {
    taken_.assign(length_, false);
    add(0);
    std::size_t farther = std::bit_floor(length_ / 2);
    for (std::size_t nearer = 1; nearer <= farther; nearer *= 2, farther /= 2) {
      add_both_ways(nearer);
      add_both_ways(farther);
    }
  }

  void add_both_ways(std::size_t distance) {
    add(distance);
    add(length_ - distance);
  }

  void add(std::size_t offset) {
    if (taken_[offset]) return;
    taken_[offset] = true;
    offsets_.data()[size_++] = static_cast<line_index>(offset);
  }

  std::size_t length_;
  buffer<line_index> offsets_;
  std::vector<bool> taken_;
  std::size_t size_ = 0;
  std::size_t radius_ = 0;
};

}  // namespace saddlepoint::detail

// Tells the cells of a batch that must be read from those that are remembered.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "saddlepoint/detail/reading/cell_register.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::detail {

// One object serves many batches, to keep its memory.
class split_batch {
 public:
  struct repeat {
    std::size_t place;  // In the batch.
    cell_number known;
  };

  // Finds the fresh cells, as far as the limit allows, and if it `enters` them they get numbers. A
  // batch that passes the limit is read up to it, so that the bounds and any cache gain.
  void split(std::span<const cell> cells, cell_register& known, bool enters, const meter& counter) {
    repeats_.clear();
    // The allowance lasts until `end`, which each repeat moves on.
    auto end = static_cast<std::size_t>(std::min<std::uint64_t>(cells.size(), counter.allowance()));
    std::size_t place = 0;
    const auto add_repeat = [&](cell_number number) {
      repeats_.push_back({place, number});
      end = std::min(cells.size(), end + 1);
    };
    for (; enters && place < end; ++place) {
      if (const cell_number number = known.find_or_enter(cells[place])) [[unlikely]] {
        add_repeat(number);
      }
    }
    for (; place < cells.size(); ++place) {
      if (const cell_number number = known.find(cells[place])) {
        add_repeat(number);
      } else if (place == end) {
        break;
      }
    }
    is_whole_ = place == cells.size();
    fresh_ = repeats_.empty() ? cells.first(place) : without_repeats(cells.first(place));
  }

  std::span<const cell> fresh() const { return fresh_; }
  std::span<const repeat> repeats() const { return repeats_; }
  bool is_whole() const { return is_whole_; }

  // Once the fresh cells have been read. A round counts only if it has any.
  void count(meter& counter, bool starts_round) {
    is_round_counted_ = is_round_counted_ && !starts_round;
    const bool counts_round = !is_round_counted_ && !fresh_.empty();
    is_round_counted_ = is_round_counted_ || counts_round;
    counter.spend(fresh_.size());
    counter.note_repeats(repeats_.size());
    counter.count(fresh_.size() + repeats_.size(), counts_round ? 1 : 0);
  }

 private:
  std::span<const cell> without_repeats(std::span<const cell> cells) {
    if (copied_.size() < cells.size()) copied_ = std::vector<cell>(cells.size());
    const cell* from = cells.data();
    cell* to = copied_.data();
    for (const repeat& next : repeats_) {
      to = std::copy(from, &cells[next.place], to);
      from = &cells[next.place] + 1;
    }
    return {copied_.data(), std::copy(from, cells.data() + cells.size(), to)};
  }

  std::span<const cell> fresh_;
  std::vector<cell> copied_;
  std::vector<repeat> repeats_;
  bool is_whole_ = true;
  bool is_round_counted_ = false;
};

}  // namespace saddlepoint::detail

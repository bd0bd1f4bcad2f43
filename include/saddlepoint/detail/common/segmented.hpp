// A growing array whose values never move, so that growing takes no second copy.
#pragma once

#include <algorithm>
#include <cstddef>
#include <stdexcept>

#include "saddlepoint/detail/common/buffer.hpp"

namespace saddlepoint::detail {

// `T` is trivial. Each segment is a huge page, or all that is left of `most`.
template <class T>
class segmented {
 public:
  explicit segmented(std::size_t most) : most_(most), segments_(most / length + 1) {}

  std::size_t size() const { return size_; }
  const T& operator[](std::size_t k) const { return segments_[k / length].values[k % length]; }

  void push_back(T value) {
    if (size_ == room_) [[unlikely]] {
      grow();
    }
    *next_++ = value;
    ++size_;
  }

  void append(const T* values, std::size_t count) {
    for (const T* const end = values + count; values != end;) {
      if (size_ == room_) grow();
      const std::size_t run = std::min(static_cast<std::size_t>(end - values), room_ - size_);
      next_ = std::copy_n(values, run, next_);
      values += run;
      size_ += run;
    }
  }

 private:
  static constexpr std::size_t length = huge_page / sizeof(T);

  struct segment {
    raw_memory memory;
    T* values;
  };

  [[gnu::noinline]] void grow() {
    if (room_ == most_) throw std::length_error("there are too many cells to remember");
    const std::size_t more = std::min(length, most_ - room_);
    segment& last = segments_.data()[room_ / length];
    next_ = last.values = static_cast<T*>(last.memory.allocate(more * sizeof(T), room_ == 0));
    room_ += more;
  }

  std::size_t most_;
  std::size_t room_ = 0;
  std::size_t size_ = 0;
  T* next_ = nullptr;
  buffer<segment> segments_;
};

}  // namespace saddlepoint::detail

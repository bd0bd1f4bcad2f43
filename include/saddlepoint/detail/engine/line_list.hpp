// A list of rows or of columns that only ever gets filtered.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "saddlepoint/detail/common/buffer.hpp"

namespace saddlepoint::detail {

using line_index = std::uint32_t;
inline constexpr std::size_t max_engine_lines = std::numeric_limits<line_index>::max();

// The share of `before` lines that are left.
inline double survival(std::size_t after, std::size_t before) {
  return static_cast<double>(after) / static_cast<double>(before);
}

// It starts as every line, which touches no memory. Filtering keeps the order.
class line_list {
  auto listed() const {
    return [items = data()](std::size_t k) { return items[k]; };
  }

 public:
  explicit line_list(std::size_t lines) : items_(lines, /*often_unused=*/true), size_(lines) {}

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  bool is_everything() const { return everything_; }
  line_index operator[](std::size_t k) const {
    return everything_ ? static_cast<line_index>(k) : items_[k];
  }

  void clear() {
    size_ = 0;
    everything_ = false;
  }

  // Becomes the lines of `source` that pass. It may be its own source.
  template <class Test>
  void select(const line_list& source, const Test& test) {
    size_ = source.copy_if(0, source.size_, items_.data(), test);
    everything_ = false;
  }

  // The rest is for a list that has been cleared or selected.

  // Becomes a copy of another such list.
  void assign(const line_list& source) {
    size_ = source.size_;
    everything_ = false;
    std::copy_n(source.data(), size_, data());
  }

  line_index* data() const { return items_.data(); }
  std::span<const line_index> items() const { return {data(), size_}; }
  void truncate(std::size_t size) { size_ = size; }

  // Adds the lines in places [begin, end) of `source` that pass. If that is this list, `begin` must
  // not lie before its end.
  template <class Test>
  void append(const line_list& source, std::size_t begin, std::size_t end, const Test& test) {
    size_ += source.copy_if(begin, end, data() + size_, test);
  }

  // Drops the lines that fail.
  template <class Test>
  void keep(const Test& test) {
    size_ = copy_if(0, size_, data(), test, listed());
  }

 private:
  template <class Test>
  std::size_t copy_if(std::size_t begin, std::size_t end, line_index* out, const Test& test) const {
    if (!everything_) return copy_if(begin, end, out, test, listed());
    return copy_if(begin, end, out, test, [](std::size_t k) { return k; });
  }

  // Writes every line and counts those that pass, so there is no branch to mispredict.
  template <class Test, class LineAt>
  static std::size_t copy_if(std::size_t begin, std::size_t end, line_index* out, Test test,
                             LineAt line_at) {
    constexpr std::size_t unrolled = 8;
    std::size_t kept = 0;
    const auto offer = [&](std::size_t k) {
      const std::size_t line = line_at(k);
      out[kept] = static_cast<line_index>(line);
      kept += test(line) ? 1 : 0;
    };
    for (; begin + unrolled <= end; begin += unrolled) {
      for (std::size_t k = 0; k < unrolled; ++k) offer(begin + k);
    }
    for (; begin < end; ++begin) offer(begin);
    return kept;
  }

  buffer<line_index> items_;
  std::size_t size_;
  bool everything_ = true;
};

}  // namespace saddlepoint::detail

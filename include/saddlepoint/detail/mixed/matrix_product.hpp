// Products of dense matrices, where the interior-point method spends its time. Both factors are
// packed into strips that stay in the caches, and a tile of the result stays in registers.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <functional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/vectors.hpp"
#include "saddlepoint/detail/scan/parallel.hpp"

namespace saddlepoint::detail::mixed {

// A rectangle in someone else's memory.
struct panel {
  double* data;
  std::size_t rows;
  std::size_t cols;
  std::size_t row_stride;
  std::size_t column_stride = 1;

  double* row(std::size_t i) const { return data + i * row_stride; }
  panel part(std::size_t top, std::size_t left, std::size_t height, std::size_t width) const {
    return {row(top) + left * column_stride, height, width, row_stride, column_stride};
  }
  panel turned() const { return {data, cols, rows, column_stride, row_stride}; }
};

namespace kernel {

inline constexpr std::size_t tile_height = 6;
inline constexpr std::size_t tile_width = 2 * lanes<double>;

// Interleaves the rows of `from`, padded to `Size` of them. False if all is zero. What is
// negligible becomes zero, since subnormal products are slow.
template <std::size_t Size>
[[gnu::always_inline]] inline bool pack(panel from, double* to) {
  constexpr double negligible = 1e-100;
  if (from.rows < Size) std::fill_n(to, Size * from.cols, 0.0);
  for (std::size_t k = 0; k < from.cols; ++k) {
    const double* const across = from.data + k * from.column_stride;
    if (from.rows == Size && from.row_stride == 1) {
      std::memcpy(to + k * Size, across, Size * sizeof(double));
      continue;
    }
    for (std::size_t r = 0; r < from.rows; ++r) to[k * Size + r] = across[r * from.row_stride];
  }
  std::fill(to + Size * from.cols, to + padded<double>(Size * from.cols), 0.0);
  wide<double> greatest{};
  for (std::size_t k = 0; k < Size * from.cols; k += lanes<double>) {
    wide<double> part;
    load(part, to + k);
    wide<double> size = -part;
    keep<true>(size, part);
    store(to + k, size < negligible ? wide<double>{} : part);
    keep<true>(greatest, size);
  }
  return sum_of_lanes<double>(greatest) >= negligible;
}

[[gnu::always_inline]] inline void add_tile(panel sum, double sign, const double* left,
                                            const double* right, std::size_t depth) {
  wide<double> totals[tile_height][2]{};
  for (std::size_t r = 0; r < sum.rows; ++r) prefetch(sum.row(r));
  for (std::size_t k = 0; k < depth; ++k, left += tile_height, right += tile_width) {
    wide<double> first;
    wide<double> second;
    load(first, right);
    load(second, right + lanes<double>);
#pragma GCC unroll 6
    for (std::size_t r = 0; r < tile_height; ++r) {
      totals[r][0] += left[r] * first;
      totals[r][1] += left[r] * second;
    }
  }
  double tile[tile_height][tile_width];
#pragma GCC unroll 6
  for (std::size_t r = 0; r < tile_height; ++r) {
    store(tile[r], totals[r][0]);
    store(tile[r] + lanes<double>, totals[r][1]);
  }
  for (std::size_t r = 0; r < sum.rows; ++r) add_scaled(sum.row(r), sign, tile[r], sum.cols);
}

}  // namespace kernel

class multiplier {
 public:
  // `pause` is called now and then on the calling thread, and may throw.
  multiplier(unsigned threads, std::function<void()> pause)
      : threads_(threads), pause_(std::move(pause)) {}

  void add_product(panel sum, double sign, panel left, panel right) {
    add({sum, left, right, sign, false});
  }

  // Adds `lines`ᵀ `lines` to a symmetric matrix.
  void add_square(panel sum, panel lines) {
    add({sum, lines.turned(), lines, 1, true});
    for (std::size_t left = 0; left < sum.cols; left += kernel::tile_width) {
      for (std::size_t i = left; i < sum.rows; ++i) {
        for (std::size_t j = left; j < std::min(i, left + kernel::tile_width); ++j)
          sum.row(i)[j] = sum.row(j)[i];
      }
    }
  }

 private:
  // A strip of the right factor fits the first cache, and a block of the left one the second.
  static constexpr std::size_t most_depth = 256;
  static constexpr std::size_t strips_per_block = 12;
  static constexpr std::size_t block_height = strips_per_block * kernel::tile_height;
  static constexpr std::size_t block_size = block_height * most_depth;

  struct task {
    panel sum;
    panel left;
    panel right;
    double sign;
    bool is_upper;  // Tiles below the diagonal are not needed.
  };

  void add(const task& whole) {
    const std::size_t strips = (whole.sum.cols + kernel::tile_width - 1) / kernel::tile_width;
    const std::size_t blocks = (whole.sum.rows + block_height - 1) / block_height;
    for (std::size_t first = 0; first < whole.left.cols; first += most_depth) {
      const std::size_t depth = std::min(most_depth, whole.left.cols - first);
      task slab = whole;
      slab.left = whole.left.part(0, first, whole.sum.rows, depth);
      slab.right = whole.right.part(first, 0, depth, whole.sum.cols);
      // A product of two entries costs about as much as half a byte of a scan.
      const unsigned workers =
          threads_for_memory(whole.sum.rows * whole.sum.cols * depth / 2, threads_);
      grow(right_, strips * kernel::tile_width * depth);
      grow(left_, workers * block_size);
      is_zero_.resize(strips);
      with_best_vectors<pack_right>(this, &slab);
      const options quiet;
      meter unused(quiet);
      share_pieces(blocks, workers, unused, [&](unsigned worker, std::size_t block) {
        with_best_vectors<add_block>(this, &slab, block * block_height,
                                     left_.data() + worker * block_size);
        return 0;
      });
      if (depth == most_depth) pause_();
    }
  }

  static void grow(std::vector<double>& room, std::size_t size) {
    if (room.size() < size) room.resize(size);
  }

  [[gnu::always_inline]] static void pack_right(multiplier* self, const task* slab) {
    const panel turned = slab->right.turned();
    for (std::size_t j = 0; j < turned.rows; j += kernel::tile_width) {
      const panel strip =
          turned.part(j, 0, std::min(kernel::tile_width, turned.rows - j), turned.cols);
      self->is_zero_[j / kernel::tile_width] =
          !kernel::pack<kernel::tile_width>(strip, self->right_.data() + j * turned.cols);
    }
  }

  // Strips of zeros are skipped, so a banded matrix costs little.
  [[gnu::always_inline]] static void add_block(const multiplier* self, const task* slab,
                                               std::size_t top, double* packed) {
    const std::size_t depth = slab->left.cols;
    const std::size_t end = std::min(top + block_height, slab->sum.rows);
    std::size_t tops[strips_per_block];
    std::size_t strips = 0;
    // A strip is a whole number of vectors long.
    const std::size_t strip_size = padded<double>(kernel::tile_height * depth);
    for (std::size_t i = top; i < end; i += kernel::tile_height) {
      const panel strip = slab->left.part(i, 0, std::min(kernel::tile_height, end - i), depth);
      if (kernel::pack<kernel::tile_height>(strip, packed + strips * strip_size))
        tops[strips++] = i;
    }
    for (std::size_t j = 0; j < slab->sum.cols; j += kernel::tile_width) {
      if (self->is_zero_[j / kernel::tile_width]) continue;
      const std::size_t width = std::min(kernel::tile_width, slab->sum.cols - j);
      for (std::size_t k = 0; k < strips && !(slab->is_upper && tops[k] >= j + width); ++k) {
        kernel::add_tile(
            slab->sum.part(tops[k], j, std::min(kernel::tile_height, end - tops[k]), width),
            slab->sign, packed + k * strip_size, self->right_.data() + j * depth, depth);
      }
    }
  }

  unsigned threads_;
  std::function<void()> pause_;
  std::vector<double> left_;  // A block for each worker.
  std::vector<double> right_;
  std::vector<bool> is_zero_;  // For each strip of that.
};

}  // namespace saddlepoint::detail::mixed

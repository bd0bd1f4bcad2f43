// Any source as the library sees it: a matrix of keys, and their order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "saddlepoint/matrix.hpp"
#include "saddlepoint/views.hpp"
#include "search/read_log.hpp"
#include "sources/source.hpp"

namespace saddlepoint::cli {

/// The order in which the row player prefers the least.
struct key_order {
  bool reversed = false;
  std::uint64_t* comparisons = nullptr;  ///< Counted if set.

  template <class T>
  bool operator()(const T& a, const T& b) const {
    if (comparisons != nullptr) ++*comparisons;
    return reversed ? b < a : a < b;
  }
  bool operator()(key a, key_position b) const { return (*this)(key_position{a}, b); }
  bool operator()(key_position a, key b) const { return (*this)(a, key_position{b}); }
};

/// Batched, so that a round's pages are requested together, and tiled, so that a scan follows the
/// order of storage.
class key_matrix {
 public:
  key_matrix(const source& entries, read_log* log) : entries_(&entries), log_(log) {}

  /// The same cells with their keys complemented, which reverses their order, or left alone.
  key_matrix complemented(bool complement) const {
    key_matrix result = *this;
    result.mask_ = complement ? ~key{0} : 0;
    return result;
  }
  /// Turns a value of this matrix back into the source's key.
  key original(key value) const { return value ^ mask_; }

  std::size_t rows() const { return entries_->about().rows.size; }
  std::size_t cols() const { return entries_->about().columns.size; }

  key operator()(std::size_t i, std::size_t j) const {
    if (log_ != nullptr) log_->note({i, j});
    return entries_->key_at({i, j}) ^ mask_;
  }

  void read(std::span<const cell> cells, std::vector<key>& out) const {
    while (!cells.empty()) {
      const std::span<const cell> part = cells.first(std::min(cells.size(), cells_in_flight));
      entries_->will_read(part);
      for (const cell at : part) out.push_back((*this)(at.row, at.column));
      cells = cells.subspan(part.size());
    }
  }

  template <class Visit>
  void for_each_tile(Visit visit) const {
    if (log_ != nullptr) log_->note_full_pass();
    const bool by_columns = entries_->about().column_major;
    const std::size_t lines = by_columns ? cols() : rows();
    const std::size_t length = by_columns ? rows() : cols();
    if (length == 0) return;
    // A tile is several whole lines, or a part of one.
    const std::size_t width = std::min(length, tile_size);
    const std::size_t height = tile_size / width;
    const auto cell_at = [&](std::size_t line, std::size_t offset) {
      return by_columns ? cell{offset, line} : cell{line, offset};
    };
    std::vector<key> keys(std::min(height, lines) * width);
    entries_->will_scan(true);
    for (std::size_t line = 0; line < lines; line += height) {
      for (std::size_t offset = 0; offset < length; offset += width) {
        const dense_view tile(keys.data(), std::min(height, lines - line),
                              std::min(width, length - offset));
        for (std::size_t k = 0; k < tile.rows(); ++k) {
          entries_->read_run(cell_at(line + k, offset),
                             std::span(keys).subspan(k * tile.cols(), tile.cols()));
        }
        if (mask_ != 0) std::ranges::transform(keys, keys.begin(), std::bit_not{});
        const cell first = cell_at(line, offset);
        visit(first.row, first.column, by_columns ? transposed(tile) : tile);
      }
    }
    entries_->will_scan(false);
  }

 private:
  // Bounds the pages that are fetched but not yet used, which memory pressure could evict.
  static constexpr std::size_t cells_in_flight = std::size_t{1} << 15;
  static constexpr std::size_t tile_size = std::size_t{1} << 15;

  const source* entries_;
  read_log* log_;
  key mask_ = 0;
};

}  // namespace saddlepoint::cli

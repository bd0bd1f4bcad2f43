// Numbers the cells that have been read, so that a view can keep their entries in one array.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <new>
#include <stdexcept>
#include <utility>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/common/segmented.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::detail {

// From 1, in the order of reading; 0 is none.
using cell_number = std::uint32_t;

// A search reads about two cells for each line, and takes lines in order. So each cell is filed
// under the one of its two lines that holds fewer, and looking it up walks memory in order too,
// where a hash table would miss the cache every time. Only a cell whose lines are both full goes
// into a table. That takes 8 bytes for each line and each cell, and 8 to 16 more in the table.
class cell_register {
 public:
  // Throws `std::length_error` from 2³² rows or columns on.
  cell_register(std::size_t rows, std::size_t cols)
      : rows_(rows), cols_(cols), records_(capacity()), lines_(rows + cols) {}

  std::size_t rows() const { return rows_; }
  std::size_t cols() const { return cols_; }
  std::size_t size() const { return records_.size(); }

  std::size_t capacity() const {
    constexpr std::size_t most = std::numeric_limits<cell_number>::max();
    if (rows_ > most || cols_ > most)
      throw std::length_error("cells are remembered for at most 4294967295 rows or columns");
    return std::min(rows_ * cols_, most);
  }

  cell_number find(cell at) const {
    const line& row = lines_.data[at.row];
    const line& column = lines_.data[rows_ + at.column];
    const cell_number filed = find_in(row, at.column) | find_in(column, at.row);
    return filed == 0 && are_full(row, column) && in_table_ != 0 ? slot_in_table(at) : filed;
  }

  // As `find`. If it gives 0, the cell then gets the next number.
  [[gnu::always_inline]] cell_number find_or_enter(cell at) {
    line& row = lines_.data[at.row];
    line& column = lines_.data[rows_ + at.column];
    const cell_number known = find_in(row, at.column) | find_in(column, at.row);
    if (known != 0) return known;
    if (are_full(row, column)) return find_or_enter_in_table(at);
    if ((row.marks & count_mask) <= (column.marks & count_mask)) {
      file_under(row, at.column);
    } else {
      file_under(column, at.row);
    }
    return 0;
  }

  // Calls `visit(cell, its number)`.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t filed = 0; filed < rows_ + cols_; ++filed) {
      for (cell_number k = lines_.data[filed].last; k != 0; k = record_of(k).next) {
        const std::size_t position = record_of(k).position;
        visit(filed < rows_ ? cell{filed, position} : cell{position, filed - rows_}, k);
      }
    }
    for (std::size_t slot = 0; slot < table_.size; ++slot) {
      if (const cell_number k = table_.data[slot]) visit(cell_in_table(k), k);
    }
  }

 private:
  struct record {
    std::uint32_t position;  // In the line that it is filed under. In the table: the row.
    cell_number next;        // Under the same line. In the table: the column.
  };

  struct line {
    cell_number last;
    std::uint32_t marks;  // The number of records, and above it one hashed bit for each position.
  };

  // Fresh memory from `calloc` is not touched until it is used.
  template <class T>
  struct zeroed {
    explicit zeroed(std::size_t count)
        : data(static_cast<T*>(std::calloc(count + 1, sizeof(T)))), size(count) {
      if (data == nullptr) throw std::bad_alloc();
      prefer_huge_pages(data, count * sizeof(T));
    }
    zeroed(const zeroed&) = delete;
    zeroed& operator=(const zeroed&) = delete;
    ~zeroed() { std::free(data); }

    T* data;
    std::size_t size;
  };

  static constexpr std::uint32_t count_bits = 3;
  static constexpr std::uint32_t count_mask = (1U << count_bits) - 1;
  static constexpr std::uint64_t golden = 0x9e3779b97f4a7c15;

  // A line is full at the top bit of its count. Longer lists would make a dense search slow.
  static bool are_full(const line& row, const line& column) {
    return (row.marks & column.marks & 1U << (count_bits - 1)) != 0;
  }

  // Neighbours share a bit, so that along a line the false alarms come in runs and are predicted.
  static std::uint32_t mark_of(std::size_t position) {
    const std::uint32_t hash =
        static_cast<std::uint32_t>(position) / 64 * std::uint32_t{golden >> 32};
    return 1U << std::max(count_bits, hash >> 27);
  }

  const record& record_of(cell_number k) const { return records_[k - 1]; }
  cell cell_in_table(cell_number k) const { return {record_of(k).position, record_of(k).next}; }

  cell_number find_in(const line& filed, std::size_t position) const {
    if ((filed.marks & mark_of(position)) == 0) [[likely]] {
      return 0;
    }
    cell_number k = filed.last;
    while (k != 0 && record_of(k).position != position) k = record_of(k).next;
    return k;
  }

  [[gnu::always_inline]] void file_under(line& filed, std::size_t position) {
    records_.push_back({static_cast<std::uint32_t>(position), filed.last});
    filed = {static_cast<cell_number>(size()), (filed.marks | mark_of(position)) + 1};
  }

  // Linear probing in a table that is at most half full, whose size is a power of two.
  cell_number& slot_in_table(cell at) const {
    std::uint64_t hash = (std::uint64_t{at.row} << 32 | at.column) * golden;
    for (hash = (hash ^ hash >> 32) * golden >> 24;; ++hash) {
      cell_number& slot = table_.data[hash & (table_.size - 1)];
      if (slot == 0 || cell_in_table(slot) == at) return slot;
    }
  }

  [[gnu::noinline]] cell_number find_or_enter_in_table(cell at) {
    if (2 * in_table_ >= table_.size) grow_table();
    cell_number& slot = slot_in_table(at);
    if (slot != 0) return slot;
    records_.push_back({static_cast<std::uint32_t>(at.row), static_cast<cell_number>(at.column)});
    slot = static_cast<cell_number>(size());
    ++in_table_;
    return 0;
  }

  [[gnu::noinline]] void grow_table() {
    zeroed<cell_number> old(std::max<std::size_t>(2 * table_.size, 64));
    std::swap(old.data, table_.data);
    std::swap(old.size, table_.size);
    for (std::size_t slot = 0; slot < old.size; ++slot) {
      if (const cell_number k = old.data[slot]) slot_in_table(cell_in_table(k)) = k;
    }
  }

  std::size_t rows_;
  std::size_t cols_;
  segmented<record> records_;
  zeroed<line> lines_;  // The rows, then the columns.
  zeroed<cell_number> table_{0};
  std::size_t in_table_ = 0;
};

}  // namespace saddlepoint::detail

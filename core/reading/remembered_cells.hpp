// The cells that have been read, so that none is asked for twice.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <list>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/key.hpp"
#include "core/source.hpp"
#include "saddlepoint/detail/common/buffer.hpp"

namespace saddlepoint::core {

/// A search reads about two cells for each line, and takes lines in order. So each cell is filed
/// under the one of its two lines that holds fewer, and looking it up walks memory in order too,
/// where a hash table would miss the cache every time. Only a cell whose lines are both full goes
/// into a table. That takes 8 bytes for each line and 16 for each cell, 8 more if scales are mixed,
/// and 8 to 16 more in the table.
class remembered_cells {
 public:
  /// Throws `std::length_error` from 2³² rows or columns on.
  remembered_cells(std::size_t rows, std::size_t cols);

  std::size_t size() const { return size_; }

  /// For a cell that is not yet known.
  void add(cell at, scaled_key value);

  std::optional<scaled_key> find(cell place);

  struct outcome {
    scale shared;
    std::span<const cell> fresh;  ///< What the source was asked for, until the next call.
    bool complete;                ///< If not, the allowance ran out, and `out` means nothing.
  };
  /// As `source::read`, but it asks only for cells that are not known, and for at most `allowance`
  /// of them. If the source throws, this object is of no further use.
  outcome read(source& entries, std::span<const cell> cells, key_space out,
               std::uint64_t allowance);

  void for_each(const std::function<void(cell, scaled_key)>& visit) const;

 private:
  using index = std::uint32_t;  // Of a record, from 1; 0 is none.

  struct record {
    index position;  // In the line that it is filed under. In the table: the row.
    index next;      // Under the same line. In the table: the column.
  };

  // Records never move, so growing takes no second copy.
  static constexpr index segment_size = detail::huge_page / (sizeof(record) + sizeof(key));
  struct segment {
    record records[segment_size];
    key keys[segment_size];
  };

  struct line {
    index last;
    std::uint32_t marks;  // The number of records, and above it one hashed bit for each position.
  };

  struct repeat {
    std::size_t place;  // Among the cells of a call.
    index known;
  };

  record& at(index k) const { return segments_[k / segment_size]->records[k % segment_size]; }
  key& key_at(index k) const { return segments_[k / segment_size]->keys[k % segment_size]; }
  scaled_key value_of(index k) const { return {key_at(k), scales_.empty() ? shared_ : scales_[k]}; }

  index find_in(const line& filed, index position) const;
  index& slot_in_table(cell place);
  index find_or_enter(cell place, index next);
  std::size_t file(std::span<const cell> cells, std::uint64_t allowance);
  std::span<const cell> without_repeats(std::span<const cell> cells);
  scale restore_repeats(std::size_t count, index first, key_space out) const;
  void reserve(std::size_t more);
  void grow_table();
  void set_values(index first, std::size_t count, key_space values, scale shared);

  std::size_t rows_;
  std::size_t cols_;
  std::unique_ptr<line[], decltype(&std::free)> lines_;  // The rows, then the columns.
  std::list<detail::raw_memory> memory_;
  std::vector<segment*> segments_;
  index size_ = 0;
  std::vector<index> table_;
  std::size_t in_table_ = 0;
  scale shared_ = scale::mixed;
  std::vector<scale> scales_;  // Empty while all records have `shared_`.
  std::vector<cell> fresh_;
  std::vector<repeat> repeats_;
};

}  // namespace saddlepoint::core

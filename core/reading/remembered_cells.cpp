#include "core/reading/remembered_cells.hpp"

#include <algorithm>
#include <limits>
#include <new>
#include <stdexcept>
#include <utility>

namespace saddlepoint::core {
namespace {

constexpr std::uint32_t count_bits = 3;
constexpr std::uint32_t full_line = 4;  // Longer lists would make a dense search slow.
constexpr std::size_t most_indices = std::numeric_limits<std::uint32_t>::max();
constexpr std::uint64_t golden = 0x9e3779b97f4a7c15;

std::uint32_t count_in(std::uint32_t marks) { return marks & ((1U << count_bits) - 1); }

std::uint32_t mark_of(std::uint32_t position) {
  return 1U << (count_bits + ((position * golden >> 32) * (32 - count_bits) >> 32));
}

}  // namespace

// Fresh memory from `calloc` is not touched until a line is.
remembered_cells::remembered_cells(std::size_t rows, std::size_t cols)
    : rows_(rows), cols_(cols), lines_(nullptr, &std::free) {
  if (std::max(rows, cols) > most_indices) {
    throw std::length_error("cells are remembered for at most 4294967295 rows or columns");
  }
  lines_.reset(static_cast<line*>(std::calloc(rows + cols + 1, sizeof(line))));
  if (!lines_) throw std::bad_alloc();
  detail::prefer_huge_pages(lines_.get(), (rows + cols) * sizeof(line));
}

void remembered_cells::reserve(std::size_t more) {
  if (more >= most_indices - size_)
    throw std::length_error("at most 4294967294 cells are remembered");
  while (segments_.size() * segment_size <= size_ + more) {
    void* const segment = memory_.emplace_back().allocate(detail::huge_page, segments_.empty());
    segments_.push_back(static_cast<record*>(segment));
  }
}

inline remembered_cells::index remembered_cells::find_in(line filed, index position) const {
  if ((filed.marks & mark_of(position)) == 0) [[likely]] {
    return 0;
  }
  index k = filed.last;
  while (k != 0 && at(k).position != position) k = at(k).next;
  return k;
}

// Linear probing in a table that is at most half full, whose size is a power of two.
remembered_cells::index& remembered_cells::slot_in_table(cell place) {
  std::uint64_t hash = (std::uint64_t{place.row} << 32 | place.column) * golden;
  hash = (hash ^ hash >> 32) * golden >> 24;
  for (;; ++hash) {
    index& slot = table_[hash & (table_.size() - 1)];
    if (slot == 0 || (at(slot).position == place.row && at(slot).next == place.column)) return slot;
  }
}

void remembered_cells::grow_table() {
  const std::size_t size = std::max<std::size_t>(2 * table_.size(), 64);
  for (const index k : std::exchange(table_, std::vector<index>(size))) {
    if (k != 0) slot_in_table({at(k).position, at(k).next}) = k;
  }
}

// The record of a cell that is known. Otherwise 0, and if `may_file` it gets the next record.
[[gnu::always_inline]] inline remembered_cells::index remembered_cells::find_or_file(
    cell place, bool may_file) {
  const auto i = static_cast<index>(place.row);
  const auto j = static_cast<index>(place.column);
  line& row = lines_[place.row];
  line& column = lines_[rows_ + place.column];
  if (const index known = find_in(row, j) | find_in(column, i)) return known;

  const bool under_row = count_in(row.marks) <= count_in(column.marks);
  line& shorter = under_row ? row : column;
  if (count_in(shorter.marks) == full_line) [[unlikely]] {
    if (2 * in_table_ >= table_.size()) grow_table();
    index& slot = slot_in_table(place);
    if (slot != 0 || !may_file) return slot;
    ++in_table_;
    slot = ++size_;
    at(size_) = {i, j, 0};
  } else if (may_file) {
    const index position = under_row ? j : i;
    at(++size_) = {position, shorter.last, 0};
    shorter = {size_, (shorter.marks | mark_of(position)) + 1};
  }
  return 0;
}

void remembered_cells::set_values(index first, std::size_t count, key_space values, scale shared) {
  for (index k = 0; k < count; ++k) at(first + k).key = values.keys[k];
  if (first == 1) shared_ = shared;
  if (scales_.empty() && shared == shared_ && shared != scale::mixed) return;
  scales_.resize(first, shared_);
  for (std::size_t k = 0; k < count; ++k) scales_.push_back(values.at(k, shared).scale);
}

void remembered_cells::add(cell at, exact value) {
  reserve(1);
  if (find_or_file(at, true) == 0) set_values(size_, 1, {&value.key, nullptr}, value.scale);
}

remembered_cells::outcome remembered_cells::read(source& entries, std::span<const cell> cells,
                                                 key_space out, std::uint64_t allowance) {
  reserve(cells.size());
  if (fresh_.size() < cells.size()) fresh_.resize(cells.size());
  repeats_.clear();
  const index first = size_ + 1;
  std::size_t fresh = 0;
  std::size_t place = 0;
  for (; place < cells.size(); ++place) {
    if (const index known = find_or_file(cells[place], fresh < allowance)) {
      repeats_.push_back({place, known});
    } else if (fresh < allowance) {
      fresh_[fresh++] = cells[place];
    } else {
      break;
    }
  }
  // A round that passes the allowance is read up to it, so that the bounds and any cache gain.
  const std::span<const cell> asked(fresh_.data(), fresh);
  if (fresh > 0) set_values(first, fresh, out, entries.read(asked, out));
  if (place < cells.size()) return {scale::mixed, asked, false};

  // The fresh keys stand at the front of `out`. They move back to make room for the repeats.
  std::size_t end = cells.size();
  for (std::size_t left = repeats_.size(); left > 0; --left) {
    const repeat next = repeats_[left - 1];
    std::copy_backward(out.keys + next.place + 1 - left, out.keys + end - left, out.keys + end);
    out.keys[next.place] = at(next.known).key;
    end = next.place;
  }
  if (scales_.empty()) return {shared_, asked, true};
  auto next_repeat = repeats_.begin();
  index next_fresh = first;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const bool repeated = next_repeat != repeats_.end() && next_repeat->place == k;
    out.scales[k] = scales_[repeated ? (next_repeat++)->known : next_fresh++];
  }
  return {scale::mixed, asked, true};
}

void remembered_cells::for_each(const std::function<void(cell, exact)>& visit) const {
  for (std::size_t filed = 0; filed < rows_ + cols_; ++filed) {
    for (index k = lines_[filed].last; k != 0; k = at(k).next) {
      const std::size_t position = at(k).position;
      visit(filed < rows_ ? cell{filed, position} : cell{position, filed - rows_}, value_of(k));
    }
  }
  for (const index k : table_) {
    if (k != 0) visit({at(k).position, at(k).next}, value_of(k));
  }
}

}  // namespace saddlepoint::core

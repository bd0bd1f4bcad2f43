#include "core/reading/remembered_cells.hpp"

#include <algorithm>
#include <limits>
#include <new>
#include <stdexcept>
#include <utility>

namespace saddlepoint::core {
namespace {

constexpr std::uint32_t count_bits = 3;
// The top bit of a count. Longer lists would make a dense search slow.
constexpr std::uint32_t full_line = 1U << (count_bits - 1);
constexpr std::size_t most_indices = std::numeric_limits<std::uint32_t>::max();
constexpr std::uint64_t golden = 0x9e3779b97f4a7c15;

std::uint32_t count_in(std::uint32_t marks) { return marks & ((1U << count_bits) - 1); }

// The bit that marks a position. Neighbours share one, so that along a line the false alarms come
// in runs and are predicted.
std::uint32_t mark_of(std::uint32_t position) {
  return std::max(count_bits, position / 64 * static_cast<std::uint32_t>(golden >> 32) >> 27);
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
    void* const fresh = memory_.emplace_back().allocate(detail::huge_page, segments_.empty());
    segments_.push_back(static_cast<segment*>(fresh));
  }
}

inline remembered_cells::index remembered_cells::find_in(const line& filed, index position) const {
  if ((filed.marks >> mark_of(position) & 1) == 0) [[likely]] {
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

// The record of a cell in the table. Otherwise 0, and unless `next` is 0 it gets that record.
[[gnu::noinline]] remembered_cells::index remembered_cells::find_or_enter(cell place, index next) {
  if (2 * in_table_ >= table_.size()) grow_table();
  index& slot = slot_in_table(place);
  if (slot != 0 || next == 0) return slot;
  ++in_table_;
  slot = next;
  at(next) = {static_cast<index>(place.row), static_cast<index>(place.column)};
  return 0;
}

// Gives each fresh cell the next record, and lists the others in `repeats_`. Returns how many cells
// it dealt with before the allowance ran out.
std::size_t remembered_cells::file(std::span<const cell> cells, std::uint64_t allowance) {
  reserve(cells.size());
  repeats_.clear();
  line* const rows = lines_.get();
  line* const columns = rows + rows_;
  index next = size_ + 1;
  const auto end = static_cast<index>(next + std::min<std::uint64_t>(allowance, cells.size()));
  const cell* place = cells.data();
  for (; place != cells.data() + cells.size(); ++place) {
    const auto i = static_cast<index>(place->row);
    const auto j = static_cast<index>(place->column);
    line& row = rows[i];
    line& column = columns[j];
    index known = find_in(row, j) | find_in(column, i);
    const auto file_under = [&](line& filed, index position) {
      at(next) = {position, filed.last};
      filed = {next, (filed.marks | 1U << mark_of(position)) + 1};
    };
    if (known == 0 && (row.marks & column.marks & full_line) != 0) [[unlikely]] {
      known = find_or_enter(*place, next == end ? 0 : next);
    } else if (known == 0 && next != end) {
      count_in(row.marks) <= count_in(column.marks) ? file_under(row, j) : file_under(column, i);
    }
    if (known != 0) [[unlikely]] {
      repeats_.push_back({static_cast<std::size_t>(place - cells.data()), known});
    } else if (next == end) [[unlikely]] {
      break;
    } else {
      ++next;
    }
  }
  size_ = next - 1;
  return static_cast<std::size_t>(place - cells.data());
}

std::span<const cell> remembered_cells::without_repeats(std::span<const cell> cells) {
  if (repeats_.empty()) return cells;
  fresh_.clear();
  fresh_.reserve(cells.size());
  const cell* from = cells.data();
  for (const repeat& next : repeats_) {
    fresh_.insert(fresh_.end(), from, &cells[next.place]);
    from = &cells[next.place] + 1;
  }
  fresh_.insert(fresh_.end(), from, cells.data() + cells.size());
  return fresh_;
}

void remembered_cells::set_values(index first, std::size_t count, key_space values, scale shared) {
  for (index done = 0; done < count;) {
    const index run =
        std::min(static_cast<index>(count) - done, segment_size - (first + done) % segment_size);
    std::copy_n(values.keys + done, run, &key_at(first + done));
    done += run;
  }
  if (first == 1) shared_ = shared;
  if (scales_.empty() && shared == shared_ && shared != scale::mixed) return;
  scales_.resize(first, shared_);
  for (std::size_t k = 0; k < count; ++k) scales_.push_back(values.at(k, shared).scale);
}

// The fresh keys, whose records start at `first`, stand at the front of `out`. They move back to
// make room for the repeats.
scale remembered_cells::restore_repeats(std::size_t count, index first, key_space out) const {
  std::size_t end = count;
  for (std::size_t left = repeats_.size(); left > 0; --left) {
    const repeat next = repeats_[left - 1];
    std::copy_backward(out.keys + (next.place + 1 - left), out.keys + (end - left), out.keys + end);
    out.keys[next.place] = key_at(next.known);
    end = next.place;
  }
  if (scales_.empty()) return shared_;
  auto next = repeats_.begin();
  for (std::size_t k = 0; k < count; ++k) {
    out.scales[k] = scales_[next != repeats_.end() && next->place == k ? (next++)->known : first++];
  }
  return scale::mixed;
}

void remembered_cells::add(cell at, scaled_key value) {
  file({&at, 1}, 1);
  if (repeats_.empty()) set_values(size_, 1, {&value.key, nullptr}, value.scale);
}

std::optional<scaled_key> remembered_cells::find(cell place) {
  const line& row = lines_[place.row];
  const line& column = lines_[rows_ + place.column];
  index known = find_in(row, static_cast<index>(place.column)) |
                find_in(column, static_cast<index>(place.row));
  if (known == 0 && (row.marks & column.marks & full_line) != 0) known = find_or_enter(place, 0);
  return known == 0 ? std::nullopt : std::optional(value_of(known));
}

remembered_cells::outcome remembered_cells::read(source& entries, std::span<const cell> cells,
                                                 key_space out, std::uint64_t allowance) {
  const index first = size_ + 1;
  const std::size_t filed = file(cells, allowance);
  // A round that passes the allowance is read up to it, so that the bounds and any cache gain.
  const std::span<const cell> fresh = without_repeats(cells.first(filed));
  if (!fresh.empty()) set_values(first, fresh.size(), out, entries.read(fresh, out));
  if (filed < cells.size()) return {scale::mixed, fresh, false};
  return {restore_repeats(cells.size(), first, out), fresh, true};
}

void remembered_cells::for_each(const std::function<void(cell, scaled_key)>& visit) const {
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

// The entries that a `metered_view` has read, so that it reads none twice.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "saddlepoint/detail/reading/cell_register.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/detail/reading/split_batch.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::detail {

// Both kinds of `read` throw `query_limit_error`, and call `evaluate` only for fresh cells. If
// that throws, this object is of no further use.
template <class T>
class remembered_cells {
 public:
  remembered_cells(std::size_t rows, std::size_t cols) : cells_(rows, cols) {}

  const cell_register& cells() const { return cells_; }
  const T& value_of(cell_number k) const { return entries_[k - 1].value; }

  // No cell that is new from now on will be asked for again, so none is kept.
  void close() { is_open_ = false; }

  // Null if it is not known.
  const T* find(cell at) const {
    const cell_number known = cells_.find(at);
    return known == 0 ? nullptr : &value_of(known);
  }

  // The caller counts this read.
  template <class Evaluate>
  T read(cell at, meter& counter, Evaluate evaluate) {
    const bool enters = is_open_ && counter.allowance() > 0;
    if (const cell_number known = enters ? cells_.find_or_enter(at) : cells_.find(at)) {
      counter.note_repeats(1);
      return value_of(known);
    }
    counter.spend(1);
    T value = evaluate();
    keep(value);
    return value;
  }

  // One round, which it counts.
  template <class Evaluate>
  std::vector<T> read(std::span<const cell> cells, meter& counter, Evaluate evaluate) {
    split_batch batch;
    batch.split(cells, cells_, is_open_, counter);
    const std::vector<T> fresh = batch.fresh().empty() ? std::vector<T>() : evaluate(batch.fresh());
    for (std::size_t k = 0; k < fresh.size(); ++k) keep(fresh[k]);
    batch.count(counter, true);
    if (!batch.is_whole()) counter.stop();

    std::vector<T> values;
    values.reserve(cells.size());
    std::size_t next = 0;
    for (const auto [place, known] : batch.repeats()) {
      while (values.size() < place) values.push_back(fresh[next++]);
      values.push_back(value_of(known));
    }
    while (next < fresh.size()) values.push_back(fresh[next++]);
    return values;
  }

 private:
  // A vector of bare booleans would have no references to give.
  struct held {
    T value;
  };

  void keep(const T& value) {
    if (is_open_) entries_.push_back({value});
  }

  cell_register cells_;
  std::vector<held> entries_;
  bool is_open_ = true;
};

}  // namespace saddlepoint::detail

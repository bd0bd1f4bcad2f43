// The entries of an expensive matrix that have been evaluated, so that none is evaluated twice.
#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>

#include "saddlepoint/matrix.hpp"

namespace saddlepoint::detail {

struct cell_hash {
  std::size_t operator()(cell at) const noexcept {
    return static_cast<std::size_t>(std::uint64_t{at.row} * 0x9e3779b97f4a7c15 + at.column);
  }
};

template <class T>
class evaluated_cells {
 public:
  // Null if it is not known.
  const T* find(cell at) const {
    const auto place = values_.find(at);
    return place == values_.end() ? nullptr : &place->second;
  }

  void add(cell at, const T& value) {
    if (is_open_) values_.emplace(at, value);
  }

  // No cell that is new from now on will be asked for again.
  void close() { is_open_ = false; }

 private:
  std::unordered_map<cell, T, cell_hash> values_;
  bool is_open_ = true;
};

}  // namespace saddlepoint::detail

#include "core/sources/sparse_source.hpp"

#include <algorithm>

#include "saddlepoint/detail/common/nan.hpp"

namespace saddlepoint::core {

sparse_source::sparse_source(std::size_t rows, std::size_t cols, const sparse_rows& entries)
    : source({.rows = rows,
              .cols = cols,
              .price = {.sparse = true},
              .mixes_scales = entries.values.type == element::extended}),
      entries_(entries) {}

scale sparse_source::read(std::span<const cell> cells, key_space out) {
  const scaled_key zero = zero_of(entries_.values.type);
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const auto [i, j] = cells[k];
    const std::size_t* const end = entries_.columns + entries_.row_starts[i + 1];
    const std::size_t* const found =
        std::lower_bound(entries_.columns + entries_.row_starts[i], end, j);
    out.keys[k] = zero.key;
    out.scales[k] = zero.scale;
    if (found == end || *found != j) continue;
    const cell stored_at{0, static_cast<std::size_t>(found - entries_.columns)};
    if (load_run(entries_.values, stored_at, 1, {out.keys + k, out.scales + k}).first_nan == 0) {
      detail::throw_nan(cells[k]);
    }
  }
  return about_.mixes_scales ? scale::mixed : zero.scale;
}

}  // namespace saddlepoint::core

// Knuth's method: find every row's maximum and every column's minimum in one pass. Saddlepoints
// exist exactly when the least maximum equals the greatest minimum. O(mn) time, O(m + n) memory.
#pragma once

#include <cstddef>
#include <type_traits>

#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/detail/scan/dense_extremes.hpp"
#include "saddlepoint/detail/scan/line_extremes.hpp"
#include "saddlepoint/detail/scan/scan_answers.hpp"

namespace saddlepoint::detail {

template <class M, class Compare>
inline constexpr bool folds_with_vectors = is_dense<M> && machine_ordered<value_t<M>, Compare>;

template <class M, class Compare>
void absorb_tiles(const metered_view<M>& a, line_extremes<metered_view<M>, Compare>& extremes) {
  a.source().for_each_tile([&](std::size_t top, std::size_t left, const auto& given) {
    const auto& tile = tuned_view(given);
    using tile_type = std::remove_cvref_t<decltype(tile)>;
    if constexpr (folds_with_vectors<tile_type, Compare> &&
                  std::is_same_v<value_t<tile_type>, value_t<M>>) {
      if (tile.rows() == 0 || tile.cols() == 0) return;
      extremes.absorb_folded({top, left},
                             dense_extremes<value_t<M>, Compare>(tile, a.counter(), {top, left}));
    } else {
      extremes.absorb_tile({top, left}, tile);
    }
  });
}

// Makes the pass that suits `M`, and puts the question `ask` to its `scan_answers`.
template <class M, class Compare, class Ask>
auto scan(const metered_view<M>& a, Compare less, Ask ask) {
  if constexpr (folds_with_vectors<M, Compare>) {
    const dense_extremes<value_t<M>, Compare> extremes(a.source(), a.counter());
    return ask(scan_answers(extremes, less));
  } else {
    line_extremes extremes(a, less);
    const unsigned threads = a.start_scan() ? a.counter().settings().threads : 1;
    if constexpr (is_sparse<M>) {
      extremes.absorb_stored(a.source(), value_t<M>{});
    } else if constexpr (tiled_matrix<M>) {
      absorb_tiles(a, extremes);
    } else if (!batched_matrix<M> && threads > 1) {
      extremes.absorb_in_threads(a.source(), a.evaluated(), threads);
    } else {
      extremes.absorb_every_cell();
    }
    return ask(scan_answers(extremes, less));
  }
}

}  // namespace saddlepoint::detail

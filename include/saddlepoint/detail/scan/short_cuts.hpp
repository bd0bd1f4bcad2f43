// The ways to scan a `metered_view` that are quicker than cell by cell.
#pragma once

#include <cstddef>
#include <type_traits>

#include "saddlepoint/detail/common/machine_order.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/detail/scan/dense_extremes.hpp"

namespace saddlepoint::detail {

template <class M, class Compare>
inline constexpr bool folds_with_vectors = is_dense<M> && machine_ordered<value_t<M>, Compare>;

// Whether the type of a view shows that one fold scans it, so that no other way need be compiled.
template <class View, class Compare>
inline constexpr bool folds_at_once = false;
template <class M, class Compare>
inline constexpr bool folds_at_once<metered_view<M>, Compare> = folds_with_vectors<M, Compare>;

template <class M, class Pass>
void absorb_tiles(const metered_view<M>& a, Pass& pass) {
  using order = typename Pass::order;
  a.source().for_each_tile([&](std::size_t top, std::size_t left, const auto& given) {
    const auto& tile = tuned_view(given);
    using tile_type = std::remove_cvref_t<decltype(tile)>;
    const cell corner{top, left};
    if constexpr (folds_with_vectors<tile_type, order> &&
                  std::is_same_v<value_t<tile_type>, value_t<M>>) {
      if (tile.rows() == 0 || tile.cols() == 0) return;
      pass.absorb_folded(corner, dense_extremes<value_t<M>, order>(tile, a.counter(), corner));
    } else {
      pass.extremes().absorb_tile(corner, tile);
    }
  });
}

template <class M, class Pass>
bool take_short_cut(const metered_view<M>& a, Pass& pass) {
  if constexpr (is_sparse<M>) {
    a.pay_for_pass();
    pass.extremes().absorb_stored(a.source(), value_t<M>{});
  } else if constexpr (tiled_matrix<M>) {
    a.start_scan();
    if (a.counter().is_limited()) return false;
    absorb_tiles(a, pass);
  } else {
    const unsigned threads = a.start_scan() ? a.counter().settings().threads : 1;
    if (batched_matrix<M> || threads <= 1) return false;
    pass.extremes().absorb_in_threads(a.source(), a.remembered(), threads);
  }
  return true;
}

}  // namespace saddlepoint::detail

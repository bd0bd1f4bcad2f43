// What the type of a matrix, and the caller's options, say about its costs.
#pragma once

#include "saddlepoint/detail/common/machine_order.hpp"
#include "saddlepoint/detail/reading/costs.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/detail/reading/planner.hpp"

namespace saddlepoint::detail {

template <class M, class Compare>
costs declared_costs(const metered_view<M>& a) {
  if (a.counter().is_limited()) return costs_of_remembered(a.rows(), a.cols());
  if (a.counter().settings().expensive)
    return costs_of_function(a.rows(), a.cols(), cost_of::dear_call);
  if constexpr (is_dense<M> && machine_ordered<value_t<M>, Compare>) {
    const bool contiguous = a.source().row_stride() == 1 || a.source().column_stride() == 1;
    return costs_of_memory(a.rows(), a.cols(), sizeof(value_t<M>), contiguous);
  } else if constexpr (tiled_matrix<M> && machine_ordered<value_t<M>, Compare>) {
    return costs_of_memory(a.rows(), a.cols(), sizeof(value_t<M>), true);
  } else {
    return costs_of_function(a.rows(), a.cols(), cost_of::scattered_entry);
  }
}

template <class M, class Compare>
planner plan_for(const metered_view<M>& a, const Compare& /*less*/ = {}) {
  costs price = declared_costs<M, Compare>(a);
  if constexpr (batched_matrix<M>) price.round_trip = cost_of::dear_call;
  return {a.rows(), a.cols(), price};
}

}  // namespace saddlepoint::detail

// The default: the engine, or `scan` where the planner finds that cheaper. docs/engine.md has the
// design and the proofs.
#pragma once

#include <optional>
#include <utility>

#include "saddlepoint/algorithms/scan.hpp"
#include "saddlepoint/detail/engine/engine.hpp"
#include "saddlepoint/detail/reading/costs.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/detail/reading/planner.hpp"

namespace saddlepoint::detail {

// What the type of a matrix, and the caller's word, say about its costs.
template <class M, class Compare>
costs declared_costs(const metered_view<M>& a) {
  const bool expensive = a.counter().settings().expensive;
  costs price = costs_of_function(a.rows(), a.cols(),
                                  expensive ? cost_of::dear_call : cost_of::scattered_entry);
  if constexpr (folds_with_vectors<M, Compare>) {
    const bool contiguous = a.source().row_stride() == 1 || a.source().column_stride() == 1;
    if (!expensive) price = costs_of_memory(a.rows(), a.cols(), sizeof(value_t<M>), contiguous);
  } else if constexpr (tiled_matrix<M> && machine_ordered<value_t<M>, Compare>) {
    if (!expensive) price = costs_of_memory(a.rows(), a.cols(), sizeof(value_t<M>), true);
  }
  if constexpr (batched_matrix<M>) price.round_trip = cost_of::dear_call;
  return price;
}

template <class M, class Compare>
planner plan_for(const metered_view<M>& a) {
  return {a.rows(), a.cols(), declared_costs<M, Compare>(a)};
}

// Out of line, so that a tiny scan does not pay for the engine's stack frame.
template <class Answer, class M, class Compare, class Ask>
[[gnu::noinline]] std::optional<Answer> ask_engine(const metered_view<M>& a, Compare less,
                                                   Ask ask) {
  return ask(engine(a, less, plan_for<M, Compare>(a)));
}

// Calls `ask` with an `engine` or with `scan_answers`, which have the same members.
template <class M, class Compare, class Ask>
auto automatic(const metered_view<M>& a, Compare less, Ask ask) {
  using answer = decltype(scan(a, less, ask));
  if constexpr (!is_sparse<M>) {
    if (!plan_for<M, Compare>(a).scans_at_once()) {
      if (auto found = ask_engine<answer>(a, less, ask)) return *std::move(found);
    }
  }
  return scan(a, less, ask);
}

}  // namespace saddlepoint::detail

// The default route: the row probe, then the engine, then a scan, as far as the planner finds each
// worth it. docs/engine.md has the design and the proofs.
#pragma once

#include <optional>
#include <utility>

#include "saddlepoint/algorithms/scan.hpp"
#include "saddlepoint/detail/engine/engine.hpp"
#include "saddlepoint/detail/engine/row_probe.hpp"
#include "saddlepoint/detail/engine/strict_answers.hpp"
#include "saddlepoint/detail/reading/declared_costs.hpp"
#include "saddlepoint/detail/reading/planner.hpp"

namespace saddlepoint::detail {

// A view whose entries may lie in chunks. `budget().within(search)` gives nothing if the search
// touches too many.
template <class View>
concept chunked_view = requires(const View& a) { a.budget(); };

template <class View>
inline constexpr bool is_always_scanned = false;
template <class M>
inline constexpr bool is_always_scanned<metered_view<M>> = is_sparse<M>;

template <class View, class Compare>
std::optional<entry<value_t<View>>> first_attempt(const View& a, Compare less) {
  const probe side = plan_for(a, less).first_attempt();
  if (side == probe::none) return std::nullopt;
  return side == probe::rows ? probe_rows(row_axis{}, a, less) : probe_rows(column_axis{}, a, less);
}

// Out of line, so that a tiny scan does not pay for the engine's stack frame.
template <class Answer, class View, class Compare, class Ask>
[[gnu::noinline]] std::optional<Answer> ask_engine(const View& a, Compare less, Ask ask) {
  if constexpr (chunked_view<View>) {
    return a.budget().within([&] { return ask(engine(a, less, plan_for(a, less))); });
  } else {
    return ask(engine(a, less, plan_for(a, less)));
  }
}

// Calls `ask` with `strict_answers`, an `engine` or `scan_answers`, which have the same members.
// Each kind of view has its own `plan_for`.
template <class View, class Compare, class Ask>
auto automatic(const View& a, Compare less, Ask ask) {
  using answer = decltype(scan(a, less, ask));
  if constexpr (chunked_view<View>) {
    if (const auto only = ask.needs_whole_lines() ? first_attempt(a, less) : std::nullopt)
      return ask(strict_answers<value_t<View>>{*only});
  }
  if constexpr (!is_always_scanned<View>) {
    if (!plan_for(a, less).scans_at_once()) {
      if (auto found = ask_engine<answer>(a, less, ask)) return *std::move(found);
    }
  }
  return scan(a, less, ask);
}

}  // namespace saddlepoint::detail

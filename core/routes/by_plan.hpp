// Follows the planner: the row probe, then the engine, then a scan, as far as each is needed.
#pragma once

#include <optional>
#include <utility>

#include "core/routes/answers.hpp"
#include "core/routes/full_pass.hpp"
#include "core/routes/routes.hpp"
#include "saddlepoint/detail/engine/engine.hpp"
#include "saddlepoint/detail/engine/row_probe.hpp"
#include "saddlepoint/detail/engine/strict_answers.hpp"

namespace saddlepoint::core {

template <class Value>
std::optional<search_answer> by_row_probe(const reader<Value>& a, sought asked) {
  if (asked == sought::pseudo) return std::nullopt;  // That needs no whole line.
  const detail::probe side = a.work().plan.first_attempt();
  if (side == detail::probe::none) return std::nullopt;
  const auto found = side == detail::probe::rows ? probe_rows(detail::row_axis{}, a, a.less())
                                                 : probe_rows(detail::column_axis{}, a, a.less());
  if (!found) return std::nullopt;
  return put_question(asked, a, detail::strict_answers<Value>{*found});
}

// Out of line, so that a tiny scan does not pay for the engine's stack frame.
template <class Value>
[[gnu::noinline]] std::optional<search_answer> by_engine(const reader<Value>& a, sought asked) {
  std::optional<search_answer> found;
  a.work().keep_budget(true);
  try {
    found = put_question(asked, a, detail::engine(a, a.less(), a.work().plan));
  } catch (const over_budget&) {  // NOLINT(bugprone-empty-catch): it gives way to a scan
  }
  a.work().keep_budget(false);
  return found;
}

template <class Value>
search_answer by_plan(inquiry& work, sought wanted) {
  return search_and_prove<Value>(work, wanted, [&](const reader<Value>& a) {
    if (work.asked.method == algorithm::automatic) {
      if (auto found = by_row_probe(a, wanted)) return *std::move(found);
      if (!work.plan.scans_at_once()) {
        if (auto found = by_engine(a, wanted)) return *std::move(found);
      }
    }
    return full_pass(a, wanted).run();
  });
}

}  // namespace saddlepoint::core

// Puts a search's question to an algorithm, and turns what it says into the source's terms.
#pragma once

#include <optional>
#include <stdexcept>
#include <utility>

#include "core/questions/search.hpp"
#include "core/reading/reader.hpp"
#include "saddlepoint/detail/common/opening.hpp"

namespace saddlepoint::core {

template <class Value>
answer answer_of(const reader<Value>& a, const std::optional<entry<Value>>& one, bool strict) {
  if (!one) return {};
  return {{{one->row}, {one->column}, a.original(one->value), strict}};
}

/// `solver` has the members of the engine. Nothing if it gives way to a scan.
template <class Value, class Solver>
std::optional<answer> put_question(question asked, const reader<Value>& a, Solver&& solver) {
  if (asked == question::strict) return answer_of<Value>(a, solver.strict(), true);
  if (asked == question::pseudo) return answer_of<Value>(a, solver.pseudo(), false);
  if (asked == question::opening) {
    const std::optional<detail::opening<Value>> opened = solver.open();
    if (!opened) return std::nullopt;
    answer result = answer_of<Value>(a, opened->start, false);
    result.is_saddlepoint = opened->is_saddlepoint;
    return result;
  }
  if (asked == question::all || asked == question::one) {
    std::optional<saddlepoints<Value>> all = asked == question::all ? solver.all() : solver.some();
    if (!all) return std::nullopt;
    if (!*all) return answer{};
    if (asked == question::one) {
      return answer{{{all->rows[0]}, {all->columns[0]}, a.original(*all->value), all->strict}};
    }
    return answer{
        {std::move(all->rows), std::move(all->columns), a.original(*all->value), all->strict}};
  }
  if constexpr (requires { solver.exact_bounds(); }) {
    if (is_one_sided(asked)) {
      const std::optional<saddlepoint::guarantee<Value>> side =
          solver.safest(asked == question::safest_row);
      if (!side) return std::nullopt;
      return answer{.safest = guarantee{a.original(side->value), side->line}};
    }
    const std::optional<bounds<Value>> both = solver.exact_bounds();
    if (!both) return std::nullopt;
    return answer{.bounds = guarantees{{a.original(both->minimax), both->row},
                                       {a.original(both->maximin), both->column}}};
  } else {
    throw std::invalid_argument("this algorithm does not find bounds");
  }
}

/// Runs `search` on a view of a matrix that is not empty, and proves its answer if that is wanted.
template <class Value, class Search>
answer search_and_prove(inquiry& work, const search_task& task, Search search) {
  const reader<Value> a(work, task.wants_proof);
  answer result = a.rows() == 0 || a.cols() == 0 ? answer{} : search(a);
  if (!task.wants_proof) return result;
  result.proof =
      is_one_sided(task.asked)
          ? detail::claim_of(result.safest, task.asked == question::safest_row, a.rows(), a.cols())
          : detail::claim_of(result.found, a.rows(), a.cols());
  if (detail::needs_witnesses(result.proof->claims)) {
    if (task.asked == question::strict) result.proof->claims = claim::no_strict_saddlepoint;
    a.witnesses()->fill(*result.proof);
  }
  return result;
}

}  // namespace saddlepoint::core

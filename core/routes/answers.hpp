// Puts a search's question to an algorithm, and turns what it says into the source's terms.
#pragma once

#include <optional>
#include <stdexcept>
#include <utility>

#include "core/drivers/search.hpp"
#include "core/reading/reader.hpp"
#include "saddlepoint/detail/common/opening.hpp"

namespace saddlepoint::core {

template <class Value>
search_answer answer_of(const reader<Value>& a, const std::optional<entry<Value>>& one,
                        bool strict) {
  if (!one) return {};
  return {{{one->row}, {one->column}, a.original(one->value), strict}};
}

/// `solver` has the members of the engine. Nothing if it gives way to a scan.
template <class Value, class Solver>
std::optional<search_answer> put_question(sought asked, const reader<Value>& a, Solver&& solver) {
  if (asked == sought::strict) return answer_of<Value>(a, solver.strict(), true);
  if (asked == sought::pseudo) return answer_of<Value>(a, solver.pseudo(), false);
  if (asked == sought::opening) {
    const std::optional<detail::opening<Value>> opened = solver.open();
    if (!opened) return std::nullopt;
    search_answer result = answer_of<Value>(a, opened->start, false);
    result.is_saddlepoint = opened->is_saddlepoint;
    return result;
  }
  if (asked == sought::all || asked == sought::one) {
    std::optional<saddlepoints<Value>> all = asked == sought::all ? solver.all() : solver.some();
    if (!all) return std::nullopt;
    if (!*all) return search_answer{};
    if (asked == sought::one) {
      return search_answer{
          {{all->rows[0]}, {all->columns[0]}, a.original(*all->value), all->strict}};
    }
    return search_answer{
        {std::move(all->rows), std::move(all->columns), a.original(*all->value), all->strict}};
  }
  if constexpr (requires { solver.exact_bounds(); }) {
    if (is_one_sided(asked)) {
      const std::optional<saddlepoint::guarantee<Value>> side =
          solver.safest(asked == sought::safest_row);
      if (!side) return std::nullopt;
      return search_answer{.safest = guarantee{a.original(side->value), side->line}};
    }
    const std::optional<bounds<Value>> both = solver.exact_bounds();
    if (!both) return std::nullopt;
    return search_answer{.bounds = guarantees{{a.original(both->minimax), both->row},
                                              {a.original(both->maximin), both->column}}};
  } else {
    throw std::invalid_argument("this algorithm does not find bounds");
  }
}

/// Runs `search` on a view of a matrix that is not empty, and proves its answer if that is wanted.
template <class Value, class Search>
search_answer search_and_prove(inquiry& work, sought wanted, Search search) {
  const reader<Value> a(work, work.asked.wants_proof);
  search_answer result = a.rows() == 0 || a.cols() == 0 ? search_answer{} : search(a);
  if (!work.asked.wants_proof) return result;
  result.proof =
      is_one_sided(wanted)
          ? detail::claim_of(result.safest, wanted == sought::safest_row, a.rows(), a.cols())
          : detail::claim_of(result.found, a.rows(), a.cols());
  if (detail::needs_witnesses(result.proof->claims)) {
    if (wanted == sought::strict) result.proof->claims = claim::no_strict_saddlepoint;
    a.witnesses()->fill(*result.proof);
  }
  return result;
}

}  // namespace saddlepoint::core

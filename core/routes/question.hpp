// Puts a search's question to an algorithm, and turns what it says into the source's terms.
#pragma once

#include <optional>
#include <stdexcept>
#include <utility>

#include "core/drivers/search.hpp"
#include "core/reading/reader.hpp"
#include "saddlepoint/detail/common/opening.hpp"
#include "saddlepoint/detail/engine/engine.hpp"
#include "saddlepoint/detail/scan/scan_answers.hpp"

namespace saddlepoint::core {

/// What the library's routes `ask`. It is chosen at run time, so that they are compiled only once.
template <class Value>
struct question {
  using order = typename reader<Value>::order;

  const reader<Value>& a;
  sought wanted;

  bool needs_whole_lines() const { return wanted != sought::pseudo; }

  /// Only the engine may give way to a scan.
  std::optional<search_answer> operator()(detail::engine<reader<Value>, order>&& solver) const {
    return put_to(solver);
  }
  template <class Extremes>
  search_answer operator()(detail::scan_answers<Extremes, order>&& solver) const {
    if (read_log* const log = a.work().asked.log) log->note_full_pass();
    return *put_to(solver);
  }
  search_answer operator()(const auto& solver) const { return *put_to(solver); }

 private:
  template <class Solver>
  std::optional<search_answer> put_to(Solver& solver) const {
    if (wanted == sought::strict) return answer_of(solver.strict(), true);
    if (wanted == sought::pseudo) return answer_of(solver.pseudo(), false);
    if (wanted == sought::opening) return answer_of(solver.open());
    if (wanted == sought::all) return answer_of(solver.all());
    if (wanted == sought::one) return answer_of(solver.some());
    if constexpr (requires { solver.exact_bounds(); }) {
      if (is_one_sided(wanted)) return answer_of(solver.safest(wanted == sought::safest_row));
      return answer_of(solver.exact_bounds());
    } else {
      throw std::invalid_argument("this algorithm does not find bounds");
    }
  }

  search_answer answer_of(const std::optional<entry<Value>>& one, bool strict) const {
    if (!one) return {};
    return {{{one->row}, {one->column}, a.original(one->value), strict}};
  }

  // The rest are given nothing if the engine gave way.

  std::optional<search_answer> answer_of(
      const std::optional<detail::opening<Value>>& opened) const {
    if (!opened) return std::nullopt;
    search_answer result = answer_of(opened->start, false);
    result.is_saddlepoint = opened->is_saddlepoint;
    return result;
  }

  std::optional<search_answer> answer_of(std::optional<saddlepoints<Value>> all) const {
    if (!all) return std::nullopt;
    if (!*all) return search_answer{};
    if (wanted == sought::one)
      return answer_of(entry<Value>{all->rows[0], all->columns[0], *all->value}, all->strict);
    return search_answer{
        {std::move(all->rows), std::move(all->columns), a.original(*all->value), all->strict}};
  }

  std::optional<search_answer> answer_of(
      const std::optional<saddlepoint::guarantee<Value>>& safest) const {
    if (!safest) return std::nullopt;
    return search_answer{.safest = guarantee{a.original(safest->value), safest->line}};
  }

  std::optional<search_answer> answer_of(const std::optional<bounds<Value>>& both) const {
    if (!both) return std::nullopt;
    return search_answer{.bounds = guarantees{{a.original(both->minimax), both->row},
                                              {a.original(both->maximin), both->column}}};
  }
};

/// Calls `route(view, question)` unless the matrix is empty, and proves the answer if that is
/// wanted.
template <class Value, class Route>
search_answer search_and_prove(inquiry& work, sought wanted, Route route) {
  const reader<Value> a(work, work.asked.wants_proof);
  search_answer result =
      a.rows() == 0 || a.cols() == 0 ? search_answer{} : route(a, question<Value>{a, wanted});
  if (!a.witnesses()) return result;
  const claim if_none =
      wanted == sought::strict ? claim::no_strict_saddlepoint : claim::no_saddlepoint;
  result.proof = a.witnesses()->prove(
      is_one_sided(wanted) ? detail::claim_of(result.safest, wanted == sought::safest_row)
                           : detail::claim_of(result.found, if_none));
  return result;
}

}  // namespace saddlepoint::core

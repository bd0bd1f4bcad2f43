// The searches. A saddlepoint is an entry that is the maximum of its row and the minimum of its
// column, in the order `less`; pass `std::greater{}` if the row player maximises.
//
// These run the default algorithm, and this header is the quickest to compile. find.hpp adds the
// forms that take an `algorithm`.
//
// An empty matrix has no answer of any kind. Reading a NaN throws `nan_error`; cells that are not
// read cannot change the answer, whatever they hold. At `options::max_queries` they throw
// `search_limit_error`, whose bounds are meant in the order `less`.
#pragma once

#include <concepts>
#include <functional>
#include <optional>

#include "saddlepoint/algorithms/automatic.hpp"
#include "saddlepoint/detail/reading/best_case.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"
#include "saddlepoint/solution.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint {

/// A strict weak order on the entries of `M`, as the standard algorithms take.
template <class Compare, class M>
concept order_for = std::predicate<Compare&, const value_t<M>&, const value_t<M>&>;

namespace detail {

template <class M, class Compare>
[[noreturn, gnu::cold, gnu::noinline]] void rethrow_with_best_case(const metered_view<M>& a,
                                                                   Compare less) {
  if (!a.counter().has_stopped()) throw;
  stop_search<value_t<M>>(*a.remembered(), a.counter(), less, false);
}

// The route of the searches that name no algorithm.
struct by_default {
  auto operator()(const auto& view, auto less, auto ask) const {
    return automatic(view, less, ask);
  }
};

// Puts the question `ask` to a view of `a`, by some route.
template <class Result, class M, class Compare, class Ask, class Route = by_default>
Result search(const M& a, Compare less, const options& settings, Ask ask, Route route = {}) {
  meter counter(settings);
  if (row_count(a) == 0 || column_count(a) == 0) return {};
  const auto& source = tuned_view(a);
  const metered_view view(source, counter);
  try {
    return route(view, less, ask);
  } catch (const query_limit_error&) {
    rethrow_with_best_case(view, less);
  }
}

inline constexpr auto ask_strict = [](auto&& search) { return search.strict(); };
inline constexpr auto ask_all = [](auto&& search) { return search.all(); };
inline constexpr auto ask_some = [](auto&& search) { return search.some(); };
inline constexpr auto ask_pseudo = [](auto&& search) { return search.pseudo(); };
inline constexpr auto ask_value = [](auto&& search) { return search.pseudo().value; };
inline constexpr auto ask_bounds = [](auto&& search) { return search.exact_bounds(); };

struct ask_safest {
  bool of_rows;
  auto operator()(auto&& search) const { return search.safest(of_rows); }
};

template <class T>
std::optional<entry<T>> first_of(saddlepoints<T> some) {
  if (!some) return std::nullopt;
  return entry<T>{some.rows.front(), some.columns.front(), *std::move(some.value)};
}

}  // namespace detail

/// The saddlepoint that ties with nothing in its row or column. There is at most one.
/// Costs O(m + n) reads, time and memory in the worst case.
template <matrix M, order_for<M> Compare = std::less<>>
std::optional<entry<value_t<M>>> find_strict(const M& a, Compare less = {},
                                             const options& settings = {}) {
  return detail::search<std::optional<entry<value_t<M>>>>(a, less, settings, detail::ask_strict);
}

/// Every saddlepoint, ties included. Costs O(m + n) if there is a strict one, and otherwise
/// O(k(m + n)) when k entries share the value. No algorithm avoids O(mn) on every input.
template <matrix M, order_for<M> Compare = std::less<>>
saddlepoints<value_t<M>> find(const M& a, Compare less = {}, const options& settings = {}) {
  return detail::search<saddlepoints<value_t<M>>>(a, less, settings, detail::ask_all);
}

/// Some saddlepoint, tied or not. It stops as soon as one is proved, so it may be any of several,
/// and algorithms and seeds may pick different ones. It never costs more than `find`.
template <matrix M, order_for<M> Compare = std::less<>>
std::optional<entry<value_t<M>>> find_one(const M& a, Compare less = {},
                                          const options& settings = {}) {
  return detail::first_of(
      detail::search<saddlepoints<value_t<M>>>(a, less, settings, detail::ask_some));
}

/// An entry v such that every row has an entry ≥ v and every column one ≤ v. Every non-empty
/// matrix has one; algorithms and seeds may pick different ones. Costs O(m + n).
template <matrix M, order_for<M> Compare = std::less<>>
std::optional<entry<value_t<M>>> find_pseudo(const M& a, Compare less = {},
                                             const options& settings = {}) {
  return detail::search<std::optional<entry<value_t<M>>>>(a, less, settings, detail::ask_pseudo);
}

/// The value of the saddlepoints, strict or not, **if you know that one exists**. That is not
/// checked: otherwise this is just some entry between maximin and minimax, and not the value of
/// the game. Costs O(m + n) however many entries tie.
template <matrix M, order_for<M> Compare = std::less<>>
std::optional<value_t<M>> value_if_saddlepoint_exists(const M& a, Compare less = {},
                                                      const options& settings = {}) {
  return detail::search<std::optional<value_t<M>>>(a, less, settings, detail::ask_value);
}

/// Exact maximin and minimax. Costs O(m + n) if there is a strict saddlepoint, about that for each
/// crest of a line if the lines are in order, and O(mn) at worst.
template <matrix M, order_for<M> Compare = std::less<>>
std::optional<bounds<value_t<M>>> find_bounds(const M& a, Compare less = {},
                                              const options& settings = {}) {
  return detail::search<std::optional<bounds<value_t<M>>>>(a, less, settings, detail::ask_bounds);
}

/// One half of `find_bounds`, without the cost of the other: the row whose maximum is least.
template <matrix M, order_for<M> Compare = std::less<>>
std::optional<guarantee<value_t<M>>> find_safest_row(const M& a, Compare less = {},
                                                     const options& settings = {}) {
  return detail::search<std::optional<guarantee<value_t<M>>>>(a, less, settings,
                                                              detail::ask_safest{true});
}

/// The other half: the column whose minimum is greatest.
template <matrix M, order_for<M> Compare = std::less<>>
std::optional<guarantee<value_t<M>>> find_safest_column(const M& a, Compare less = {},
                                                        const options& settings = {}) {
  return detail::search<std::optional<guarantee<value_t<M>>>>(a, less, settings,
                                                              detail::ask_safest{false});
}

}  // namespace saddlepoint

// The searches of search.hpp, and the same by an `algorithm` that is chosen at run time. Those
// forms compile all seven.
#pragma once

#include <functional>
#include <optional>

#include "saddlepoint/algorithms/scan.hpp"
#include "saddlepoint/detail/paper/named.hpp"
#include "saddlepoint/search.hpp"

namespace saddlepoint {
namespace detail {

template <class Result, class M, class Compare, class Ask>
Result search(const M& a, algorithm which, Compare less, const options& settings, Ask ask) {
  if (which == algorithm::automatic) return search<Result>(a, less, settings, ask);
  meter counter(settings);
  if (row_count(a) == 0 || column_count(a) == 0) return {};
  const auto& source = tuned_view(a);
  const metered_view view(source, counter);
  if (which == algorithm::scan) return scan(view, less, ask);
  return ask(named_search<decltype(view), Compare>{view, which, less, settings.depth});
}

}  // namespace detail

template <matrix M, order_for<M> Compare = std::less<>>
std::optional<entry<value_t<M>>> find_strict(const M& a, algorithm which, Compare less = {},
                                             const options& settings = {}) {
  return detail::search<std::optional<entry<value_t<M>>>>(a, which, less, settings,
                                                          detail::ask_strict);
}

template <matrix M, order_for<M> Compare = std::less<>>
saddlepoints<value_t<M>> find(const M& a, algorithm which, Compare less = {},
                              const options& settings = {}) {
  return detail::search<saddlepoints<value_t<M>>>(a, which, less, settings, detail::ask_all);
}

/// Only `automatic` stops early. The others list every saddlepoint, and give the first.
template <matrix M, order_for<M> Compare = std::less<>>
std::optional<entry<value_t<M>>> find_one(const M& a, algorithm which, Compare less = {},
                                          const options& settings = {}) {
  return detail::first_of(
      detail::search<saddlepoints<value_t<M>>>(a, which, less, settings, detail::ask_some));
}

template <matrix M, order_for<M> Compare = std::less<>>
std::optional<entry<value_t<M>>> find_pseudo(const M& a, algorithm which, Compare less = {},
                                             const options& settings = {}) {
  return detail::search<std::optional<entry<value_t<M>>>>(a, which, less, settings,
                                                          detail::ask_pseudo);
}

template <matrix M, order_for<M> Compare = std::less<>>
std::optional<value_t<M>> value_if_saddlepoint_exists(const M& a, algorithm which,
                                                      Compare less = {},
                                                      const options& settings = {}) {
  return detail::search<std::optional<value_t<M>>>(a, which, less, settings, detail::ask_value);
}

}  // namespace saddlepoint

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

// The route of the searches that name one.
struct by_name {
  algorithm which;

  template <class View, class Compare, class Ask>
  auto operator()(const View& a, Compare less, Ask ask) const {
    if (which == algorithm::automatic) return automatic(a, less, ask);
    if (which == algorithm::scan) return scan(a, less, ask);
    const named_search<View, Compare> named{a, which, less, a.counter().settings().depth};
    return decltype(scan(a, less, ask))(ask(named));
  }
};

}  // namespace detail

template <matrix M, order_for<M> Compare = std::less<>>
std::optional<entry<value_t<M>>> find_strict(const M& a, algorithm which, Compare less = {},
                                             const options& settings = {}) {
  return detail::search<std::optional<entry<value_t<M>>>>(a, less, settings, detail::ask_strict,
                                                          detail::by_name{which});
}

template <matrix M, order_for<M> Compare = std::less<>>
saddlepoints<value_t<M>> find(const M& a, algorithm which, Compare less = {},
                              const options& settings = {}) {
  return detail::search<saddlepoints<value_t<M>>>(a, less, settings, detail::ask_all,
                                                  detail::by_name{which});
}

/// Only `automatic` stops early. The others list every saddlepoint, and give the first.
template <matrix M, order_for<M> Compare = std::less<>>
std::optional<entry<value_t<M>>> find_one(const M& a, algorithm which, Compare less = {},
                                          const options& settings = {}) {
  return detail::first_of(detail::search<saddlepoints<value_t<M>>>(
      a, less, settings, detail::ask_some, detail::by_name{which}));
}

template <matrix M, order_for<M> Compare = std::less<>>
std::optional<entry<value_t<M>>> find_pseudo(const M& a, algorithm which, Compare less = {},
                                             const options& settings = {}) {
  return detail::search<std::optional<entry<value_t<M>>>>(a, less, settings, detail::ask_pseudo,
                                                          detail::by_name{which});
}

template <matrix M, order_for<M> Compare = std::less<>>
std::optional<value_t<M>> value_if_saddlepoint_exists(const M& a, algorithm which,
                                                      Compare less = {},
                                                      const options& settings = {}) {
  return detail::search<std::optional<value_t<M>>>(a, less, settings, detail::ask_value,
                                                   detail::by_name{which});
}

}  // namespace saddlepoint

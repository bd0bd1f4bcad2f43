// Searches that return a certificate with their answer.
#pragma once

#include <functional>
#include <optional>
#include <type_traits>
#include <utility>

#include "saddlepoint/certificate.hpp"
#include "saddlepoint/detail/proof/witnesses.hpp"
#include "saddlepoint/find.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint {

template <class Answer>
struct certified {
  Answer answer;
  certificate proof;
};

namespace detail {

// Runs `search` once, and proves its answer from what it read.
template <class Answer, class M, class Compare, class Ask, class Route = by_default>
certified<Answer> search_and_prove(const M& a, Compare less, options settings, Ask ask,
                                   Route route = {}) {
  witnesses<value_t<M>, Compare> seen(row_count(a), column_count(a), less);
  Answer answer = [&] {
    if constexpr (is_sparse<M>) {
      // Behind a view, its absent entries would be read one by one.
      return detail::search<Answer>(a, less, settings, ask, route);
    } else {
      settings.threads = 1;  // Every read writes to `seen`.
      return detail::search<Answer>(recording_view(a, seen), less, settings, ask, route);
    }
  }();
  const claimed to_prove = [&] {
    if constexpr (std::is_same_v<Ask, ask_safest>) {
      return claim_of(answer, ask.of_rows);
    } else {
      return claim_of(answer);
    }
  }();
  if constexpr (is_sparse<M>) {
    if (to_prove.needs_witnesses()) note_sparse(a, value_t<M>{}, seen);
  }
  return {std::move(answer), seen.prove(to_prove)};
}

}  // namespace detail

/// `find`, with a proof of its first saddlepoint or that there is none. The proof costs O(m + n)
/// memory and no further reads.
template <matrix M, order_for<M> Compare = std::less<>>
certified<saddlepoints<value_t<M>>> certify(const M& a, Compare less = {},
                                            const options& settings = {}) {
  return detail::search_and_prove<saddlepoints<value_t<M>>>(a, less, settings, detail::ask_all);
}

template <matrix M, order_for<M> Compare = std::less<>>
certified<saddlepoints<value_t<M>>> certify(const M& a, algorithm method, Compare less = {},
                                            const options& settings = {}) {
  return detail::search_and_prove<saddlepoints<value_t<M>>>(a, less, settings, detail::ask_all,
                                                            detail::by_name{method});
}

/// `find_one`, with a proof of that saddlepoint or that there is none.
template <matrix M, order_for<M> Compare = std::less<>>
certified<std::optional<entry<value_t<M>>>> certify_one(const M& a, Compare less = {},
                                                        const options& settings = {}) {
  auto [some, proof] =
      detail::search_and_prove<saddlepoints<value_t<M>>>(a, less, settings, detail::ask_some);
  return {detail::first_of(std::move(some)), std::move(proof)};
}

/// `find_safest_row` and `find_safest_column`, with a proof that no line is safer.
template <matrix M, order_for<M> Compare = std::less<>>
certified<std::optional<guarantee<value_t<M>>>> certify_safest_row(const M& a, Compare less = {},
                                                                   const options& settings = {}) {
  return detail::search_and_prove<std::optional<guarantee<value_t<M>>>>(a, less, settings,
                                                                        detail::ask_safest{true});
}

template <matrix M, order_for<M> Compare = std::less<>>
certified<std::optional<guarantee<value_t<M>>>> certify_safest_column(
    const M& a, Compare less = {}, const options& settings = {}) {
  return detail::search_and_prove<std::optional<guarantee<value_t<M>>>>(a, less, settings,
                                                                        detail::ask_safest{false});
}

/// `find_strict`, with a proof of the strict saddlepoint or that there is none.
template <matrix M, order_for<M> Compare = std::less<>>
certified<std::optional<entry<value_t<M>>>> certify_strict(const M& a, Compare less = {},
                                                           const options& settings = {}) {
  return detail::search_and_prove<std::optional<entry<value_t<M>>>>(a, less, settings,
                                                                    detail::ask_strict);
}

template <matrix M, order_for<M> Compare = std::less<>>
certified<std::optional<entry<value_t<M>>>> certify_strict(const M& a, algorithm method,
                                                           Compare less = {},
                                                           const options& settings = {}) {
  return detail::search_and_prove<std::optional<entry<value_t<M>>>>(
      a, less, settings, detail::ask_strict, detail::by_name{method});
}

}  // namespace saddlepoint

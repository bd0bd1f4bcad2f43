// Searches that return a certificate with their answer.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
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

/// Runs `search(matrix, options)` once, and proves its answer from what it read. Only a
/// safest line needs `of_rows`.
template <class M, class Compare, class Search>
auto search_and_prove(const M& a, Compare less, options settings, Search search, auto... of_rows) {
  witnesses<value_t<M>, Compare> seen(row_count(a), column_count(a), less);
  auto answer = [&] {
    if constexpr (is_sparse<M>) {
      return search(a, settings);  // Behind a view, its absent entries would be read one by one.
    } else {
      settings.threads = 1;  // Every read writes to `seen`.
      return search(recording_view(a, seen), settings);
    }
  }();
  certificate proof = claim_of(answer, of_rows..., row_count(a), column_count(a));
  if (needs_witnesses(proof.claims)) {
    if constexpr (is_sparse<M>) note_sparse(a, value_t<M>{}, seen);
    seen.fill(proof);
  }
  return certified<decltype(answer)>{std::move(answer), std::move(proof)};
}

}  // namespace detail

/// `find`, with a proof of its first saddlepoint or that there is none. The proof costs O(m + n)
/// memory and no further reads.
template <matrix M, order_for<M> Compare = std::less<>>
certified<saddlepoints<value_t<M>>> certify(const M& a, Compare less = {},
                                            const options& settings = {}) {
  return detail::search_and_prove(a, less, settings, [&](const auto& view, const options& o) {
    return saddlepoint::find(view, less, o);
  });
}

template <matrix M, order_for<M> Compare = std::less<>>
certified<saddlepoints<value_t<M>>> certify(const M& a, algorithm method, Compare less = {},
                                            const options& settings = {}) {
  return detail::search_and_prove(a, less, settings, [&](const auto& view, const options& o) {
    return saddlepoint::find(view, method, less, o);
  });
}

/// `find_one`, with a proof of that saddlepoint or that there is none.
template <matrix M, order_for<M> Compare = std::less<>>
certified<std::optional<entry<value_t<M>>>> certify_one(const M& a, Compare less = {},
                                                        const options& settings = {}) {
  auto [some, proof] =
      detail::search_and_prove(a, less, settings, [&](const auto& view, const options& o) {
        return detail::search<saddlepoints<value_t<M>>>(view, less, o, detail::ask_some);
      });
  return {detail::first_of(std::move(some)), std::move(proof)};
}

/// `find_safest_row` and `find_safest_column`, with a proof that no line is safer.
template <matrix M, order_for<M> Compare = std::less<>>
certified<std::optional<guarantee<value_t<M>>>> certify_safest_row(const M& a, Compare less = {},
                                                                   const options& settings = {}) {
  const auto search = [&](const auto& view, const options& o) {
    return saddlepoint::find_safest_row(view, less, o);
  };
  return detail::search_and_prove(a, less, settings, search, true);
}

template <matrix M, order_for<M> Compare = std::less<>>
certified<std::optional<guarantee<value_t<M>>>> certify_safest_column(
    const M& a, Compare less = {}, const options& settings = {}) {
  const auto search = [&](const auto& view, const options& o) {
    return saddlepoint::find_safest_column(view, less, o);
  };
  return detail::search_and_prove(a, less, settings, search, false);
}

/// `find_strict`, with a proof of the strict saddlepoint or that there is none.
template <matrix M, order_for<M> Compare = std::less<>>
certified<std::optional<entry<value_t<M>>>> certify_strict(const M& a, Compare less = {},
                                                           const options& settings = {}) {
  return detail::search_and_prove(a, less, settings, [&](const auto& view, const options& o) {
    return saddlepoint::find_strict(view, less, o);
  });
}

template <matrix M, order_for<M> Compare = std::less<>>
certified<std::optional<entry<value_t<M>>>> certify_strict(const M& a, algorithm method,
                                                           Compare less = {},
                                                           const options& settings = {}) {
  return detail::search_and_prove(a, less, settings, [&](const auto& view, const options& o) {
    return saddlepoint::find_strict(view, method, less, o);
  });
}

}  // namespace saddlepoint

// The algorithms that start from a pseudo-saddlepoint, chosen by name. The matrix is not empty.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>

#include "saddlepoint/algorithms/blocked.hpp"
#include "saddlepoint/algorithms/heap.hpp"
#include "saddlepoint/algorithms/linear.hpp"
#include "saddlepoint/algorithms/locate.hpp"
#include "saddlepoint/algorithms/log_log.hpp"
#include "saddlepoint/algorithms/log_star.hpp"
#include "saddlepoint/algorithms/staircase.hpp"
#include "saddlepoint/detail/common/opening.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

template <class M, class Compare>
entry<value_t<M>> named_pseudo(const M& a, algorithm which, Compare less, std::size_t depth) {
  switch (which) {
    case algorithm::heap:
      return heap_pseudo(a, less);
    case algorithm::blocked:
      return blocked_pseudo(a, less, {.depth = depth});
    case algorithm::log_star:
      return log_star_pseudo(a, less, {.depth = depth});
    case algorithm::log_log:
      return log_log_pseudo(a, less);
    case algorithm::linear:
      return linear_pseudo(a, less);
    default:
      throw std::invalid_argument("saddlepoint: unknown algorithm");
  }
}

/// If there is a saddlepoint, every pseudo-saddlepoint has its value (section 2). So one test of
/// that value decides whether there is a strict one.
template <class M, class Compare>
std::optional<entry<value_t<M>>> named_strict(const M& a, algorithm which, Compare less,
                                              std::size_t depth) {
  return staircase_test(a, named_pseudo(a, which, less, depth).value, less).saddlepoint;
}

template <class M, class Compare>
saddlepoints<value_t<M>> named_all(const M& a, algorithm which, Compare less, std::size_t depth) {
  return locate_saddlepoints(a, named_pseudo(a, which, less, depth).value, less);
}

/// These, under the names that the engine and the scan give them.
template <class M, class Compare>
struct named_search {
  const M& a;
  algorithm which;
  Compare less;
  std::size_t depth;

  auto pseudo() const { return named_pseudo(a, which, less, depth); }
  auto strict() const { return named_strict(a, which, less, depth); }
  auto all() const { return named_all(a, which, less, depth); }
  auto some() const { return all(); }

  opening<value_t<M>> open() const {
    const entry<value_t<M>> start = pseudo();
    const auto found = locate_saddlepoints(a, start.value, less);
    if (!found) return {start, false};
    return {{found.rows[0], found.columns[0], *found.value}, true};
  }
};

}  // namespace saddlepoint::detail

// The default: best-first search, with `scan` for small matrices and `linear` as its safety net.
// docs/engine.md has the design and the proofs.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <utility>

#include "saddlepoint/algorithms/linear.hpp"
#include "saddlepoint/algorithms/scan.hpp"
#include "saddlepoint/algorithms/staircase.hpp"
#include "saddlepoint/detail/engine/best_first.hpp"
#include "saddlepoint/detail/engine/exact_bounds.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/settle.hpp"
#include "saddlepoint/detail/engine/strict.hpp"
#include "saddlepoint/detail/engine/ties.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

// Whether reading everything with vectors beats choosing what to read. The limits are measured.
template <class M, class Compare>
bool scan_is_quicker(const metered_view<M>& a) {
  if constexpr (is_dense<M> && scans_with_vectors<M, Compare>) {
    if (a.counter().settings().expensive) return false;
    // Choosing costs about as much per line as scanning half a KiB, and twice that if entries tie.
    // Without a contiguous direction there are no vectors, and an entry costs as much as 32 bytes.
    const bool contiguous = a.source().row_stride() == 1 || a.source().column_stride() == 1;
    const std::size_t size = contiguous ? sizeof(value_t<M>) : 32;
    const auto [few, many] = std::minmax({a.rows(), a.cols()});
    if (few <= 128 / size) return true;
    constexpr std::size_t small = std::size_t{1} << 20;
    return many <= small && few * many * size <= std::min(small, 1024 * (few + many));
  } else {
    return is_sparse<M>;
  }
}

// Whether to settle one read at a time. That reads the least, and a small matrix has too few lines
// to sample; but each read is a round trip, so a batched matrix must be smaller still.
template <class M>
bool reads_singly(const metered_view<M>& a) {
  const std::size_t lines = a.rows() + a.cols();
  if constexpr (batched_matrix<M>) return lines <= 24;
  return lines <= 128 || a.counter().settings().expensive;
}

// The engine. Constructing it settles the frontier, or else has `linear` find a pseudo-saddlepoint.
template <class M, class Compare>
class engine {
  using value_type = value_t<M>;

 public:
  engine(const metered_view<M>& a, Compare less) : known_(a, less) {
    if (reads_singly(a)) {
      settle_best_first(known_);
    } else if (!sweep_planner<M, Compare>(known_).settle()) {
      handed_over_ = linear_pseudo(a, less);
    }
  }

  entry<value_type> pseudo() { return handed_over_ ? *handed_over_ : known_.pseudo(); }

  std::optional<entry<value_type>> strict() {
    if (!handed_over_) return strict_from_settled(known_);
    return staircase_test(known_.a, handed_over_->value, known_.less).saddlepoint;
  }

  // A strict saddlepoint is the only one, however many entries elsewhere share its value.
  saddlepoints<value_type> all() {
    if (auto only = strict()) return {{only->row}, {only->column}, std::move(only->value), true};
    const value_type& value =
        handed_over_ ? handed_over_->value : known_.best_live_bound(column_axis{});
    return tie_search<M, Compare>(known_, value).run();
  }

  bounds<value_type> exact_bounds() { return detail::exact_bounds(known_); }

 private:
  frontier<M, Compare> known_;
  std::optional<entry<value_type>> handed_over_;
};

// Out of line, so that a tiny scan does not pay for the engine's stack frame.
template <class M, class Compare, class Ask>
[[gnu::noinline]] auto ask_engine(const metered_view<M>& a, Compare less, Ask ask) {
  if (std::max(a.rows(), a.cols()) > max_engine_lines) {
    throw std::length_error("automatic takes at most 4294967295 rows or columns");
  }
  return ask(engine<M, Compare>(a, less));
}

// Calls `ask` with a `scan` or an `engine`, which have the same members.
template <class M, class Compare, class Ask>
auto automatic(const metered_view<M>& a, Compare less, Ask ask) {
  if constexpr (!is_sparse<M>) {
    if (!scan_is_quicker<M, Compare>(a)) return ask_engine(a, less, ask);
  }
  return ask(scan<M, Compare>(a, less));
}

}  // namespace saddlepoint::detail

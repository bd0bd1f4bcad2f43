// A matrix of the library's as the mixed solver's `payoffs`.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <functional>
#include <span>
#include <type_traits>
#include <utility>

#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/proof/read_payoffs.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"

namespace saddlepoint::detail::mixed {

template <class M>
class view_payoffs final : public payoffs {
  using value_type = value_t<M>;
  // More exactly than doubles do.
  static constexpr bool subtracts =
      !std::is_same_v<value_type, double> && !std::is_same_v<value_type, float> &&
      requires(const value_type& x) { static_cast<value_type>(x - x); };

 public:
  view_payoffs(const metered_view<M>& a, bool maximise, value_type centre)
      : payoffs(facts_of(a), maximise), a_(a), centre_(std::move(centre)) {
    const double origin = to_double(centre_);
    if (subtracts && std::isfinite(origin) && std::abs(origin) >= least_inexact)
      scale.origin = origin;
  }

  void read(std::span<const cell> cells, double* out, bool /*starts_round*/) override {
    try {
      a_.gather(
          cells.size(), [=](std::size_t k) { return cells[k]; },
          [=, this](std::size_t k, cell, const value_type& x) { out[k] = cost(x); });
    } catch (const query_limit_error& stop) {
      if (!a_.counter().has_stopped()) throw;
      throw queries_spent{stop.queries()};
    }
  }

  void read_line(side own, std::size_t line, double* out) override {
    if constexpr (is_dense<M>) {
      a_.gather(
          about.lines[other(own)], [=](std::size_t k) { return cell_of(own, line, k); },
          [=, this](std::size_t k, cell, const value_type& x) { out[k] = cost(x); });
    }
  }

  void for_each_stored(const std::function<void(cell, double)>& visit) override {
    if constexpr (is_sparse<M>) {
      a_.pay_for_pass();
      a_.source().for_each_stored(
          [&](std::size_t i, std::size_t j, const value_type& x) { visit({i, j}, cost(x)); });
    }
  }

  void drop_origin() override { scale.origin = 0; }
  void report_progress() override { a_.counter().pause(); }

 private:
  static facts facts_of(const metered_view<M>& a) {
    const bool is_limited = a.counter().is_limited() && !is_sparse<M>;
    facts about{.lines = {a.rows(), a.cols()},
                .is_dear = a.counter().settings().expensive || is_limited,
                .is_in_memory = is_dense<M> && !is_limited,
                .is_sparse = is_sparse<M>};
    if constexpr (is_dense<M>) {
      about.contiguous =
          std::abs(a.source().column_stride()) <= std::abs(a.source().row_stride()) ? 0 : 1;
    }
    if constexpr (batched_matrix<M>) about.cells_per_call = static_cast<std::size_t>(-1);
    return about;
  }

  double cost(const value_type& x) const {
    if constexpr (std::integral<value_type>) {
      if (scale.origin != 0) return scale.cost(x, centre_);
    } else if constexpr (subtracts) {
      if (scale.origin != 0) return scale.factor * to_double(static_cast<value_type>(x - centre_));
    }
    return scale.factor * to_double(x);
  }

  const metered_view<M>& a_;
  value_type centre_;
};

}  // namespace saddlepoint::detail::mixed

// `solve_with_oracles`, on strategies that the package has numbered.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <cstdint>
#include <optional>

#include "core/drivers/solve.hpp"
#include "core/questions/parts.hpp"
#include "core/sources/array_source.hpp"
#include "data.hpp"
#include "saddlepoint/detail/mixed/double_oracle.hpp"

namespace saddlepoint::python {

inline solution<> solve_pool(const dense_view<double>& pool, const options& given) {
  constexpr std::ptrdiff_t size = sizeof(double);
  core::array_source entries(core::block{core::element::float64, pool.data(), pool.rows(),
                                         pool.cols(), pool.row_stride() * size, size});
  core::settings asked;
  asked.tolerance = given.tolerance;
  const nb::gil_scoped_release released;
  return core::solve(entries, asked);
}

// The members of a solution, with "calls", "queries", and "_why" if it is not finished.
inline nb::object solve_with_oracles(nb::handle payoff, nb::handle best_reply, nb::handle tell,
                                     bool maximise, std::optional<double> tolerance,
                                     std::optional<std::uint64_t> max_calls,
                                     std::optional<std::uint64_t> max_queries) {
  const detail::mixed::oracle_game game{
      maximise, [&](std::size_t i, std::size_t j) { return nb::cast<double>(payoff(i, j)); },
      [&](detail::mixed::side own, const auto& played, const auto& probabilities) {
        return nb::cast<std::size_t>(best_reply(own, played, probabilities));
      },
      solve_pool};
  const oracle_options settings{tolerance, max_calls, max_queries, [&](const oracle_progress& now) {
                                  tell(now.lower, now.upper);
                                  return true;
                                }};
  const auto [best, counts, stop] = detail::mixed::double_oracle(game, settings).run();
  core::record members{{"value", best.value},
                       {"calls", std::size_t{counts.calls}},
                       {"queries", std::size_t{counts.queries}}};
  core::add_strategies(members, best);
  if (stop) members.set("_why", core::name_of(*stop));
  return to_python(std::move(members));
}

}  // namespace saddlepoint::python

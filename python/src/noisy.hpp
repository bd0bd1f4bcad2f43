// Questions about a noisy matrix. The package draws the samples.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "buffer.hpp"
#include "oracles.hpp"
#include "saddlepoint/detail/noisy/session.hpp"

namespace saddlepoint::python {

// Three arrays of int64, one after the other: the rows, the columns and the seeds.
inline nb::bytearray packed_batch(detail::noisy::session& running) {
  const std::span<const sample_request> batch = running.ask();
  nb::bytearray memory(nullptr, 3 * batch.size() * sizeof(std::int64_t));
  auto* out = static_cast<std::int64_t*>(memory.data());
  for (const sample_request& each : batch) {
    out[0] = static_cast<std::int64_t>(each.row);
    out[batch.size()] = static_cast<std::int64_t>(each.column);
    out[2 * batch.size()] = each.seed;
    ++out;
  }
  return memory;
}

inline nb::object members_of(const noisy_solution& found) {
  core::record members{
      {"value", found.value}, {"gap", found.gap}, {"certified", found.is_certified}};
  core::add_strategies(members, found);
  return to_python(std::move(members));
}

inline nb::object members_of(const noisy_line& found) {
  return to_python(core::record{{"line", found.line},
                                {"value", found.value},
                                {"bound", found.bound},
                                {"gap", found.gap},
                                {"certified", found.is_certified}});
}

inline nb::object members_of(const noisy_replies& found) {
  return to_python(core::record{{"lower", found.lower},
                                {"upper", found.upper},
                                {"gap", found.gap},
                                {"best_row", found.best_row},
                                {"best_column", found.best_column},
                                {"certified", found.is_certified}});
}

inline void define_noisy(nb::module_& module) {
  using detail::noisy::session;
  nb::class_<noise>(module, "Noise")
      .def_static("between", noise::between)
      .def_static("with_sigma", noise::with_sigma);
  module.attr("MOST_NOISY_LINES") = noisy_shape::most_lines;
  nb::class_<session>(module, "NoisySession")
      .def("__init__",
           [](session* place, std::size_t rows, std::size_t cols, const noise& spread,
              bool maximise, double tolerance, double confidence, std::uint64_t seed,
              detail::noisy::both<std::vector<std::uint64_t>> line_keys) {
             new (place) session({rows, cols, spread}, maximise,
                                 {.seed = seed, .tolerance = tolerance, .confidence = confidence},
                                 std::move(line_keys));
           })
      .def("start_solving",
           [](session& self) {
             self.start_solving([](const dense_view<double>& pool, double tolerance) {
               return solve_pool(pool, {.tolerance = tolerance});
             });
           })
      .def("start_seeking_safest", &session::start_seeking_safest)
      .def("start_appraising", &session::start_appraising)
      .def("batch_size", [](session& self) { return self.ask().size(); })
      .def("batch", packed_batch)
      .def("tell",
           [](session& self, nb::handle contiguous_doubles) {
             const buffer samples(contiguous_doubles, 1);
             self.tell({static_cast<const double*>(samples.data()), samples.extent(0)});
           })
      .def_prop_ro("samples", [](const session& self) { return self.counts().queries; })
      .def_prop_ro("rounds", [](const session& self) { return self.counts().rounds; })
      .def("solution", [](session& self) { return members_of(self.answer<noisy_solution>()); })
      .def("safest_line", [](session& self) { return members_of(self.answer<noisy_line>()); })
      .def("replies", [](session& self) { return members_of(self.answer<noisy_replies>()); });
}

}  // namespace saddlepoint::python

// What `plot` shares with the program's picture: the lines that are sampled, and their colours.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "core/picture/sampled_axis.hpp"
#include "core/picture/shading.hpp"
#include "questions.hpp"

namespace saddlepoint::python {

inline nb::list sampled_lines(std::size_t lines, std::size_t most) {
  const core::sampled_axis axis(lines, most);
  nb::list chosen;
  for (std::size_t k = 0; k < axis.samples(); ++k) chosen.append(axis.line_of(k));
  return chosen;
}

// (the colours from least to greatest and then that of NaN, each value's place among them, and the
// least value, the pivot and the greatest).
inline nb::tuple shade(const std::vector<double>& values, std::optional<double> pivot) {
  using core::shading;
  const shading scale(values, pivot);
  nb::list colours;
  for (int each = -shading::shades_per_side; each <= shading::nan_shade; ++each) {
    colours.append(shading::colour(each));
  }
  nb::list places;
  for (const double value : values) places.append(scale.shade(value) + shading::shades_per_side);
  return nb::make_tuple(colours, places,
                        nb::make_tuple(scale.least(), scale.pivot(), scale.greatest()));
}

// (cells, whether they are all that were read), or None after a full pass.
inline nb::object logged_reads(const core::read_log& log) {
  if (log.has_full_pass()) return nb::none();
  return nb::make_tuple(to_python(log.sample()), log.is_complete());
}

}  // namespace saddlepoint::python

// The short way to solve a small array: no inquiry, and no allocation for a tiny one.
#pragma once

#include <optional>

#include "core/settings.hpp"
#include "core/source.hpp"
#include "saddlepoint/detail/mixed/payoffs.hpp"

namespace saddlepoint::core {

/// Writes a probability for each row to `x` and for each column to `y`, unless that is null.
/// Nothing if the game or the settings need the long way of `solve`.
std::optional<detail::mixed::bounded_value> solve_small_into(const source& entries,
                                                             const settings& asked, double* x,
                                                             double* y);

}  // namespace saddlepoint::core

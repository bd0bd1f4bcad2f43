// How `solve_with_oracles` is watched and stopped.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

namespace saddlepoint {

struct oracle_progress {
  std::uint64_t calls = 0;    ///< Of the two oracles together.
  std::uint64_t queries = 0;  ///< Payoffs evaluated.
  double lower = 0;           ///< The bounds on the value so far, which are infinite at first.
  double upper = 0;
};

struct oracle_options {
  std::optional<double> tolerance = {};  ///< As in `options`.
  std::optional<std::uint64_t> max_calls = {};
  std::optional<std::uint64_t> max_queries = {};
  /// Called after each call of an oracle. Returning false throws `cancelled`.
  std::function<bool(const oracle_progress&)> progress = {};
};

}  // namespace saddlepoint

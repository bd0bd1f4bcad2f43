// What every question takes beside its source.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>

#include "core/key.hpp"
#include "core/reading/read_log.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::core {

/// `stats`, `comparisons` and `log` are filled in also when a question ends by an exception.
struct settings : options {
  bool maximise = false;                    ///< The row player does.
  algorithm method = algorithm::automatic;  ///< Only `automatic` and `scan` find bounds.
  bool wants_proof = false;                 ///< Not for `pseudo` and `bounds`.
  /// Throw `query_limit_error` rather than read more cells than this. None is then read twice.
  std::optional<std::uint64_t> max_queries = {};
  /// The counts matter more than the time: take few rounds, and scan only if that proves cheaper.
  bool frugal = false;
  /// Past this, `solve_exactly` throws `detail::mixed::exact_work_spent`.
  double most_exact_work = std::numeric_limits<double>::infinity();

  std::uint64_t* comparisons = nullptr;
  read_log* log = nullptr;
};

/// The answer is not known yet. A saddlepoint, if there is one, has a value from `lower` to
/// `upper`. Each is unset until all the lines that it rests on have shown an entry.
struct query_limit_error : std::runtime_error {
  query_limit_error() : std::runtime_error("the limit on entries read was reached") {}

  std::uint64_t queries = 0;
  std::optional<entry<scaled_key>> lower;
  std::optional<entry<scaled_key>> upper;
};

}  // namespace saddlepoint::core

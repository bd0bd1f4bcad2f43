// What every question takes beside its source.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>

#include "core/key.hpp"
#include "core/reading/read_log.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::core {

struct request {
  bool maximise = false;  ///< The row player does.
  /// Throw `query_limit_error` rather than read more cells than this. None is then read twice.
  std::optional<std::uint64_t> max_queries = {};
  /// The counts matter more than the time: take few rounds, and scan only if that proves cheaper.
  bool frugal = false;

  // As in `options`.
  unsigned threads = 0;
  std::uint64_t seed = 0;
  std::size_t depth = 0;
  std::function<void(const statistics&)> progress = {};  ///< It may throw.

  // Each receives its count if it is set, also when the question ends by an exception.
  statistics* cost = nullptr;
  std::uint64_t* comparisons = nullptr;
  read_log* log = nullptr;
};

/// The answer is not known yet. A saddlepoint, if there is one, has a value from `lower` to
/// `upper`. Each is unset until all the lines that it rests on have shown an entry.
struct query_limit_error : std::runtime_error {
  query_limit_error() : std::runtime_error("the limit on entries read was reached") {}

  std::uint64_t queries = 0;
  std::optional<entry<exact>> lower;
  std::optional<entry<exact>> upper;
};

}  // namespace saddlepoint::core

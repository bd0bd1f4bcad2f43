// How a question ends. Front ends turn a status into their own exception or exit code.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <utility>

#include "core/settings.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::core {

enum class status { answered, none, not_known_yet };

inline const char* name_of(unsolved_error::cause why) {
  constexpr std::array names{"accuracy", "memory", "queries", "entropy", "calls", "support"};
  return names.at(static_cast<std::size_t>(why));
}

/// The best so far, when a limit has ended a question.
struct unfinished {
  unsolved_error::cause why;
  /// A saddlepoint, if there is one, has a value between these, where they are known.
  std::optional<entry<scaled_key>> lower = {};
  std::optional<entry<scaled_key>> upper = {};
  std::optional<candidate_line<scaled_key>> row = {};
  std::optional<candidate_line<scaled_key>> column = {};
  std::optional<solution<>> best = {};  ///< From `solve`.
};

/// Calls `run`. Nothing if that got to its end.
template <class Run>
std::optional<unfinished> attempt(Run&& run) {
  try {
    std::forward<Run>(run)();
    return std::nullopt;
  } catch (const search_limit_error<scaled_key>& stop) {
    return unfinished{stop.why(), stop.lower(), stop.upper(), stop.candidate_row(),
                      stop.candidate_column()};
  } catch (const unsolved_error& stop) {
    if (stop.best() == nullptr) return unfinished{stop.why()};
    return unfinished{.why = stop.why(), .best = *stop.best()};
  }
}

}  // namespace saddlepoint::core

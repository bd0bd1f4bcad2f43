// How a search is chosen, watched and stopped.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace saddlepoint {

/// All give the same saddlepoints; docs/algorithms.md compares their costs.
enum class algorithm { automatic, scan, heap, blocked, log_star, log_log, linear };

inline constexpr std::array all_algorithms{
    algorithm::automatic, algorithm::scan,    algorithm::heap,  algorithm::blocked,
    algorithm::log_star,  algorithm::log_log, algorithm::linear};

constexpr std::string_view name(algorithm method) {
  constexpr std::array<std::string_view, all_algorithms.size()> names{
      "automatic", "scan", "heap", "blocked", "log_star", "log_log", "linear"};
  return names.at(static_cast<std::size_t>(method));
}

constexpr std::optional<algorithm> parse_algorithm(std::string_view text) {
  for (const algorithm method : all_algorithms) {
    if (name(method) == text) return method;
  }
  return std::nullopt;
}

struct statistics {
  std::uint64_t queries = 0;  ///< Entries read. A repeat counts too, unless cells are remembered.
  std::uint64_t rounds = 0;   ///< Groups of reads that did not depend on each other.
};

struct options {
  /// Receives the counts when the search ends, also when it ends by an exception.
  statistics* stats = nullptr;
  /// Called now and then on the calling thread. Returning false throws `cancelled`.
  std::function<bool(const statistics&)> progress = {};
  /// Entries cost far more than bookkeeping. No cell is then evaluated twice, and without batched
  /// access `find_strict` reads at most 2(m + n) of them on every input, in O((m + n) log(m + n))
  /// time.
  bool expensive = false;
  /// Threads for a full scan or a large game. With 0, dense memory gets every core and any other
  /// matrix one thread.
  unsigned threads = 0;
  /// Steers the sampling in `automatic`. It can change the cost, never the saddlepoints.
  std::uint64_t seed = 0;
  /// `blocked` and `log_star` stop recursing at this depth; 0 sets no limit.
  std::size_t depth = 0;

  // For `solve` alone.

  /// The most that `upper - lower` may be. By default, 10⁻⁹ of how far the entries that the
  /// strategies meet lie from the value.
  std::optional<double> tolerance = {};
  /// Of all optimal strategies, those of greatest entropy. They are unique.
  bool maximum_entropy = false;
  /// The bytes that it may hold of lines, tableaus and copies of the matrix.
  std::uint64_t max_memory = std::uint64_t{4} << 30;

  // For every question.

  /// Throw `query_limit_error` rather than read more cells than this. None is then read twice.
  std::optional<std::uint64_t> max_queries = {};
  /// If the rows are the points of a grid of parameters: how many values each parameter has. The
  /// last changes fastest. That tells a search which lines are neighbours, and changes only its
  /// cost.
  std::vector<std::size_t> row_axes = {};
  std::vector<std::size_t> column_axes = {};

  // For a `noisy_matrix`, which also takes `tolerance`, `seed`, `max_queries`, `stats` and
  // `progress`.

  /// The least chance that the answer is as good as it says.
  double confidence = 0.95;
};

}  // namespace saddlepoint

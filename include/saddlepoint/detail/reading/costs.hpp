// What reading a matrix costs. The planner chooses a route from these figures alone.
#pragma once

#include <cstddef>

namespace saddlepoint::detail {

// The unit is the time that a vector scan takes for one byte of memory. The figures are measured.
namespace cost_of {
// An entry of a cheap function, with the engine's bookkeeping.
inline constexpr double scattered_entry = 256;
// An entry of memory, read out of order, and so seldom from the nearer caches.
inline constexpr double missed_entry = 384;
// What a contest's bookkeeping adds to that when it walks.
inline constexpr double walk = 640;
// An entry of a pass over memory that has no contiguous direction, and so no use for vectors.
inline constexpr double strided_entry = 32;
// Work beside which all bookkeeping vanishes: a simulation, or a call into an interpreter.
inline constexpr double dear_call = 1 << 16;
}  // namespace cost_of

struct costs {
  double entry = cost_of::scattered_entry;
  double walk = 0;  // More for each walk. A pass over a function has much the same bookkeeping.
  double round_trip = 0;  // Each call for entries, however many it asks for.
  double chunk = 0;       // Each page or chunk that a round touches.
  std::size_t chunk_rows = 1;
  std::size_t chunk_columns = 1;
  double full_pass = 0;  // Every entry, in the order that suits the matrix.
  bool sparse = false;   // A full pass reads only the entries that are stored.
};

inline double entry_count(std::size_t rows, std::size_t cols) {
  return static_cast<double>(rows) * static_cast<double>(cols);
}

// For entries that cost the same in any order.
inline costs costs_of_function(std::size_t rows, std::size_t cols, double entry) {
  return {.entry = entry, .full_pass = entry_count(rows, cols) * entry};
}

// For cells that are remembered because every one counts. A search that reads each for its row and
// again for its column evaluates it only once. So a scan saves no evaluation, and is worth it only
// where the search would make nearly two passes.
inline costs costs_of_remembered(std::size_t rows, std::size_t cols) {
  constexpr double passes = 1.75;
  return {.entry = cost_of::dear_call,
          .full_pass = entry_count(rows, cols) * cost_of::dear_call * passes};
}

inline costs costs_of_memory(std::size_t rows, std::size_t cols, std::size_t entry_bytes,
                             bool contiguous) {
  const double scanned = contiguous ? static_cast<double>(entry_bytes) : cost_of::strided_entry;
  return {.entry = cost_of::missed_entry,
          .walk = cost_of::walk,
          .full_pass = entry_count(rows, cols) * scanned};
}

}  // namespace saddlepoint::detail

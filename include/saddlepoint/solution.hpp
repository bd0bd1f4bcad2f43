// What `solve` returns and throws.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "saddlepoint/matrix.hpp"

namespace saddlepoint {

/// Mixed strategies, and the bounds on the value of the game that they prove. Each player's
/// strategy is its support, which ascends, and a positive probability for each of those lines.
template <class Number = double>
struct solution {
  Number value;
  Number lower;  ///< What the maximising player's strategy earns against every reply,
  Number upper;  ///< and the most that the minimising player's can lose.
  std::vector<std::size_t> rows;
  std::vector<Number> row_probabilities;
  std::vector<std::size_t> columns;
  std::vector<Number> column_probabilities;
};

/// The solver stopped before the bounds were close enough.
class unsolved_error : public std::runtime_error {
 public:
  enum class cause {
    accuracy,  ///< Floating point, or the iterations allowed for a sparse matrix, did not suffice.
    memory,    ///< It would have passed `options::max_memory`.
    queries,   ///< Only the program and Python have a limit on them.
    entropy,   ///< The `best` strategies are optimal, but those of greatest entropy were not found.
  };

  unsolved_error(cause why, std::optional<solution<>> best, std::optional<std::size_t> game = {})
      : std::runtime_error(describe(why) +
                           (game ? " in game " + std::to_string(*game) : std::string())),
        why_(why),
        best_(best ? std::make_shared<const solution<>>(*std::move(best)) : nullptr) {}

  cause why() const { return why_; }
  /// The best strategies so far, whose bounds are true. Null if there are none yet, and in a stack.
  const solution<>* best() const { return best_.get(); }

 private:
  static const char* describe(cause why) {
    if (why == cause::accuracy) return "the solver could not close the gap";
    if (why == cause::entropy)
      return "the solver could not tell which optimal strategies have the greatest entropy";
    return why == cause::memory ? "the solver reached its limit on memory"
                                : "the limit on entries read was reached";
  }

  cause why_;
  std::shared_ptr<const solution<>> best_;
};

/// The value of the game is infinite, or no finite bound on it follows without this entry.
class infinity_error : public std::domain_error {
 public:
  explicit infinity_error(cell at, std::optional<std::size_t> game = {})
      : std::domain_error("the infinite entry at " +
                          (game ? "game " + std::to_string(*game) + ", " : std::string()) + "row " +
                          std::to_string(at.row) + ", column " + std::to_string(at.column) +
                          " (counting from 0) matters to the value"),
        at_(at),
        game_(game) {}

  std::size_t row() const { return at_.row; }
  std::size_t column() const { return at_.column; }
  std::optional<std::size_t> game() const { return game_; }  ///< In a stack.

 private:
  cell at_;
  std::optional<std::size_t> game_;
};

}  // namespace saddlepoint

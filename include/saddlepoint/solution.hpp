// What `solve` returns and throws, and what any question throws at its query limit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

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

/// Strategies that no neighbouring line improves on. Nothing is proved of them: see
/// `solve_locally`.
struct local_solution {
  double value;  ///< The mean entry when they meet.
  std::vector<std::size_t> rows;
  std::vector<double> row_probabilities;
  std::vector<std::size_t> columns;
  std::vector<double> column_probabilities;
};

/// A question stopped short of its answer: for `solve`, before the bounds were close enough.
class unsolved_error : public std::runtime_error {
 public:
  enum class cause {
    accuracy,  ///< Floating point, or the iterations allowed for a sparse matrix, did not suffice.
    memory,    ///< It would have passed `options::max_memory`.
    queries,   ///< It would have passed `options::max_queries`. This is a `query_limit_error`.
    entropy,   ///< The `best` strategies are optimal, but those of greatest entropy were not found.
    calls,     ///< It would have passed `oracle_options::max_calls`.
    support,   ///< `solve_locally` found too many lines to play.
  };

  unsolved_error(cause why, std::optional<solution<>> best, std::optional<std::size_t> game = {})
      : std::runtime_error(describe(why) +
                           (game ? " in game " + std::to_string(*game) : std::string())),
        why_(why),
        best_(best ? std::make_shared<const solution<>>(*std::move(best)) : nullptr) {}

  cause why() const { return why_; }
  /// The best strategies so far, whose bounds are true, and infinite for a guess. Null if there are
  /// none yet, and in a stack.
  const solution<>* best() const { return best_.get(); }

 protected:
  // The searches throw only this, which takes less time to compile.
  explicit unsolved_error(cause why) : std::runtime_error(describe(why)), why_(why) {}

 private:
  static const char* describe(cause why) {
    if (why == cause::accuracy) return "the solver could not close the gap";
    if (why == cause::calls) return "the limit on calls of the oracles was reached";
    if (why == cause::support) return "the game plays too many lines for a local search";
    if (why == cause::entropy)
      return "the solver could not tell which optimal strategies have the greatest entropy";
    return why == cause::memory ? "the solver reached its limit on memory"
                                : "the limit on entries read was reached";
  }

  cause why_;
  std::shared_ptr<const solution<>> best_;
};

/// The answer is not known yet: it needs more cells than `options::max_queries`.
class query_limit_error : public unsolved_error {
 public:
  explicit query_limit_error(std::uint64_t queries)
      : unsolved_error(cause::queries), queries_(queries) {}
  query_limit_error(std::uint64_t queries, std::optional<solution<>> best)
      : unsolved_error(cause::queries, std::move(best)), queries_(queries) {}

  std::uint64_t queries() const { return queries_; }  ///< The cells that were read.

 private:
  std::uint64_t queries_;
};

/// A line that looks safest so far. Its worst entry is at least as bad as `worst`, and is that one
/// if all its entries have been read.
template <class T>
struct candidate_line {
  std::size_t line;
  entry<T> worst;
  std::size_t entries_read;
};

/// The same from a search of entries of type `T`. A saddlepoint, if there is one, has a value from
/// `lower` to `upper`. Each is unset until all the lines that it rests on have shown an entry.
/// The candidates are the best so far, and may be known long before that.
template <class T>
class search_limit_error : public query_limit_error {
 public:
  search_limit_error(std::uint64_t queries, std::optional<entry<T>> lower,
                     std::optional<entry<T>> upper, std::optional<candidate_line<T>> row = {},
                     std::optional<candidate_line<T>> column = {})
      : query_limit_error(queries),
        lower_(std::move(lower)),
        upper_(std::move(upper)),
        row_(std::move(row)),
        column_(std::move(column)) {}

  const std::optional<entry<T>>& lower() const { return lower_; }
  const std::optional<entry<T>>& upper() const { return upper_; }
  const std::optional<candidate_line<T>>& candidate_row() const { return row_; }
  const std::optional<candidate_line<T>>& candidate_column() const { return column_; }

 private:
  std::optional<entry<T>> lower_;
  std::optional<entry<T>> upper_;
  std::optional<candidate_line<T>> row_;
  std::optional<candidate_line<T>> column_;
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

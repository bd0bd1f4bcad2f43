// What a search throws of its own. Exceptions from the caller's code pass through unchanged.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace saddlepoint {

/// A NaN was read. It has no place in the order, so no answer would be right.
class nan_error : public std::domain_error {
 public:
  nan_error(std::size_t row, std::size_t column) : nan_error(row, column, "") {}

  std::size_t row() const { return row_; }
  std::size_t column() const { return column_; }

 protected:
  nan_error(std::size_t row, std::size_t column, const std::string& within)
      : std::domain_error("NaN at " + within + "row " + std::to_string(row) + ", column " +
                          std::to_string(column) + " (counting from 0)"),
        row_(row),
        column_(column) {}

 private:
  std::size_t row_;
  std::size_t column_;
};

/// The progress callback returned false.
class cancelled : public std::runtime_error {
 public:
  cancelled() : std::runtime_error("the search was cancelled") {}
};

}  // namespace saddlepoint

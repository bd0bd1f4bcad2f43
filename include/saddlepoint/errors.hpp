// What a search throws of its own. Exceptions from the caller's code pass through unchanged.
#pragma once

#include <array>
#include <cstddef>
#include <cstdio>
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
      : nan_error(row, column, within.c_str()) {}

 private:
  nan_error(std::size_t row, std::size_t column, const char* within)
      : std::domain_error(message(row, column, within).data()), row_(row), column_(column) {}

  // Joining strings would take every user of the library a noticeable time to compile.
  static std::array<char, 160> message(std::size_t row, std::size_t column, const char* within) {
    std::array<char, 160> text{};
    std::snprintf(text.data(), text.size(), "NaN at %srow %zu, column %zu (counting from 0)",
                  within, row, column);
    return text;
  }

  std::size_t row_;
  std::size_t column_;
};

/// The progress callback returned false.
class cancelled : public std::runtime_error {
 public:
  cancelled() : std::runtime_error("the search was cancelled") {}
};

}  // namespace saddlepoint

// A matrix given by --expr, --shape, --x and --y.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "readers/formula/grid.hpp"

namespace saddlepoint::readers {

/// The flags as the user typed them.
struct formula_options {
  std::string expression;
  std::string shape;                   ///< ROWSxCOLUMNS
  std::optional<std::string> x_range;  ///< FIRST:LAST
  std::optional<std::string> y_range;
};

/// Not for use from several threads: evaluation sets the variables.
class formula {
 public:
  /// Throws input_error.
  explicit formula(const formula_options& options);
  formula(const formula&) = delete;
  formula& operator=(const formula&) = delete;
  ~formula();

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  const std::optional<grid>& x() const { return x_; }
  const std::optional<grid>& y() const { return y_; }

  double operator()(std::size_t i, std::size_t j) const;

 private:
  struct evaluator;

  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::optional<grid> x_;
  std::optional<grid> y_;
  std::unique_ptr<evaluator> evaluator_;
};

}  // namespace saddlepoint::readers

// A matrix given by --expr, --shape, --x, --y, --row-axis and --column-axis.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "readers/formula/grid.hpp"

namespace saddlepoint::readers {

/// The flags as the user typed them.
struct formula_options {
  std::string expression;
  std::optional<std::string> shape;    ///< ROWSxCOLUMNS. Needed unless both sides have axes.
  std::optional<std::string> x_range;  ///< FIRST:LAST
  std::optional<std::string> y_range;
  std::vector<std::string> row_axes = {};  ///< Each is NAME=FIRST:LAST:POINTS.
  std::vector<std::string> column_axes = {};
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
  const parameter_grid& row_parameters() const { return row_parameters_; }
  const parameter_grid& column_parameters() const { return column_parameters_; }

  double operator()(std::size_t i, std::size_t j) const;

 private:
  struct evaluator;

  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  parameter_grid row_parameters_;
  parameter_grid column_parameters_;
  std::unique_ptr<evaluator> evaluator_;
};

}  // namespace saddlepoint::readers

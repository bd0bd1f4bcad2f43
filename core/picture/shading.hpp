// The colours of a plot's entries, apart from how they are drawn.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace saddlepoint::core {

/// Blue below a pivot and red above it. Shades go by rank, so outliers and infinities do no harm.
class shading {
 public:
  static constexpr int deepest_shade = 5;
  static constexpr int nan_shade = deepest_shade + 1;

  /// Without a pivot it takes the median.
  shading(std::vector<double> values, std::optional<double> pivot);

  double least() const { return below_.empty() ? pivot_ : below_.front(); }
  double pivot() const { return pivot_; }
  double greatest() const { return above_.empty() ? pivot_ : above_.back(); }
  bool has_nan() const { return has_nan_; }

  /// Of one of the values: from -deepest_shade to deepest_shade, or nan_shade.
  int shade(double value) const;
  static std::string_view colour(int shade);

 private:
  bool has_nan_;
  double pivot_;
  std::vector<double> below_;  // Both ascend, without repeats.
  std::vector<double> above_;
};

}  // namespace saddlepoint::core

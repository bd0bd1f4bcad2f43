#include "core/picture/shading.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace saddlepoint::core {

shading::shading(std::vector<double> values, std::optional<double> pivot)
    : has_nan_(std::erase_if(values, [](double value) { return std::isnan(value); }) > 0) {
  std::ranges::sort(values);
  pivot_ = pivot.value_or(values.empty() ? 0 : values[values.size() / 2]);
  values.erase(std::ranges::unique(values).begin(), values.end());
  below_.assign(values.begin(), std::ranges::lower_bound(values, pivot_));
  above_.assign(std::ranges::upper_bound(values, pivot_), values.end());
}

int shading::shade(double value) const {
  if (std::isnan(value)) return nan_shade;
  if (value == pivot_) return 0;
  const bool above = value > pivot_;
  const std::ptrdiff_t further = above ? above_.end() - std::ranges::upper_bound(above_, value)
                                       : std::ranges::lower_bound(below_, value) - below_.begin();
  const std::ptrdiff_t count = std::ssize(above ? above_ : below_);
  const auto depth = static_cast<int>(deepest_shade - further * deepest_shade / count);
  return above ? depth : -depth;
}

std::string_view shading::colour(int shade) {
  // Light enough throughout for black marks and figures.
  constexpr std::array<std::string_view, 2 * deepest_shade + 2> colours{
      "#5b9bd0", "#7bb0db", "#9bc4e5", "#bad7ee", "#d9e9f6", "#ffffff",
      "#fce3d6", "#f9cab4", "#f5b092", "#ef9573", "#e87a57", "#999999"};
  const int index = shade + deepest_shade;
  return colours.at(static_cast<std::size_t>(index));
}

}  // namespace saddlepoint::core

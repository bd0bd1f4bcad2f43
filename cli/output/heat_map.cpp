#include "output/heat_map.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace saddlepoint::cli {

heat_map::heat_map(core::source& entries, std::optional<cell> pivot)
    : rows_(entries.rows()), columns_(entries.cols()) {
  std::vector<cell> cells;
  for (std::size_t i = 0; i < rows_.samples(); ++i) {
    for (std::size_t j = 0; j < columns_.samples(); ++j) {
      cells.push_back({rows_.line_of(i), columns_.line_of(j)});
    }
  }
  values_.resize(cells.size());
  entries.read_numbers(cells, values_.data());

  std::vector<double> sorted = values_;
  std::erase_if(sorted, [](double value) { return std::isnan(value); });
  std::ranges::sort(sorted);
  if (pivot) {
    entries.read_numbers({&*pivot, 1}, &pivot_);
  } else if (!sorted.empty()) {
    pivot_ = sorted[sorted.size() / 2];
  }
  sorted.erase(std::ranges::unique(sorted).begin(), sorted.end());
  below_.assign(sorted.begin(), std::ranges::lower_bound(sorted, pivot_));
  above_.assign(std::ranges::upper_bound(sorted, pivot_), sorted.end());
}

bool heat_map::has_nan() const {
  return std::ranges::any_of(values_, [](double value) { return std::isnan(value); });
}

int heat_map::shade(double value) const {
  if (std::isnan(value)) return nan_shade;
  if (value == pivot_) return 0;
  const bool above = value > pivot_;
  const std::ptrdiff_t further = above ? above_.end() - std::ranges::upper_bound(above_, value)
                                       : std::ranges::lower_bound(below_, value) - below_.begin();
  const std::ptrdiff_t side = std::ssize(above ? above_ : below_);
  const auto depth = static_cast<int>(shades_per_side - further * shades_per_side / side);
  return above ? depth : -depth;
}

std::string_view heat_map::colour(int shade) {
  // Light enough throughout for black marks and figures.
  constexpr std::array<std::string_view, 2 * shades_per_side + 2> colours{
      "#5b9bd0", "#7bb0db", "#9bc4e5", "#bad7ee", "#d9e9f6", "#ffffff",
      "#fce3d6", "#f9cab4", "#f5b092", "#ef9573", "#e87a57", "#999999"};
  const int index = shade + shades_per_side;
  return colours.at(static_cast<std::size_t>(index));
}

}  // namespace saddlepoint::cli

#include "output/heat_map.hpp"

#include <utility>

namespace saddlepoint::cli {
namespace {

std::vector<double> sampled_values(core::source& entries) {
  const sampled_axis rows(entries.rows());
  const sampled_axis columns(entries.cols());
  std::vector<cell> cells;
  for (std::size_t i = 0; i < rows.samples(); ++i) {
    for (std::size_t j = 0; j < columns.samples(); ++j) {
      cells.push_back({rows.line_of(i), columns.line_of(j)});
    }
  }
  std::vector<double> values(cells.size());
  entries.read_numbers(cells, values.data());
  return values;
}

std::optional<double> pivot_value(core::source& entries, std::optional<cell> pivot) {
  if (!pivot) return std::nullopt;
  double value = 0;
  entries.read_numbers({&*pivot, 1}, &value);
  return value;
}

}  // namespace

heat_map::heat_map(core::source& entries, std::optional<cell> pivot)
    : heat_map(entries, sampled_values(entries), pivot_value(entries, pivot)) {}

heat_map::heat_map(const core::source& entries, std::vector<double> values,
                   std::optional<double> pivot)
    : shading(values, pivot),
      rows_(entries.rows()),
      columns_(entries.cols()),
      values_(std::move(values)) {}

}  // namespace saddlepoint::cli

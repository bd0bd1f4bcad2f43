#include "output/report.hpp"

namespace saddlepoint::cli {

core::naming report::names() const {
  const auto names_of = [&](const readers::axis& lines, std::string_view noun,
                            std::string_view index) {
    core::line_names each{noun, 1};
    const readers::parameter_grid& grid = lines.parameters;
    if (!lines.labels.empty()) each.label = [&lines](std::size_t k) { return lines.labels[k]; };
    if (grid.axes.size() > 1) {
      each.label = [&grid](std::size_t k) { return grid.spelt(k); };
    } else if (grid.axes.size() == 1) {
      each.variable = grid.axes[0].name;
      each.coordinate = [&grid](std::size_t k) { return grid.axes[0].values[k]; };
    } else if (about().is_formula()) {
      each.variable = index;
    }
    return each;
  };
  return {names_of(about().rows, "row", "i"), names_of(about().columns, "column", "j"), "--json"};
}

}  // namespace saddlepoint::cli

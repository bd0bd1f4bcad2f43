#include "output/report.hpp"

namespace saddlepoint::cli {

core::naming report::names() const {
  const auto names_of = [&](const readers::axis& lines, std::string_view noun,
                            std::string_view coordinate, std::string_view index) {
    core::line_names each{noun, 1};
    if (!lines.labels.empty()) each.label = [&lines](std::size_t k) { return lines.labels[k]; };
    if (lines.coordinates)
      each.coordinate = [&lines](std::size_t k) { return (*lines.coordinates)[k]; };
    if (about().is_formula()) each.variable = lines.coordinates ? coordinate : index;
    return each;
  };
  return {names_of(about().rows, "row", "x", "i"), names_of(about().columns, "column", "y", "j"),
          "--json"};
}

}  // namespace saddlepoint::cli

#include "output/line_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "escape.hpp"
#include "output/wording.hpp"

namespace saddlepoint::cli {
namespace {

constexpr std::size_t longest_list = 10;
constexpr std::size_t longest_label = 60;

// "a, b, c", or for a long list its first items, an ellipsis and the last.
template <class Item>
std::string abbreviated(std::size_t count, Item item) {
  std::vector<std::string> shown(count > longest_list ? longest_list - 2 : count);
  for (std::size_t k = 0; k < shown.size(); ++k) shown[k] = item(k);
  if (count <= longest_list) return fmt::format("{}", fmt::join(shown, ", "));
  return fmt::format("{}, ..., {} ({} in all)", fmt::join(shown, ", "), item(count - 1),
                     grouped(count));
}

}  // namespace

std::string line_names::label(std::size_t line) const {
  return lines.labels[line].empty() ? "\"\"" : shortened(lines.labels[line], longest_label);
}

std::string line_names::number(std::size_t line) const {
  if (!lines.labels.empty()) return fmt::format("{} ({})", line + 1, label(line));
  if (lines.coordinates) {
    return fmt::format("{} ({} = {})", line + 1, coordinate, (*lines.coordinates)[line]);
  }
  if (!index.empty()) return fmt::format("{} ({} = {})", line + 1, index, line);
  return std::to_string(line + 1);
}

std::string line_names::one(std::size_t line) const {
  return fmt::format("{} {}", noun, number(line));
}

std::string line_names::list(const std::vector<std::size_t>& chosen) const {
  return abbreviated(chosen.size(), [&](std::size_t k) { return number(chosen[k]); });
}

line_names row_names(const readers::description& about) {
  return {about.rows, "row", "x", about.is_formula() ? "i" : ""};
}

line_names column_names(const readers::description& about) {
  return {about.columns, "column", "y", about.is_formula() ? "j" : ""};
}

}  // namespace saddlepoint::cli

#include "core/answers/line_names.hpp"

#include "core/answers/numbers.hpp"
#include "core/text/escape.hpp"
#include "core/text/wording.hpp"

namespace saddlepoint::core {

std::string line_names::number(std::size_t line) const {
  constexpr std::size_t longest_label = 60;
  std::string text = std::to_string(first + line);
  if (const auto name = label ? label(line) : std::nullopt)
    return joined({text, " (", name->empty() ? "\"\"" : shortened(*name, longest_label), ")"});
  if (variable.empty()) return text;
  const std::string value = coordinate ? shortest(coordinate(line)) : shortest(line);
  return joined({text, " (", variable, " = ", value, ")"});
}

std::string line_names::one(std::size_t line) const { return joined({noun, " ", number(line)}); }

std::string line_names::list(const indices& lines) const {
  constexpr std::size_t longest = 10;
  const std::size_t shown = lines.size() > longest ? longest - 2 : lines.size();
  std::string text;
  for (std::size_t k = 0; k < shown; ++k) text += joined({k == 0 ? "" : ", ", number(lines[k])});
  if (shown == lines.size()) return text;
  return joined({text, ", ..., ", number(lines.back()), " (", grouped(lines.size()), " in all)"});
}

std::string line_names::few(const indices& lines) const {
  if (lines.empty() || lines.size() > most_named) return counted(lines.size(), noun);
  return joined({noun, lines.size() == 1 ? " " : "s ", list(lines)});
}

std::string line_names::heading(std::size_t line, std::size_t longest) const {
  const auto name = label ? label(line) : std::nullopt;
  return name ? shortened(*name, longest) : std::to_string(first + line);
}

std::string naming::place_and_value(cell at, const datum& value) const {
  return joined({rows.one(at.row), ", ", columns.one(at.column), ": value ", in_full(value)});
}

}  // namespace saddlepoint::core

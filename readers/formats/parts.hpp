// The choice among the sheets of a workbook, or the variables of a .mat or .npz file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "readers/input_error.hpp"

namespace saddlepoint::readers {

/// How likely a part is to be the matrix. A hidden sheet and a scalar are a last resort, and a
/// sheet with no more than one line of numbers is doubtful.
enum class fitness : std::uint8_t { none, last_resort, doubtful, candidate };

[[nodiscard]] constexpr fitness fitness_of_array(std::size_t rows, std::size_t columns) {
  const bool is_trivial = rows == 0 || columns == 0 || (rows == 1 && columns == 1);
  return is_trivial ? fitness::last_resort : fitness::candidate;
}

struct part {
  std::string name;
  std::string summary;  ///< Such as "3 x 5 float64".
  fitness rank = fitness::none;
};

/// The part with this name, or else with this number from 1. `noun` is "sheet" or "variable", and
/// so is the flag. Throws input_error.
[[nodiscard]] std::size_t part_named(std::span<const part> parts, std::string_view noun,
                                     std::string_view name);

/// The part that is `wanted`, or else the one that is fitter than all others, with a note.
/// Otherwise an input_error lists them.
[[nodiscard]] std::size_t choose_part(std::span<const part> parts, std::string_view noun,
                                      const std::optional<std::string>& wanted,
                                      std::vector<note>& notes);

}  // namespace saddlepoint::readers

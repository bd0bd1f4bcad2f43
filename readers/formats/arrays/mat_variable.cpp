#include "readers/formats/arrays/mat_variable.hpp"

#include <fmt/format.h>

#include "readers/input_error.hpp"
#include "readers/text/text.hpp"

namespace saddlepoint::readers {

std::optional<core::element> mat_variable::element() const {
  if (kind == "double") return core::element::float64;
  if (kind == "single") return core::element::float32;
  if (kind == "logical") return core::element::uint8;
  std::string_view bits = kind;
  if (!take_prefix(bits, "int") && !take_prefix(bits, "uint")) return std::nullopt;
  return core::element_of(kind.front(), whole_number(bits).value_or(0) / 8);
}

void refuse_damaged_mat(std::string_view cause) {
  throw input_error(fmt::format("damaged .mat file: {}", cause));
}

void require_matrix(const part& chosen) {
  if (chosen.rank != fitness::none) return;
  throw input_error(
      fmt::format("{} is {}, and a matrix is real and 2-D", excerpt(chosen.name), chosen.summary));
}

void require_few_variables(std::size_t count) {
  constexpr std::size_t most = 10'000;
  if (count > most) throw input_error(fmt::format("the file has more than {} variables", most));
}

}  // namespace saddlepoint::readers

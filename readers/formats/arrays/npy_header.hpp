// The header of NumPy's .npy format, versions 1 to 3.
#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

inline constexpr std::string_view npy_magic = "\x93NUMPY";

struct npy_type {
  char kind;         ///< One of "biuf".
  std::size_t size;  ///< In bytes: 1, 2, 4 or 8.
  std::endian byte_order;
};

/// A real two-dimensional array. Its entries all lie inside the bytes that it was parsed from.
struct npy_array {
  npy_type type;
  std::size_t rows;
  std::size_t columns;
  bool column_major;
  std::string_view entries;
  std::size_t trailing_bytes;
};

/// Touches only the header. Throws input_error.
npy_array parse_npy(std::string_view bytes);

struct npy_outline {
  std::vector<std::size_t> shape;
  std::optional<npy_type> type;  ///< Nothing unless the entries are real numbers.
};

/// Of any array, from the start of its file. Throws input_error.
npy_outline outline_of_npy(std::string_view start);

/// NumPy's name for the type, such as "float64".
std::string name(npy_type type);

}  // namespace saddlepoint::readers

// The header of NumPy's .npy format, versions 1 to 3.
#pragma once

#include <bit>
#include <cstddef>
#include <string>
#include <string_view>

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

/// NumPy's name for the type, such as "float64".
std::string name(npy_type type);

}  // namespace saddlepoint::readers

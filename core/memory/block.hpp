// Entries in memory, of any machine type, and their keys.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "core/key.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::core {

enum class element : std::uint8_t {
  boolean,  ///< A byte, true unless it is 0.
  int8,
  int16,
  int32,
  int64,
  uint8,
  uint16,
  uint32,
  uint64,
  float16,
  float32,
  float64,
  extended,  ///< A long double of 64 or 113 digits. Its keys take many scales.
};

/// By NumPy's letter for the kind, one of "biuf", and the size in bytes.
std::optional<element> element_of(char kind, std::size_t size);
std::size_t size_of(element type);

/// It owns nothing. Strides count bytes, and need not keep the entries aligned.
struct block {
  element type;
  const void* data;
  std::size_t rows;
  std::size_t cols;
  std::ptrdiff_t row_stride;
  std::ptrdiff_t column_stride;
  bool swapped = false;  ///< The bytes of an entry are in the opposite order to the machine's.

  const std::byte* address(cell at) const {
    return static_cast<const std::byte*>(data) + static_cast<std::ptrdiff_t>(at.row) * row_stride +
           static_cast<std::ptrdiff_t>(at.column) * column_stride;
  }
  block transposed() const { return {type, data, cols, rows, column_stride, row_stride, swapped}; }
  /// Whether the entries of a row lie closer together than those of a column.
  bool runs_along_rows() const;
  /// Whether the entries can be read through a pointer to their C++ type.
  bool is_native() const;
};

struct loaded {
  scale shared;
  std::size_t first_nan;  ///< The number of entries if none is NaN.
};

loaded load_cells(const block& entries, std::span<const cell> cells, key_space out);
/// `count` neighbours in one row.
loaded load_run(const block& entries, cell first, std::size_t count, key_space out);

scaled_key zero_of(element type);
/// For an entry of type `extended`.
long double to_extended(scaled_key value);

}  // namespace saddlepoint::core

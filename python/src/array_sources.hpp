// NumPy's and SciPy's arrays as sources. Each array must outlive its source.
#pragma once

#include <cstddef>
#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "buffer.hpp"
#include "core/sources/array_source.hpp"
#include "core/sources/mapped_source.hpp"
#include "core/sources/sparse_source.hpp"

namespace saddlepoint::python {

// Thrown for a masked cell, as `nan_error` is for a NaN.
struct masked_error : std::exception {
  explicit masked_error(cell where) : at(where) {}
  cell at;
};

class masked_source final : public core::array_source {
 public:
  masked_source(const core::block& entries, const core::block& mask)
      : array_source(entries), mask_(mask) {
    about_.price = detail::costs_of_function(rows(), cols(), core::cost_of::scattered_entry);
  }

  core::scale read(std::span<const cell> cells, core::key_space out) override {
    for (const cell at : cells) {
      if (*mask_.address(at) != std::byte{0}) throw masked_error(at);
    }
    return array_source::read(cells, out);
  }
  bool for_each_tile(const core::tile_visitor& /*visit*/) override { return false; }
  const core::block* memory() const override { return nullptr; }

 private:
  core::block mask_;
};

// If `swapped`, the bytes of each element are in the opposite order to what its type says. `mask`
// is a boolean array or None, and `file` is the one that the array maps.
inline std::unique_ptr<core::source> open_array(nb::handle array, bool swapped, nb::handle mask,
                                                const std::optional<nb::bytes>& file) {
  core::block entries = buffer(array, 2).block();
  entries.swapped = swapped;
  if (!mask.is_none()) return std::make_unique<masked_source>(entries, buffer(mask, 2).block());
  if (file) return core::mapped_source(entries, file->c_str());
  return std::make_unique<core::array_source>(entries);
}

// Compressed sparse rows in canonical form, with contiguous indices of type uintp.
inline std::unique_ptr<core::source> open_sparse(std::size_t rows, std::size_t cols,
                                                 nb::handle row_starts, nb::handle columns,
                                                 nb::handle values) {
  const auto indices = [](nb::handle array) {
    return static_cast<const std::size_t*>(buffer(array, 1).data());
  };
  return std::make_unique<core::sparse_source>(
      rows, cols,
      core::sparse_rows{indices(row_starts), indices(columns), buffer(values, 1).block()});
}

}  // namespace saddlepoint::python

// What the sources that call Python have in common. They are searched with the GIL held.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/source.hpp"

namespace saddlepoint::python {

namespace nb = nanobind;

class calling_source : public core::source {
 protected:
  using source::source;

  // Calls `function(rows, columns)` with two bytes objects of int64, which NumPy takes as they are.
  static nb::object call_with(nb::handle function, std::span<const cell> cells) {
    const auto indices = [cells](std::size_t cell::* side) {
      const nb::bytes bytes(nullptr, cells.size() * sizeof(std::int64_t));
      auto* out = static_cast<std::int64_t*>(const_cast<void*>(bytes.data()));
      for (const cell& at : cells) *out++ = static_cast<std::int64_t>(at.*side);
      return bytes;
    };
    return function(indices(&cell::row), indices(&cell::column));
  }
};

}  // namespace saddlepoint::python

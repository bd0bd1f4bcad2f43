// What the sources that call Python have in common. They are searched with the GIL held.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "core/source.hpp"

namespace saddlepoint::python {

namespace nb = nanobind;

class calling_source : public core::source {
 protected:
  using source::source;

  // Calls `function(pack)`. Until that returns, each `pack()` gives a bytearray that Python may
  // overwrite and the number of cells. It holds their rows and then their columns, as int64.
  nb::object call_with(nb::handle function, std::span<const cell> cells) {
    const auto call = std::make_shared<std::span<const cell>>(cells);
    return function(nb::cpp_function([this, pending = std::weak_ptr(call)] {
      if (pending.expired()) throw nb::value_error("these cells are no longer being read");
      return pack(*pending.lock());
    }));
  }

 private:
  // Fresh memory would cost a page fault for every 256 cells, so the last is used again unless
  // Python still refers to it.
  nb::object pack(std::span<const cell> cells) {
    const std::size_t size = 2 * cells.size() * sizeof(std::int64_t);
    if (Py_REFCNT(packed_.ptr()) > 1 || packed_.size() < size) {
      packed_ = nb::bytearray();
      packed_.resize(size);
    }
    auto* const out = static_cast<std::int64_t*>(packed_.data());
    for (std::size_t k = 0; k < cells.size(); ++k) {
      out[k] = static_cast<std::int64_t>(cells[k].row);
      out[cells.size() + k] = static_cast<std::int64_t>(cells[k].column);
    }
    return nb::make_tuple(packed_, cells.size());
  }

  nb::bytearray packed_;
};

}  // namespace saddlepoint::python

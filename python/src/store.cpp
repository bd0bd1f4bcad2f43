#include "native.hpp"

namespace saddlepoint::python {

// The Python side calls back under a lock, and never after it has returned.
void store::visit_tiles(const std::function<void(cell, const buffer&)>& visit) const {
  for_each_tile(nb::cpp_function([&visit](std::size_t top, std::size_t left, nb::handle array) {
    const buffer tile(array, 2);
    const nb::gil_scoped_release released;
    visit({top, left}, tile);
  }));
}

}  // namespace saddlepoint::python

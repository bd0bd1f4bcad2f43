#include "reply.hpp"

#include <cstdint>

namespace saddlepoint::python {

nb::list to_python(const std::vector<std::size_t>& indices) {
  nb::list list;
  for (const std::size_t index : indices) list.append(index);
  return list;
}

nb::list to_python(const std::vector<cell>& cells) {
  nb::list list;
  for (const cell at : cells) list.append(nb::make_tuple(at.row, at.column));
  return list;
}

nb::tuple to_python(const certificate& proof) {
  return nb::make_tuple(proof.claims, nb::make_tuple(proof.at.row, proof.at.column),
                        to_python(proof.row_witnesses), to_python(proof.column_witnesses),
                        to_python(proof.rivals));
}

nb::bytes to_bytes(std::span<const cell> cells) {
  std::vector<std::int64_t> indices;
  indices.reserve(2 * cells.size());
  for (const cell at : cells) {
    indices.push_back(static_cast<std::int64_t>(at.row));
    indices.push_back(static_cast<std::int64_t>(at.column));
  }
  return nb::bytes(indices.data(), indices.size() * sizeof(std::int64_t));
}

}  // namespace saddlepoint::python

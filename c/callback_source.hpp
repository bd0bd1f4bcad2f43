// Entries that a C function gives.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/sources/array_source.hpp"
#include "saddlepoint.h"

namespace saddlepoint::c {

struct read_failure {
  int code;
  cell first;
  std::size_t count;
};

class callback_source final : public core::source {
 public:
  callback_source(const saddlepoint_matrix& matrix, core::element type)
      : source(
            {.rows = matrix.rows,
             .cols = matrix.columns,
             .price = detail::costs_of_function(
                 matrix.rows, matrix.columns,
                 matrix.expensive != 0 ? core::cost_of::dear_call : core::cost_of::scattered_entry),
             .is_evaluated_once = matrix.expensive != 0}),
        matrix_(matrix),
        type_(type) {}

  core::scale read(std::span<const cell> cells, core::key_space out) override {
    static_assert(sizeof(cell) == sizeof(saddlepoint_cell) &&
                  offsetof(cell, column) == offsetof(saddlepoint_cell, column));
    if (entries_.size() < cells.size()) entries_.resize(cells.size());
    const int code =
        matrix_.read(matrix_.context, cells.size(),
                     reinterpret_cast<const saddlepoint_cell*>(cells.data()), entries_.data());
    if (code != 0) throw read_failure{code, cells[0], cells.size()};
    const auto step = static_cast<std::ptrdiff_t>(core::size_of(type_));
    return core::read_row_of_values({type_, entries_.data(), 1, cells.size(), 0, step}, cells, out);
  }

 private:
  const saddlepoint_matrix& matrix_;
  core::element type_;
  std::vector<std::uint64_t> entries_;  // Room for entries of any type.
};

}  // namespace saddlepoint::c

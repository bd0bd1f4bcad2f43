#include "core/sources/array_source.hpp"

#include "saddlepoint/detail/common/nan.hpp"

namespace saddlepoint::core {
namespace {

costs costs_of(const block& a) {
  if (a.type == element::extended) {
    return detail::costs_of_function(a.rows, a.cols, cost_of::scattered_entry);
  }
  const std::size_t size = size_of(a.type);
  const auto step = static_cast<std::ptrdiff_t>(size);
  const bool contiguous = a.row_stride == step || a.column_stride == step;
  return detail::costs_of_memory(a.rows, a.cols, size, contiguous && a.is_native());
}

scale checked(loaded result, std::span<const cell> cells) {
  if (result.first_nan < cells.size()) detail::throw_nan(cells[result.first_nan]);
  return result.shared;
}

}  // namespace

array_source::array_source(const block& entries)
    : source({.rows = entries.rows,
              .cols = entries.cols,
              .price = costs_of(entries),
              .mixes_scales = entries.type == element::extended}),
      entries_(entries) {}

scale array_source::read(std::span<const cell> cells, key_space out) {
  return checked(load_cells(entries_, cells, out), cells);
}

void array_source::read_numbers(std::span<const cell> cells, double* out) {
  for (const cell& place : cells) {
    scaled_key value{};
    const key_space space{&value.key, &value.scale};
    *out++ = nearest(space.at(0, load_cells(entries_, {&place, 1}, space).shared));
  }
}

bool array_source::for_each_tile(const tile_visitor& visit) {
  visit({0, 0}, entries_);
  return true;
}

scale read_row_of_values(const block& values, std::span<const cell> cells, key_space out) {
  return checked(load_run(values, {0, 0}, cells.size(), out), cells);
}

}  // namespace saddlepoint::core

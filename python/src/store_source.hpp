// An array that Python reads a chunk at a time.
#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <utility>

#include "buffer.hpp"
#include "calling_source.hpp"
#include "core/sources/array_source.hpp"

namespace saddlepoint::python {

// `read(pack)` returns an array of the cells' values. `for_each_tile(visit)` calls
// `visit(top, left, array)` for tiles that cover the matrix, one at a time, and never after it has
// returned. Those arrays all have the type of `sample`. `load_cost` is what loading a chunk alone
// costs, as a multiple of loading it during a full pass.
class store_source final : public calling_source {
 public:
  using pair = std::pair<std::size_t, std::size_t>;

  store_source(pair shape, pair chunks, double load_cost, nb::handle sample, nb::object read,
               nb::object for_each_tile)
      : calling_source({.rows = shape.first,
                        .cols = shape.second,
                        // So that a round loads each chunk once.
                        .cells_per_call = std::numeric_limits<std::size_t>::max()}),
        read_(std::move(read)),
        for_each_tile_(std::move(for_each_tile)) {
    const core::element type = buffer(sample, 1).block().type;
    const double pass = detail::entry_count(rows(), cols()) * static_cast<double>(size_of(type));
    about_.price = {.round_trip = core::cost_of::dear_call,
                    .chunk = load_cost * pass / detail::entry_count(chunks.first, chunks.second),
                    .chunk_rows = (rows() + chunks.first - 1) / chunks.first,
                    .chunk_columns = (cols() + chunks.second - 1) / chunks.second,
                    .full_pass = pass};
    about_.mixes_scales = type == core::element::extended;
  }

  core::scale read(std::span<const cell> cells, core::key_space out) override {
    const buffer values(call_with(read_, cells), 1);
    if (values.extent(0) != cells.size())
      throw nb::value_error("the store gave the wrong number of values");
    return core::read_row_of_values(values.block(), cells, out);
  }

  bool for_each_tile(const core::tile_visitor& visit) override {
    for_each_tile_(nb::cpp_function([&visit](std::size_t top, std::size_t left, nb::handle array) {
      const core::block tile = buffer(array, 2).block();
      const nb::gil_scoped_release released;
      visit({top, left}, tile);
    }));
    return true;
  }

 private:
  nb::object read_;
  nb::object for_each_tile_;
};

}  // namespace saddlepoint::python

// Every kind of Python matrix behind one interface, so that each algorithm is compiled once.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "request.hpp"
#include "saddlepoint/certificate.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::python {

// An entry of any type. Rounding to a double keeps the order except that it may create ties, so
// only a tie needs the exact value.
struct number {
  double nearest = 0;
  const void* exact = nullptr;  // Understood and kept alive by the source. Null: it is `nearest`.
};

// How a source is best read.
enum class access {
  memory,   // Cheaply, from any thread, without the GIL.
  objects,  // Cheaply, with the GIL.
  singly,   // Each entry is dear.
  batched,  // Each round trip is dear.
};

// Thrown for a masked cell, as `nan_error` is for a NaN.
struct masked_error : std::exception {
  explicit masked_error(cell where) : at(where) {}
  cell at;
};

class source {
 public:
  source(std::size_t rows, std::size_t cols, access kind) : rows_(rows), cols_(cols), kind_(kind) {}
  source(const source&) = delete;
  source& operator=(const source&) = delete;
  virtual ~source() = default;

  std::size_t rows() const { return rows_; }
  std::size_t cols() const { return cols_; }
  access kind() const { return kind_; }

  virtual number at(cell place) = 0;
  // Appends one entry per cell.
  virtual void read(std::span<const cell> cells, std::vector<number>& out);
  // For two entries that round to the same double.
  virtual bool less_exactly(number x, number y) const = 0;
  virtual nb::object box(number x) const = 0;

  // Reads through `at` and `read`. A source that knows a quicker way overrides this.
  virtual nb::tuple answer(request& job);
  check_result check(const certificate& proof, const request& job);

 private:
  std::size_t rows_;
  std::size_t cols_;
  access kind_;
};

// The exact order of a source's entries, reversed if the row player maximises.
struct number_order {
  const source* owner;
  bool reversed;

  bool operator()(number x, number y) const {
    if (reversed) std::swap(x, y);
    if (x.nearest != y.nearest) return x.nearest < y.nearest;
    return x.exact != y.exact && owner->less_exactly(x, y);
  }
};

// A NumPy array of any real type, strides and alignment. If `swapped`, the bytes of each element
// are in the opposite order to what its type says. `mask` is a boolean array or None.
std::unique_ptr<source> array_source(nb::handle array, bool swapped, nb::handle mask);

// Compressed sparse rows in canonical form, with int64 indices. `values` is an array source of one
// row, and must outlive the result.
std::unique_ptr<source> sparse_source(std::size_t rows, std::size_t cols, nb::handle row_starts,
                                      nb::handle columns, source& values);

// Entries from `read_one(row, column)` or, if that is None, from `read_many(cells)`, which returns
// a list. They are ints, floats, Fractions or Decimals, and never NaN.
std::unique_ptr<source> function_source(std::size_t rows, std::size_t cols, nb::object read_one,
                                        nb::object read_many);

// A function source that asks for no cell twice, and for none that `known`, a list of (row, column,
// value), holds. After `limit` cells it raises QueryLimitError.
std::unique_ptr<source> remembering_source(std::size_t rows, std::size_t cols, nb::object read_one,
                                           nb::object read_many, const nb::list& known,
                                           std::optional<std::uint64_t> limit);

}  // namespace saddlepoint::python

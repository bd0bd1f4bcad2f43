// Entries that a Python function gives.
#pragma once

#include <nanobind/stl/string.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "buffer.hpp"
#include "calling_source.hpp"
#include "core/sources/array_source.hpp"

namespace saddlepoint::python {

// How a function is called.
enum class calls {
  cheap,       // `read(row, column)` looks an entry up.
  dear,        // `read(row, column)` evaluates it.
  vectorized,  // `read(pack)` evaluates many, and returns a list of arrays and lists.
  parallel,    // The same, spread over workers.
};

// Entries outside arrays are ints, floats, Fractions or Decimals, and never NaN. One that no
// machine number holds is kept, and has a scale to itself: its address. Its key is that of the
// nearest double.
class function_source final : public calling_source {
 public:
  // `known` is a list of (row, column, value) that were evaluated before.
  function_source(std::size_t rows, std::size_t cols, calls kind, nb::object read, nb::list known)
      : calling_source(facts_of(rows, cols, kind)),
        read_(std::move(read)),
        known_(std::move(known)) {}

  core::scale read(std::span<const cell> cells, core::key_space out) override {
    std::size_t done = 0;
    const auto add = [&](core::scaled_key value) {
      out.keys[done] = value.key;
      out.scales[done++] = value.scale;
    };
    if (about_.price.round_trip == 0) {
      for (const cell at : cells) add(keep(read_(at.row, at.column)));
    } else {
      for (const nb::handle part : call_with(read_, cells)) {
        const std::size_t size = nb::len(part);
        if (size > cells.size() - done) throw nb::value_error("there are more values than cells");
        if (nb::isinstance<nb::list>(part)) {
          for (const nb::handle value : part) add(keep(value));
          continue;
        }
        const core::scale shared = core::read_row_of_values(
            buffer(part, 1).block(), cells.subspan(done, size), {out.keys + done, nullptr});
        if (size == cells.size()) return shared;
        std::fill_n(out.scales + done, size, shared);
        done += size;
      }
    }
    const bool alike = std::all_of(out.scales, out.scales + done,
                                   [&](core::scale s) { return s == out.scales[0]; });
    return alike ? out.scales[0] : core::scale::mixed;
  }

  // Rounding to a double keeps the order except that it may create ties, so only a tie needs
  // Python.
  bool less(core::scaled_key x, core::scaled_key y) const override {
    const double near_x = nearest(x);
    const double near_y = nearest(y);
    return near_x != near_y ? near_x < near_y : box(x) < box(y);
  }

  double nearest(core::scaled_key value) const override {
    return source::nearest(
        is_machine_scale(value.scale) ? value : core::scaled_key{value.key, core::scale::real});
  }

  double half_difference(core::scaled_key value, core::scaled_key origin) const override {
    const double rough = nearest(value) / 2 - nearest(origin) / 2;
    if (std::abs(rough) > std::abs(nearest(origin)) / 4) return rough;
    const nb::object fraction = nb::module_::import_("fractions").attr("Fraction");
    return nb::cast<double>(nb::float_(fraction(box(value)) - fraction(box(origin)))) / 2;
  }

  std::vector<entry<core::scaled_key>> evaluated() override {
    std::vector<entry<core::scaled_key>> entries;
    for (const nb::handle item : known_) {
      entries.push_back(
          {nb::cast<std::size_t>(item[0]), nb::cast<std::size_t>(item[1]), keep(item[2])});
    }
    return entries;
  }

  static nb::object box(core::scaled_key value) {
    if (is_machine_scale(value.scale))
      return with_machine_number(value, [](auto x) { return nb::cast(x); });
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return nb::borrow(reinterpret_cast<PyObject*>(static_cast<std::intptr_t>(value.scale)));
  }

 private:
  static facts facts_of(std::size_t rows, std::size_t cols, calls kind) {
    const double entry =
        kind == calls::cheap ? core::cost_of::scattered_entry : core::cost_of::dear_call;
    facts about{.rows = rows,
                .cols = cols,
                .price = detail::costs_of_function(rows, cols, entry),
                .mixes_scales = kind == calls::cheap,
                .is_evaluated_once = kind != calls::cheap};
    if (kind == calls::vectorized || kind == calls::parallel) {
      about.price.round_trip = core::cost_of::dear_call;
      // A few slices of a long round keep NumPy's temporary arrays small. Workers would wait.
      about.cells_per_call = kind == calls::parallel
                                 ? std::numeric_limits<std::size_t>::max()
                                 : std::max(std::size_t{1} << 18, (rows + cols) / 32);
    }
    return about;
  }

  core::scaled_key keep(nb::handle value) {
    int overflow = 0;
    if (PyLong_Check(value.ptr())) {
      const std::int64_t whole = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
      if (overflow == 0) return {whole, core::scale::integer};
    }
    double nearest = PyFloat_AsDouble(value.ptr());
    if (nearest == -1 && PyErr_Occurred() != nullptr) {
      if (PyErr_ExceptionMatches(PyExc_OverflowError) == 0) throw nb::python_error();
      PyErr_Clear();
      constexpr double infinity = std::numeric_limits<double>::infinity();
      nearest = nb::borrow(value) < nb::int_(0) ? -infinity : infinity;
    }
    const bool negative_zero = nearest == 0 && std::signbit(nearest);  // Its key has no sign.
    if (PyFloat_Check(value.ptr()) && !negative_zero)
      return {core::to_key(nearest), core::scale::real};
    kept_.append(value);
    return {core::to_key(nearest), core::scale{reinterpret_cast<std::intptr_t>(value.ptr())}};
  }

  nb::object read_;
  nb::list known_;
  nb::list kept_;
};

}  // namespace saddlepoint::python
